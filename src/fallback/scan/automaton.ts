import { Action, ACTION_BITS, MOST_STATES, WIDEST_COLUMN } from "../../kernels.js";
import { DecimalReader } from "./decimal.js";
import { bitsBeforeGap, gapsIn, POWERS_OF_TEN, valueOfFour, WORD, ZEROS } from "./word.js";

const LONGEST_TOKEN = 1000;

export class AutomatonScanner {
  readonly transitions = new Int32Array(256 * MOST_STATES);
  readonly columns = new Uint16Array(WIDEST_COLUMN + 1);
  end = 0;
  lineBreaks = 0;
  breaksAfter = 0;
  lastTransition = 0;
  private readonly words: DataView;
  private readonly decimal: DecimalReader;

  constructor(
    private readonly bytes: Uint8Array,
    private readonly values: Float64Array,
  ) {
    this.words = new DataView(bytes.buffer);
    this.decimal = new DecimalReader(bytes);
  }

  scan(from: number, to: number, state: number, column: number, onLine: number): number {
    const { bytes, words, values, transitions, columns, decimal } = this;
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
      let action;
      do {
        index = (state + bytes[at++]) | 0;
        action = transitions[index];
        state = action >> ACTION_BITS;
      } while (action & Action.skip && at < to);
      if (action & (Action.digits | Action.wideDigits)) {
        let length = 0;
        if (action & Action.digits) {
          const start = --at;
          let digits = words.getInt32(at, true) ^ ZEROS;
          for (; gapsIn(digits) === 0; digits = words.getInt32((at += WORD), true) ^ ZEROS) {
            value = value * 1e4 + valueOfFour(digits);
          }
          const bits = bitsBeforeGap(gapsIn(digits));
          at += bits >> 3;
          value = value * POWERS_OF_TEN[bits >> 3] + valueOfFour((digits << 8) << (24 - bits));
          length = at - start;
        } else {
          const width = 2 + (action & 1);
          const zero = action & 1 ? 0xefbc90 : 0x824f;
          for (at -= width; at + width <= to; at += width, length++) {
            const digit = (words.getUint32(at) >>> (32 - 8 * width)) - zero;
            if (digit < 0 || digit > 9) break;
            value = 10 * value + digit;
          }
        }
        index = state + 4 + ((length - 4) & ((length - 4) >> 31));
        const next = transitions[index];
        if ((next & Action.skip) === 0) break;
        state = next >> ACTION_BITS;
      } else if (action & (Action.endToken | Action.endCell | Action.endLine)) {
        if (at - tokenStart > LONGEST_TOKEN && action & Action.endToken) break;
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
          if ((index & 255) === 13 && bytes[at] === 10) at++;
          if (count > countBeforeLine) breaksBeforeNumber = lineBreaks;
          lineBreaks++;
          lineStart = at;
          countBeforeLine = count;
          column = onLine = 0;
        }
        tokenStart = at;
      } else if (action & Action.decimal) {
        value = decimal.read(at - 1, to, value, (action & 1) > 0);
        at = decimal.end;
      } else break;
    }
    this.lastTransition = index;
    this.breaksAfter = lineBreaks - breaksBeforeNumber;
    this.lineBreaks = lineBreaks;
    this.end = lineBreaks > 0 ? lineStart : previousNumberEnd;
    return lineBreaks > 0 ? countBeforeLine : Math.max(count - 1, 0);
  }
}
