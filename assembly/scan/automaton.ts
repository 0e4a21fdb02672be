// The scanner for lines of any accepted form. It follows a table of transitions, one for each state and byte, which the
// host fills as they are first needed. Its only rules of its own are those for decimals, columns and sizes.
import { MAX_EXACT } from "../times";
import { NUMBERS, scanned, TEXT, TEXT_CAPACITY } from "./buffers";
import { numberEnd, readDecimal, readMoreDigits, readWideDigits } from "./decimal";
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
const WIDE_DIGITS: i32 = 64;
const DECIMAL: i32 = 128;
const END_TOKEN: i32 = 256;
const NUMBER: i32 = 512;
const END_CELL: i32 = 1024;
const END_LINE: i32 = 2048;
const ACTION_BITS: i32 = 12;

/** What the loop writes often and reads seldom. As local variables, these would crowd its others out of the registers. */
@final
@unmanaged
class Marks {
  transition: i32;
  countBeforeLine: i32;
  breaksBeforeNumber: i32;
  numberEnd: i32;
  previousNumberEnd: i32;
}

const MARKS: usize = memory.data(offsetof<Marks>(), 16);

/**
 * Turns TEXT from `from` towards `to` into NUMBERS, and returns their count. At `from`, the line is in this `column` and
 * has had `onLine` numbers. It takes the whole lines before the first byte that it cannot follow. If there are none, it
 * takes all but the last of the numbers, as what follows a number can change its meaning. O(bytes).
 */
export function scanAny(from: i32, to: i32, state: i32, column: i32, onLine: i32): i32 {
  assert(from >= 0 && to <= TEXT_CAPACITY && state < 256 * MOST_STATES);
  const marks = changetype<Marks>(MARKS);
  const taken = scanned;
  marks.transition = state + load<u8>(from, TEXT);
  taken.lineBreaks = marks.countBeforeLine = marks.breaksBeforeNumber = 0;
  marks.numberEnd = marks.previousNumberEnd = from;
  let value: f64 = 0;
  let count = 0;
  let tokenStart = from;
  for (let at = from; at < to;) {
    const index = state + load<u8>(at++, TEXT);
    const action = load<i32>(index << 2, TRANSITIONS);
    state = action >>> ACTION_BITS;
    if (action & SKIP) continue;
    if (action & (DIGITS | WIDE_DIGITS)) {
      let length: i32;
      if (action & DIGITS) {
        const word = load<u64>(--at, TEXT);
        length = inline.always(countDigits(word));
        value = <f64>inline.always(valueOfEight(word << (64 - 8 * length)));
        at += length;
        if (length == 8) {
          value = readMoreDigits(at, to, value);
          at = numberEnd;
        }
      } else {
        const isUtf8 = action & 1;
        value = inline.always(readWideDigits(at - 2 - isUtf8, to, value, <bool>isUtf8));
        length = 1 + (isUtf8 ? (numberEnd - at) / 3 : (numberEnd - at) >> 1);
        at = numberEnd;
      }
      const counted = state + min(length, 4);
      const next = load<i32>(counted << 2, TRANSITIONS);
      state = next >>> ACTION_BITS;
      if (next & SKIP) continue;
      marks.transition = counted;
      break;
    }
    marks.transition = index;
    if (action & (END_TOKEN | END_CELL | END_LINE)) {
      if (at - tokenStart > LONGEST_TOKEN) if (action & END_TOKEN) break;
      if (action & NUMBER) {
        if (value > MAX_EXACT) break;
        if (min(column, WIDEST_COLUMN) != <i32>load<u16>(min(onLine++, WIDEST_COLUMN) << 1, COLUMNS)) break;
        store<f64>(count++ << 3, value, NUMBERS);
        value = 0;
        marks.previousNumberEnd = marks.numberEnd;
        marks.numberEnd = at;
      }
      column += <i32>((action & END_CELL) != 0);
      if (action & END_LINE) {
        if ((index & 255) == 13) at += <i32>(load<u8>(at, TEXT) == 10);
        if (count > marks.countBeforeLine) marks.breaksBeforeNumber = taken.lineBreaks;
        taken.lineBreaks++;
        taken.end = at;
        marks.countBeforeLine = count;
        column = onLine = 0;
      }
      tokenStart = at;
    } else if (action & DECIMAL) {
      value = readDecimal(at - 1, to, value, <bool>(action & 1));
      at = numberEnd;
    } else break;
  }
  if (taken.lineBreaks > 0) return marks.countBeforeLine;
  taken.end = marks.previousNumberEnd;
  return max(count - 1, 0);
}

/** The index of the transition at which `scanAny` stopped, or else of some earlier one. If that is 0 in the table, the host has yet to fill it. */
export function stoppedAtTransition(): i32 {
  return changetype<Marks>(MARKS).transition;
}

/** How many of the lines that `scanAny` took ended after its last number. */
export function breaksAfterNumbers(): i32 {
  return scanned.lineBreaks - changetype<Marks>(MARKS).breaksBeforeNumber;
}
