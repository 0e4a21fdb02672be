import { GAP_BYTES, MOST_COLUMNS, NUMBER_CAPACITY, TEXT_CAPACITY, type ScanKernel } from "../../kernels.js";
import { CellScanner } from "./cells.js";
import { bitsBeforeGap, gapsIn, POWERS_OF_TEN, valueOfFour, WORD, ZEROS } from "./word.js";

/** Without vectors, the widest step is a 32-bit word: four digits at a time. */
export class Scanner implements ScanKernel {
  private readonly bytes = new Uint8Array(TEXT_CAPACITY + 2 * GAP_BYTES);
  private readonly words = new DataView(this.bytes.buffer);
  private readonly values = new Float64Array(NUMBER_CAPACITY);
  private readonly gapBytes = new Uint8Array(GAP_BYTES * (MOST_COLUMNS + 1));
  private readonly cells = new CellScanner(this.bytes, this.words, this.values);
  private breaks = 0;
  private end = 0;

  text(): Uint8Array {
    return this.bytes;
  }

  numbers(): Float64Array {
    return this.values;
  }

  gaps(): Uint8Array {
    return this.gapBytes;
  }

  columns(): Uint8Array {
    return this.cells.columns;
  }

  scannedTo(): number {
    return this.end;
  }

  lineBreaks(): number {
    return this.breaks;
  }

  scanPlain(from: number, to: number): number {
    const { words, values } = this;
    let [count, breaks, lineStart, countBefore] = [0, 0, from, 0];
    let at = from;
    for (; at < to; at++) {
      let digits = words.getInt32(at, true) ^ ZEROS;
      let gaps = gapsIn(digits);
      let bits = bitsBeforeGap(gaps);
      if (gaps === 0) {
        const start = at;
        let value = 0;
        do {
          value = value * 1e4 + valueOfFour(digits);
          digits = words.getInt32((at += WORD), true) ^ ZEROS;
          gaps = gapsIn(digits);
        } while (gaps === 0);
        bits = bitsBeforeGap(gaps);
        value = value * POWERS_OF_TEN[bits >> 3] + valueOfFour((digits << 8) << (24 - bits));
        if (value > Number.MAX_SAFE_INTEGER || at + (bits >> 3) - start > 16) break;
        values[count++] = value;
      } else if (bits > 0) values[count++] = valueOfFour(digits << (32 - bits));
      at += bits >> 3;
      const byte = ((digits >>> bits) & 255) ^ 48;
      if (byte === 32) continue;
      if (byte === 10 || (byte === 13 && (at + 1 === to || this.bytes[at + 1] !== 10))) {
        breaks++;
        lineStart = at + 1;
        countBefore = count;
      } else if (byte !== 9 && byte !== 13) break;
    }
    this.breaks = breaks;
    this.end = at < to ? lineStart : to;
    return at < to ? countBefore : count;
  }

  scanLaidOut(from: number, to: number, columns: number): number {
    const { bytes, words, values, gapBytes } = this;
    const opening = gapBytes[GAP_BYTES - 1];
    let [count, lines, at] = [0, 0, from];
    reading: for (; (this.end = at) < to; lines++) {
      for (let place = 0; place < opening; place++) if (bytes[at++] !== gapBytes[place]) break reading;
      for (let column = 1; column <= columns; column++) {
        const start = at;
        let value = 0;
        let digits = words.getInt32(at, true) ^ ZEROS;
        const isPadded = (digits & 255) === 0;
        for (; gapsIn(digits) === 0; digits = words.getInt32((at += WORD), true) ^ ZEROS) {
          value = value * 1e4 + valueOfFour(digits);
        }
        const bits = bitsBeforeGap(gapsIn(digits));
        at += bits >> 3;
        value = value * POWERS_OF_TEN[bits >> 3] + valueOfFour((digits << 8) << (24 - bits));
        if (at === start || (isPadded && at > start + 1) || value > Number.MAX_SAFE_INTEGER) break reading;
        values[count++] = value;
        const gap = GAP_BYTES * column;
        const gapEnd = gap + gapBytes[gap + GAP_BYTES - 1] - (column === columns ? opening : 0);
        for (let place = gap; place < gapEnd; place++) if (bytes[at++] !== gapBytes[place]) break reading;
      }
      // A line that ends in CR is not one that ends in CRLF.
      if (at < to && bytes[at] === 10 && bytes[at - 1] === 13) break;
    }
    this.breaks = lines;
    return lines * columns;
  }

  scanCells(...settings: Parameters<ScanKernel["scanCells"]>): number {
    const count = this.cells.scan(...settings);
    this.end = this.cells.end;
    this.breaks = this.cells.lineBreaks;
    return count;
  }

  breaksAfterNumbers(): number {
    return this.cells.breaksAfterNumbers;
  }

  passedWords(): boolean {
    return this.cells.hasWords;
  }

  scannedColumn(): number {
    return this.cells.column;
  }
}
