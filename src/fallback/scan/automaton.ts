import { Action, ACTION_BITS, MOST_STATES, WIDEST_COLUMN } from "../../kernels.js";
import { DecimalReader } from "./decimal.js";

const LONGEST_TOKEN = 1000;

export class AutomatonScanner {
  readonly transitions = new Int32Array(256 * MOST_STATES);
  readonly columns = new Uint16Array(WIDEST_COLUMN + 1);
  end = 0;
  lineBreaks = 0;
  breaksAfter = 0;
  lastTransition = 0;
  private readonly decimal: DecimalReader;

  constructor(
    private readonly bytes: Uint8Array,
    private readonly values: Float64Array,
  ) {
    this.decimal = new DecimalReader(bytes);
  }

  scan(from: number, to: number, state: number, column: number, onLine: number): number {
    const { bytes, values, transitions, columns, decimal } = this;
    let value = 0;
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
      const byte = bytes[at++];
      index = state + byte;
      const action = transitions[index];
      state = action >> ACTION_BITS;
      if (action & Action.digit) value = 10 * value + (action & 15);
      else if (action & Action.skip) continue;
      else if (action & Action.decimal) {
        value = decimal.read(at - 1, to, value, (action & 1) > 0);
        at = decimal.end;
      } else {
        if (state === 0 || (action & Action.endToken && at - tokenStart > LONGEST_TOKEN)) break;
        if (action & Action.number) {
          const expected = columns[Math.min(onLine++, WIDEST_COLUMN)];
          if (value > Number.MAX_SAFE_INTEGER || Math.min(column, WIDEST_COLUMN) !== expected) break;
          values[count++] = value;
          value = 0;
          previousNumberEnd = numberEnd;
          numberEnd = at;
        }
        if (action & Action.endCell) column++;
        if (action & Action.endLine) {
          if (byte === 13 && bytes[at] === 10) at++;
          if (count > countBeforeLine) breaksBeforeNumber = lineBreaks;
          lineBreaks++;
          lineStart = at;
          countBeforeLine = count;
          column = onLine = 0;
        }
        tokenStart = at;
      }
    }
    this.lastTransition = index;
    this.breaksAfter = lineBreaks - breaksBeforeNumber;
    this.lineBreaks = lineBreaks;
    this.end = lineBreaks > 0 ? lineStart : previousNumberEnd;
    return lineBreaks > 0 ? countBeforeLine : Math.max(count - 1, 0);
  }
}
