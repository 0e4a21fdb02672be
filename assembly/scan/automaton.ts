// The scanner for lines of any accepted form. It knows no rules of its own: it follows a table of transitions, one for
// each state and byte, which the host fills as they are first needed. So every form costs about the same for each byte.
import { MAX_EXACT } from "../times";
import { NUMBERS, scanned, TEXT, TEXT_CAPACITY } from "./buffers";
import { decimalEnd, readDecimal } from "./decimal";
import { countDigits, valueOfEight } from "./word";

const MOST_STATES: i32 = 1024;
const WIDEST_COLUMN: i32 = 4096;
// The tokenizer refuses a longer token.
const LONGEST_TOKEN: i32 = 1000;

/** 256 transitions for each state. Each has the index of the next state's first, above the bits of an action. */
export const TRANSITIONS: usize = memory.data(4 * 256 * MOST_STATES, 64);
/** The 16-bit column in which a line's first number must stand, then that of its second, and so on. */
export const COLUMNS: usize = memory.data(2 * (WIDEST_COLUMN + 1), 16);

// See `Action` in src/kernels.ts.
const SKIP: i32 = 16;
const DIGITS: i32 = 32;
const WIDE_DIGIT: i32 = 64;
const DECIMAL: i32 = 128;
const END_TOKEN: i32 = 256;
const NUMBER: i32 = 512;
const END_CELL: i32 = 1024;
const END_LINE: i32 = 2048;
const ACTION_BITS: i32 = 12;

const POWERS_OF_TEN: usize = memory.data<f64>([1, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8]);

let lastTransition: i32 = 0;
let breaksAfter: i32 = 0;

/**
 * Turns TEXT from `from` towards `to` into NUMBERS, and returns their count. At `from`, the line is in this `column` and
 * has had `onLine` numbers. It takes the whole lines before the first byte that it cannot follow. If there are none, it
 * takes all but the last of the numbers, as what follows a number can change its meaning. O(bytes).
 */
export function scanAny(from: i32, to: i32, state: i32, column: i32, onLine: i32): i32 {
  assert(from >= 0 && to <= TEXT_CAPACITY && state < 256 * MOST_STATES);
  let value: f64 = 0;
  let count = 0;
  let lineBreaks = 0;
  let lineStart = from;
  let countBeforeLine = 0;
  let breaksBeforeNumber = 0;
  let tokenStart = from;
  let numberEnd = from;
  let previousNumberEnd = from;
  let index = 0;
  for (let at = from; at < to;) {
    let action: i32;
    do {
      index = state + load<u8>(at++, TEXT);
      action = load<i32>(index << 2, TRANSITIONS);
      state = action >>> ACTION_BITS;
    } while (action & SKIP && at < to);
    if (action & DIGITS) {
      const start = --at;
      let length = 8;
      for (; length == 8 && at < to; at += length) {
        const word = load<u64>(at, TEXT);
        length = inline.always(countDigits(word));
        const digits = inline.always(valueOfEight((word << (32 - 4 * length)) << (32 - 4 * length)));
        value = value * load<f64>(length << 3, POWERS_OF_TEN) + <f64>digits;
      }
      index = state + min(at - start, 4);
      const next = load<i32>(index << 2, TRANSITIONS);
      if (!(next & SKIP)) break;
      state = next >>> ACTION_BITS;
    } else if (action & (END_TOKEN | END_CELL | END_LINE)) {
      if (at - tokenStart > LONGEST_TOKEN && action & END_TOKEN) break;
      if (action & NUMBER) {
        const expected = <i32>load<u16>(min(onLine++, WIDEST_COLUMN) << 1, COLUMNS);
        if (value > MAX_EXACT || min(column, WIDEST_COLUMN) != expected) break;
        store<f64>(count++ << 3, value, NUMBERS);
        value = 0;
        previousNumberEnd = numberEnd;
        numberEnd = at;
      }
      column += <i32>((action & END_CELL) != 0);
      if (action & END_LINE) {
        if ((index & 255) == 13 && load<u8>(at, TEXT) == 10) at++;
        if (count > countBeforeLine) breaksBeforeNumber = lineBreaks;
        lineBreaks++;
        lineStart = at;
        countBeforeLine = count;
        column = onLine = 0;
      }
      tokenStart = at;
    } else if (action & WIDE_DIGIT) value = 10 * value + <f64>(action & 15);
    else if (action & DECIMAL) {
      value = readDecimal(at - 1, to, value, <bool>(action & 1));
      at = decimalEnd;
    } else break;
  }
  lastTransition = index;
  breaksAfter = lineBreaks - breaksBeforeNumber;
  scanned.lineBreaks = lineBreaks;
  scanned.end = lineBreaks > 0 ? lineStart : previousNumberEnd;
  return lineBreaks > 0 ? countBeforeLine : max(count - 1, 0);
}

/** The index of the last transition that `scanAny` looked up. If that is 0 in the table, the host has yet to fill it. */
export function stoppedAtTransition(): i32 {
  return lastTransition;
}

/** How many of the lines that `scanAny` took ended after its last number. */
export function breaksAfterNumbers(): i32 {
  return breaksAfter;
}
