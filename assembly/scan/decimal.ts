import { MAX_EXACT } from "../times";
import { TEXT } from "./buffers";
import { countDigits, valueOfEight } from "./word";

const POWERS_OF_TEN: usize = memory.data<f64>([1, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8]);

/** Where the last call here stopped. */
export let numberEnd: i32 = 0;

/** Reads on through any digits at `at`, which follow those of `value`. */
export function readMoreDigits(at: i32, to: i32, value: f64): f64 {
  for (let length = 8; length == 8 && at < to; at += length) {
    const word = load<u64>(at, TEXT);
    length = inline.always(countDigits(word));
    // A shift by all 64 bits would be none, so it is done in two halves.
    const digits = inline.always(valueOfEight((word << (32 - 4 * length)) << (32 - 4 * length)));
    value = value * load<f64>(length << 3, POWERS_OF_TEN) + <f64>digits;
  }
  numberEnd = at;
  return value;
}

/**
 * Reads on from the point or the "e" at `at`, which follows the digits of `value`. Returns the whole number that the
 * decimal spells out down to its units, or else Infinity, which leaves it to the host.
 */
export function readDecimal(at: i32, to: i32, value: f64, mayBeThousands: bool): f64 {
  const fraction = at + <i32>(load<u8>(at, TEXT) == 46);
  let zerosStart = fraction;
  for (at = fraction; at < to && digitAt(at) <= 9; at++) zerosStart = select(at + 1, zerosStart, digitAt(at) > 0);
  const places = at - fraction;
  let exponent = 0;
  let isWellFormed = places != 3 || !mayBeThousands;
  if ((load<u8>(at, TEXT) | 32) == 101) {
    const sign = load<u8>(at, TEXT + 1);
    const first = at + 1 + <i32>(sign == 43 || sign == 45);
    for (at = first; at < first + 3 && digitAt(at) <= 9; at++) exponent = 10 * exponent + digitAt(at);
    isWellFormed = at > first;
    if (sign == 45) exponent = -exponent;
  }
  numberEnd = at;
  const unitsEnd = fraction + max(exponent, 0);
  if (!isWellFormed || exponent > places || zerosStart > unitsEnd) return Infinity;
  if (exponent < 0) return withoutLastZeros(value, -exponent);
  for (at = fraction; at < unitsEnd; at++) value = 10 * value + <f64>digitAt(at);
  return value;
}

/** Infinity unless so many of the last digits are zeros. Up to 2^53, no tenth with a fraction is rounded to a whole number. */
function withoutLastZeros(value: f64, zeros: i32): f64 {
  if (value > MAX_EXACT) return Infinity;
  for (; zeros > 0 && floor(value) == value; zeros--) value /= 10;
  return floor(value) == value ? value : Infinity;
}

/** Above 9 for any other byte. */
function digitAt(at: i32): i32 {
  return load<u8>(at, TEXT) ^ 48;
}
