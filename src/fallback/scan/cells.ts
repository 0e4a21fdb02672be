import { WIDEST_COLUMN } from "../../kernels.js";
import { DecimalReader } from "./decimal.js";
import { bitsBeforeGap, gapsIn, POWERS_OF_TEN, valueOfFour, WORD, ZEROS } from "./word.js";

const LONGEST_CELL = 1000;
const [TAB, LF, CR, SPACE, QUOTE, HASH, PLUS, COMMA, POINT] = [9, 10, 13, 32, 34, 35, 43, 44, 46];
const [ZERO, E, N, X] = [48, 101, 110, 120];

export class CellScanner {
  readonly columns = new Uint8Array(WIDEST_COLUMN + 1);
  end = 0;
  lineBreaks = 0;
  breaksAfterNumbers = 0;
  column = 0;
  hasWords = false;
  private readonly decimal: DecimalReader;

  constructor(
    private readonly bytes: Uint8Array,
    private readonly words: DataView,
    private readonly values: Float64Array,
  ) {
    this.decimal = new DecimalReader(bytes);
  }

  scan(from: number, to: number, separator: number, column: number, leastCells: number, isStrict: boolean): number {
    const { bytes, words, values, columns, decimal } = this;
    const tab = separator === TAB ? SPACE : TAB;
    this.end = from;
    this.lineBreaks = this.breaksAfterNumbers = this.column = 0;
    this.hasWords = false;
    let [count, countBeforeLine, hasGap, mayLead] = [0, 0, false, false];
    for (let at = from; at < to;) {
      const holds = columns[Math.min(column, WIDEST_COLUMN)];
      const start = (at = pastBlanks(bytes, at, tab));
      if (holds === E && bytes[at] === separator && at + 1 < to) {
        at++;
        column++;
        continue;
      }
      if (holds === X) at = pastText(bytes, at, to, separator);
      else {
        const isQuoted = bytes[at] === QUOTE;
        if (isQuoted) at = pastBlanks(bytes, at + 1, tab);
        const isSigned = bytes[at] === PLUS;
        const first = isSigned ? ++at : at;
        let value = 0;
        let digits = words.getInt32(at, true) ^ ZEROS;
        for (; gapsIn(digits) === 0; digits = words.getInt32((at += WORD), true) ^ ZEROS) {
          value = value * 1e4 + valueOfFour(digits);
        }
        const bits = bitsBeforeGap(gapsIn(digits));
        at += bits >> 3;
        if (at > first) {
          value = value * POWERS_OF_TEN[bits >> 3] + valueOfFour((digits << 8) << (24 - bits));
          const isPadded = bytes[first] === ZERO;
          if (isPadded && at - first === 3 && mayLead && separator === COMMA) break;
          mayLead = at - first <= 3 && !isPadded;
          if (bytes[at] === POINT && bytes[at + 1] === ZERO && bytes[at + 2] < ZERO && !isStrict) at += 2;
          else if (bytes[at] === POINT || (bytes[at] | 32) === E) {
            value = isStrict ? Infinity : decimal.read(at, to, value, mayLead);
            at = decimal.end;
          }
          if (value > Number.MAX_SAFE_INTEGER || holds !== N || hasGap) break;
          values[count++] = value;
          if (
            bytes[at] === separator &&
            !isQuoted &&
            at - start <= LONGEST_CELL &&
            at + 1 < to &&
            bytes[at + 1] > SPACE
          ) {
            at++;
            column++;
            continue;
          }
        } else if (isSigned) break;
        else if (holds === N) hasGap = true;
        if (isQuoted) {
          at = pastBlanks(bytes, at, tab);
          if (bytes[at++] !== QUOTE) break;
        }
        if (at - start > LONGEST_CELL) break;
      }

      const end = at;
      if (end >= to) break;
      at = pastBlanks(bytes, at, tab);
      const next = bytes[at];
      if (separator === SPACE ? at > end && (at >= to || next > CR) : next === separator && at++ < to) {
        column++;
        if (at < to || hasGap || leastCells > 0) continue;
        this.end = to;
        this.column = column;
        if (count > countBeforeLine) this.breaksAfterNumbers = 0;
        return count;
      }

      const isBlank = column === 0 && end === start;
      if (leastCells > 0 && (isBlank ? next === HASH && bytes[at + 1] > SPACE : hasGap || column + 1 < leastCells))
        break;
      if (next === HASH) {
        const comment = at;
        at = pastComment(bytes, at, to);
        this.hasWords ||= at - comment >= 6 && (bytes[at - 1] ^ ZERO) > 9;
      }
      if (at >= to || (bytes[at] !== LF && bytes[at] !== CR)) break;
      this.end = at += bytes[at] === CR && at + 1 < to && bytes[at + 1] === LF ? 2 : 1;
      this.lineBreaks++;
      this.breaksAfterNumbers = count > countBeforeLine ? 1 : this.breaksAfterNumbers + 1;
      countBeforeLine = count;
      column = 0;
      hasGap = mayLead = false;
    }
    return countBeforeLine;
  }
}

function pastBlanks(bytes: Uint8Array, at: number, tab: number): number {
  while (bytes[at] === SPACE || bytes[at] === tab) at++;
  return at;
}

function pastText(bytes: Uint8Array, at: number, to: number, separator: number): number {
  if (bytes[at] === HASH && (bytes[at + 1] <= SPACE || bytes[at + 1] >= 127)) return to;
  if (bytes[at] !== QUOTE) {
    while (at < to && bytes[at] !== separator && bytes[at] >= SPACE) at++;
    return at;
  }
  while (at < to && bytes[at] === QUOTE) {
    for (at++; bytes[at] !== QUOTE; at++) if (at >= to || bytes[at] < SPACE) return to;
    at++;
  }
  return at;
}

function pastComment(bytes: Uint8Array, at: number, to: number): number {
  let body = at + 1;
  while (bytes[body] === HASH) body++;
  const first = bytes[body];
  const isInCapitals = first >= 65 && first <= 90 && (bytes[body + 1] < 97 || bytes[body + 1] > 122);
  if (first >= 127 || isInCapitals || (body - at > 2 && first !== SPACE)) return at;
  for (at = body; at < to; at++) {
    const byte = bytes[at];
    if (byte < SPACE ? byte !== TAB : (byte === 0x85 || (byte | 1) === 0xa9) && mayBeDigit(bytes[at + 1])) break;
  }
  return at;
}

const mayBeDigit = (byte: number): boolean => (byte ^ ZERO) <= 9 || byte === 0xef;
