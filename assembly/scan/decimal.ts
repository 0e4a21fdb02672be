import { TEXT } from "./buffers";

/** Where the last decimal ended. */
export let decimalEnd: i32 = 0;

/**
 * Reads on from the point or the "e" at `at`, which follows the digits of `value`. Returns the whole number that the
 * decimal spells out down to its units, or else Infinity, which leaves it to the tokenizer.
 */
export function readDecimal(at: i32, to: i32, value: f64, mayBeThousands: bool): f64 {
  const fraction = at + <i32>(load<u8>(at, TEXT) == 46);
  let zerosStart = fraction;
  for (at = fraction; at < to && digitAt(at) <= 9; at++) zerosStart = select(at + 1, zerosStart, digitAt(at) > 0);
  const places = at - fraction;
  let exponent = 0;
  let isWellFormed = places != 3 || !mayBeThousands;
  if ((load<u8>(at, TEXT) | 32) == 101) {
    const first = at + 1 + <i32>(load<u8>(at, TEXT + 1) == 43);
    for (at = first; at < first + 3 && digitAt(at) <= 9; at++) exponent = 10 * exponent + digitAt(at);
    isWellFormed = at > first;
  }
  decimalEnd = at;
  const unitsEnd = fraction + exponent;
  if (!isWellFormed || exponent > places || zerosStart > unitsEnd) return Infinity;
  for (at = fraction; at < unitsEnd; at++) value = 10 * value + <f64>digitAt(at);
  return value;
}

/** Above 9 for any other byte. */
function digitAt(at: i32): i32 {
  return load<u8>(at, TEXT) ^ 48;
}
