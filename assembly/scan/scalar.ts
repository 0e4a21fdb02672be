// The scanner of the build without SIMD. It has the fallback's design, but takes eight bytes at a time, not four.
import { MAX_EXACT } from "../times";
import { GAPS, gapLength, NUMBERS, scanned, TEXT } from "./buffers";
import { countDigits, valueOfEight } from "./word";

const MOST_DIGITS: i32 = 16;

/** See `scanPlain`. */
export function scanPlainByWords(from: i32, to: i32): i32 {
  let out = NUMBERS;
  let outBeforeLine = out;
  let lineStart = from;
  let lineBreaks = 0;
  let at = from;
  for (; at < to; at++) {
    const length = Digits.count(at);
    if (length > 0) {
      const value = Digits.value(at, length);
      if (value > MAX_EXACT) break;
      store<f64>(out, value);
      out += 8;
      at += length;
    }
    const byte = load<u8>(at, TEXT);
    if (byte == 32) continue;
    if (byte == 10 || (byte == 13 && (at + 1 == to || load<u8>(at, TEXT + 1) != 10))) {
      lineBreaks++;
      lineStart = at + 1;
      outBeforeLine = out;
    } else if (byte != 9 && byte != 13) break;
  }
  scanned.lineBreaks = lineBreaks;
  scanned.end = at < to ? lineStart : to;
  return <i32>(((at < to ? outBeforeLine : out) - NUMBERS) >> 3);
}

/** See `scanLaidOut`. */
export function scanLaidOutByWords(from: i32, to: i32, columns: i32): i32 {
  let lines = 0;
  let at = from;
  for (; at < to; lines++) {
    const end = takeLine(at, columns, NUMBERS + 8 * columns * lines);
    // A line that ends in CR is not one that ends in CRLF.
    if (end < 0 || (end < to && load<u8>(end, TEXT) == 10 && load<u8>(end, TEXT - 1) == 13)) break;
    at = end;
  }
  scanned.end = at;
  scanned.lineBreaks = lines;
  return lines * columns;
}

/** Writes the line's numbers at `out`. Returns where it ends, or -1 if it does not fit the layout. */
function takeLine(at: i32, columns: i32, out: usize): i32 {
  const opening = gapLength(0);
  if (!inline.always(hasGap(at, 0, opening))) return -1;
  at += opening;
  for (let gap = 16; gap <= 16 * columns; gap += 16, out += 8) {
    const length = Digits.count(at);
    if (length == 0 || (length > 1 && load<u8>(at, TEXT) == 48)) return -1;
    const value = Digits.value(at, length);
    const gapBytes = gapLength(gap) - (gap == 16 * columns ? opening : 0);
    if (value > MAX_EXACT || !inline.always(hasGap(at + length, gap, gapBytes))) return -1;
    store<f64>(out, value);
    at += length + gapBytes;
  }
  return at;
}

function hasGap(at: i32, gap: i32, length: i32): bool {
  const alike = (<i32>ctz(load<u64>(at, TEXT) ^ load<u64>(gap, GAPS))) >> 3;
  if (alike >= length) return true;
  return alike == 8 && 8 + ((<i32>ctz(load<u64>(at, TEXT + 8) ^ load<u64>(gap, GAPS + 8))) >> 3) >= length;
}

@unmanaged
class Digits {
  /** How many digits there are from `at` on. It stops counting once there are too many. */
  @inline
  static count(at: i32): i32 {
    const first = inline.always(countDigits(load<u64>(at, TEXT)));
    if (first < 8) return first;
    const second = inline.always(countDigits(load<u64>(at, TEXT + 8)));
    return 8 + second + <i32>(second == 8 && (load<u8>(at, TEXT + MOST_DIGITS) ^ 48) <= 9);
  }

  /** Infinity if there are too many. A value that has been rounded is still above MAX_EXACT. */
  @inline
  static value(at: i32, length: i32): f64 {
    const word = load<u64>(at, TEXT);
    if (length <= 8) return <f64>valueOfEight(word << (64 - 8 * length));
    if (length > MOST_DIGITS) return Infinity;
    return <f64>valueOfEight(word << (128 - 8 * length)) * 1e8 + <f64>valueOfEight(load<u64>(at + length, TEXT - 8));
  }
}
