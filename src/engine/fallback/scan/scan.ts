import { NUMBER_CAPACITY, TEXT_CAPACITY, type ScanKernel } from "../../kernels.js";

const WORD = 4;
const ZEROS = 0x30303030;
const POWERS_OF_TEN = new Int32Array([1, 10, 100, 1000]);

/** Sets the top bit of the first byte that is above 9. Later bytes may be set wrongly, and are never looked at. */
function gapsIn(digits: number): number {
  return ((digits + 0x76767676) | 0 | digits) & 0x80808080;
}

function bitsBeforeGap(gaps: number): number {
  return 24 - Math.clz32(gaps & -gaps);
}

function valueOfFour(digits: number): number {
  return Math.imul((Math.imul(digits, 2561) >>> 8) & 0x00ff00ff, 6553601) >>> 16;
}

/** Without vectors, the widest step is a 32-bit word: four digits at a time. */
export class Scanner implements ScanKernel {
  private readonly bytes = new Uint8Array(TEXT_CAPACITY + WORD);
  private readonly words = new DataView(this.bytes.buffer);
  private readonly values = new Float64Array(NUMBER_CAPACITY);
  private breaks = 0;

  text(): Uint8Array {
    return this.bytes;
  }

  numbers(): Float64Array {
    return this.values;
  }

  lineBreaks(): number {
    return this.breaks;
  }

  scan(length: number): number {
    const { words, values } = this;
    let count = 0;
    let breaks = 0;
    for (let at = 0; at < length; at++) {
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
        if (value > Number.MAX_SAFE_INTEGER || at + (bits >> 3) - start > 16) return -1;
        values[count++] = value;
      } else if (bits > 0) values[count++] = valueOfFour(digits << (32 - bits));
      at += bits >> 3;
      const byte = ((digits >>> bits) & 255) ^ 48;
      if (byte === 32) continue;
      if (byte === 10) breaks++;
      else if (byte === 13) breaks += at + 1 < length && this.bytes[at + 1] === 10 ? 0 : 1;
      else if (byte !== 9) return -1;
    }
    this.breaks = breaks;
    return count;
  }
}
