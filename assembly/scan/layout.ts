import { ENDS, gapLength, GAPS, MOST_GAPS, scanned, TEXT } from "./buffers";
import { convert } from "./digits";
import { findAnyEnds } from "./ends";
import { scanLaidOutByWords } from "./scalar";
import { endOf, fence, unfence } from "./scan";

// A layout is all of a line but its numbers. The host takes it from a line that has been read without fault, so
// a line with the same gaps is right too. Gap 0 opens a line; the last closes one and opens the next.
//
// A gap is 16 bytes: its text, a "1", and its length in the last. Text fits it if no byte is further above the
// gap's than the slack allows. After the 9 of `"9","42"`:
//
//   text      "   ,   "   4   2   "  \n ...
//   gap       "   ,   "   1   0   0   0 ...
//   slack     0   0   0   8 255 255 255 ...     so a digit from 1 to 9 must follow, and then anything
const SLACKS: usize = memory.data(16 * MOST_GAPS, 16);
/** For each gap, the bytes of ENDS from its number to the next: a gap such as ".0," holds an end of its own. */
const STEPS: usize = memory.data(16 * MOST_GAPS, 16);

// Ends are found this far ahead of the checks, so that a line that does not fit wastes little.
const STRIDE: i32 = 2048;

/**
 * Turns whole lines of TEXT from `from` to `to` into NUMBERS, and returns their count. It stops before the first line
 * that does not fit the layout in GAPS or has a number that is padded or not exact, or one line sooner. O(bytes).
 */
export function scanLaidOut(from: i32, to: i32, columns: i32, packs: bool): i32 {
  assert(columns > 0 && columns < MOST_GAPS && from < to);
  if (!ASC_FEATURE_SIMD) return scanLaidOutByWords(from, to, columns);
  prepareGaps(columns);
  fence(from, to);
  // The last line needs the start of another after it.
  v128.store(TEXT + to, v128.load(GAPS));
  let count = convert(fits(from, 0) ? keepFittingEnds(from, to, columns) : 0, packs);
  count -= count % columns;
  scanned.lineBreaks = count / columns;
  scanned.end = count > 0 ? endOf(count - 1) + gapLength(16 * columns) - gapLength(0) : from;
  unfence(to);
  return count;
}

/** Leaves in ENDS those of the numbers up to the first that has the wrong gap after it, and returns their count. */
function keepFittingEnds(from: i32, to: i32, columns: i32): i32 {
  const lastGap: usize = 16 * columns;
  let gap: usize = 16;
  let kept = ENDS;
  let next = ENDS;
  let found = ENDS;
  for (let at = from; at < to; at += STRIDE) {
    found = findAnyEnds(at, min(at + STRIDE, to), found);
    for (; next < found; kept += 2, gap = gap == lastGap ? 16 : gap + 16) {
      const end = <usize>load<u16>(next);
      if (end >= <usize>to || (inline.always(misfits(end, gap)) && !fits(end, gap))) return <i32>((kept - ENDS) >> 1);
      store<u16>(kept, end);
      next += load<u32>(gap, STEPS);
    }
  }
  return <i32>((kept - ENDS) >> 1);
}

function misfits(at: usize, gap: usize): bool {
  return v128.any_true(i8x16.sub_sat_u(i8x16.sub(v128.load(at, TEXT), v128.load(gap, GAPS)), v128.load(gap, SLACKS)));
}

/** Also takes a lone 0 after the gap. A longer number that begins with 0 may be the end of "1,000". */
function fits(at: usize, gap: usize): bool {
  const length = gapLength(gap);
  const differing = i8x16.bitmask(i8x16.ne(v128.load(at, TEXT), v128.load(gap, GAPS)));
  const first = load<u8>(at + length, TEXT) ^ 48;
  return ctz(differing | 0x10000) >= length && first <= 9 && (first > 0 || (load<u8>(at + length, TEXT + 1) ^ 48) > 9);
}

function prepareGaps(columns: i32): void {
  for (let gap: usize = 0; gap <= <usize>(16 * columns); gap += 16) {
    const length = gapLength(gap);
    assert(length < 15 && load<u8>(gap + length, GAPS) == 49);
    for (let at = 0; at < 16; at++) store<u8>(gap + at, at < length ? 0 : at == length ? 8 : 255, SLACKS);
    store<u32>(gap, length > 1 && load<u8>(gap, GAPS + 1) == 48 ? 4 : 2, STEPS);
  }
}
