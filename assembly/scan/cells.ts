// The scanner for lines that share no layout. It takes padding, quotes, signs, decimals, comments and cells of text, and
// stops at anything else. It refuses nothing: that is for the host, whose reader is in src/input/text/.
import { MAX_EXACT } from "../times";
import { NUMBERS, scanned, TEXT, TEXT_CAPACITY } from "./buffers";
import { numberEnd, readDecimal, readMoreDigits } from "./decimal";
import { countDigits, valueOfEight } from "./word";

const WIDEST_COLUMN: i32 = 4096;
const LONGEST_CELL: i32 = 1000;

/** What each column holds: "n" for numbers, "x" for any text, and "e" for nothing. The last stands for all later ones. */
export const COLUMNS: usize = memory.data(WIDEST_COLUMN + 1);

// prettier-ignore
enum Byte { Tab = 9, LF = 10, CR = 13, Space = 32, Quote = 34, Hash = 35, Plus = 43, Comma = 44, Point = 46, Zero = 48, E = 101, N = 110, X = 120 }

/**
 * Turns TEXT from `from`, which is in this `column`, into NUMBERS, and returns their count. A table's row must have
 * `leastCells` and all its numbers. Elsewhere `leastCells` is 0, and the text may end after a separator. O(bytes).
 */
export function scanCells(from: i32, to: i32, separator: i32, column: i32, leastCells: i32, isStrict: bool): i32 {
  assert(from < to && to <= TEXT_CAPACITY);
  const tab = separator == Byte.Tab ? Byte.Space : Byte.Tab;
  const taken = scanned;
  taken.end = from;
  taken.lineBreaks = taken.breaksAfterNumbers = taken.column = 0;
  taken.hasWords = false;
  let count = 0;
  let countBeforeLine = 0;
  let hasGap = false;
  // Whether the last number could be the first group of one such as "1,000" or "5.000".
  let mayLead = false;
  for (let at = from; at < to;) {
    const holds = load<u8>(min(column, WIDEST_COLUMN), COLUMNS);
    const start = (at = inline.always(pastBlanks(at, tab)));
    let word = load<u64>(at, TEXT);
    let length = inline.always(countDigits(word));
    const after = byteAt(at + length);
    // Most cells are just a few digits, and most of those have a separator and another cell straight after them.
    if (
      length > 0 &&
      (after < Byte.Point || after == separator) &&
      <u8>word != Byte.Zero &&
      holds == Byte.N &&
      !hasGap
    ) {
      store<f64>(count++ << 3, <f64>inline.always(valueOfEight(word << (64 - 8 * length))), NUMBERS);
      mayLead = length <= 3;
      at += length;
      if (after == separator && at + 1 < to && byteAt(at + 1) > Byte.Space) {
        at++;
        column++;
        continue;
      }
    } else if (length == 0 && after == separator && holds == Byte.E && at + 1 < to) {
      at++;
      column++;
      continue;
    } else if (holds == Byte.X) at = inline.always(pastText(at, to, separator));
    else {
      const isQuoted = byteAt(at) == Byte.Quote;
      if (isQuoted) at = inline.always(pastBlanks(at + 1, tab));
      const isSigned = byteAt(at) == Byte.Plus;
      if (isSigned) at++;
      word = load<u64>(at, TEXT);
      length = inline.always(countDigits(word));
      if (length > 0) {
        let value = <f64>inline.always(valueOfEight(word << (64 - 8 * length)));
        const isPadded = <u8>word == Byte.Zero;
        if (isPadded && length == 3 && mayLead && separator == Byte.Comma) break;
        mayLead = length <= 3 && !isPadded;
        at += length;
        if (length == 8) {
          value = readMoreDigits(at, to, value);
          at = numberEnd;
        }
        // This is how pandas writes a whole number.
        if (load<u16>(at, TEXT) == ((Byte.Zero << 8) | Byte.Point) && byteAt(at + 2) < Byte.Zero && !isStrict) at += 2;
        else if (byteAt(at) == Byte.Point || (byteAt(at) | 32) == Byte.E) {
          value = isStrict ? Infinity : readDecimal(at, to, value, mayLead);
          at = numberEnd;
        }
        if (value > MAX_EXACT || holds != Byte.N || hasGap) break;
        store<f64>(count++ << 3, value, NUMBERS);
      } else if (isSigned) break;
      else if (holds == Byte.N) hasGap = true;
      if (isQuoted) {
        at = inline.always(pastBlanks(at, tab));
        if (byteAt(at++) != Byte.Quote) break;
      }
      if (at - start > LONGEST_CELL) break;
    }

    const end = at;
    if (end >= to) break;
    at = inline.always(pastBlanks(at, tab));
    const next = byteAt(at);
    if (separator == Byte.Space ? at > end && (at >= to || next > Byte.CR) : next == separator && at++ < to) {
      column++;
      if (at < to || hasGap || leastCells > 0) continue;
      taken.end = to;
      taken.column = column;
      if (count > countBeforeLine) taken.breaksAfterNumbers = 0;
      return count;
    }

    const isBlank = column == 0 && end == start;
    const isNoRow = isBlank ? next == Byte.Hash && byteAt(at + 1) > Byte.Space : hasGap || column + 1 < leastCells;
    if (leastCells > 0 && isNoRow) break;
    if (next == Byte.Hash) at = pastComment(at, to);
    if (at >= to || (byteAt(at) != Byte.LF && byteAt(at) != Byte.CR)) break;
    taken.end = at += byteAt(at) == Byte.CR && at + 1 < to && byteAt(at + 1) == Byte.LF ? 2 : 1;
    taken.lineBreaks++;
    taken.breaksAfterNumbers = count > countBeforeLine ? 1 : taken.breaksAfterNumbers + 1;
    countBeforeLine = count;
    column = 0;
    hasGap = mayLead = false;
  }
  return countBeforeLine;
}

/** How many of the lines that `scanCells` took ended after its last number. */
export function breaksAfterNumbers(): i32 {
  return scanned.breaksAfterNumbers;
}

/** The column in which it stopped. */
export function scannedColumn(): i32 {
  return scanned.column;
}

/** Whether it passed over a comment that could be a row of names: one of six bytes or more, which ends in no digit. */
export function passedWords(): bool {
  return scanned.hasWords;
}

function byteAt(at: i32): i32 {
  return load<u8>(at, TEXT);
}

function pastBlanks(at: i32, tab: i32): i32 {
  while (byteAt(at) == Byte.Space || byteAt(at) == tab) at++;
  return at;
}

/** Returns `to` for what the host must judge: a quote that its line leaves open, or what may be a comment. */
function pastText(at: i32, to: i32, separator: i32): i32 {
  if (byteAt(at) == Byte.Hash && <u32>(byteAt(at + 1) - 33) > 93) return to;
  if (byteAt(at) != Byte.Quote) {
    while (at < to && byteAt(at) != separator && byteAt(at) >= Byte.Space) at++;
    return at;
  }
  // A doubled quote ends the text and begins it again.
  while (at < to && byteAt(at) == Byte.Quote) {
    for (at++; byteAt(at) != Byte.Quote; at++) if (at >= to || byteAt(at) < Byte.Space) return to;
    at++;
  }
  return at;
}

/** Stops early at what could be a spreadsheet's error, such as "#N/A" or "####", a control byte or a false line break. */
function pastComment(at: i32, to: i32): i32 {
  let body = at + 1;
  while (byteAt(body) == Byte.Hash) body++;
  const first = byteAt(body);
  const isInCapitals = <u32>(first - 65) < 26 && <u32>(byteAt(body + 1) - 97) >= 26;
  if (first >= 127 || isInCapitals || (body - at > 2 && first != Byte.Space)) return at;
  const start = at;
  for (at = body; at < to; at++) {
    // Subtracting a space sets the top bit of any byte below it.
    const word = load<u64>(at, TEXT);
    at += (<i32>ctz((((word - 0x2020202020202020) | word) & 0x8080808080808080) | (<u64>i64.MIN_VALUE))) >> 3;
    const byte = <i32>load<i8>(at, TEXT);
    if (byte >= Byte.Space || byte == Byte.Tab) continue;
    // These are the last bytes of U+0085, U+2028 and U+2029.
    if (byte >= 0 || ((<u8>byte == 0x85 || ((<u8>byte) | 1) == 0xa9) && mayBeDigit(byteAt(at + 1)))) break;
  }
  if (at - start >= 6 && (byteAt(at - 1) ^ Byte.Zero) > 9) scanned.hasWords = true;
  return at;
}

function mayBeDigit(byte: i32): bool {
  return (byte ^ Byte.Zero) <= 9 || byte == 0xef;
}
