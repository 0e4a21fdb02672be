import { NUMBER_CAPACITY, TEXT_CAPACITY, type ScanKernel } from "../kernels.js";

export class Scanner implements ScanKernel {
  private readonly bytes = new Uint8Array(TEXT_CAPACITY);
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
    const { bytes, values } = this;
    let count = 0;
    let breaks = 0;
    for (let at = 0; at < length; at++) {
      let byte = bytes[at];
      if (byte >= 48 && byte <= 57) {
        const start = at;
        let value = byte - 48;
        // Wrapping 32-bit arithmetic is exact for nine digits; longer numbers are read again.
        for (byte = bytes[++at]; byte >= 48 && byte <= 57; byte = bytes[++at]) value = (value * 10 + byte - 48) | 0;
        if (at - start <= 9) values[count++] = value;
        else if (!this.convertLong(start, at, count++)) return -1;
      }
      if (byte === 32) continue;
      if (byte === 10) breaks++;
      else if (byte === 13) breaks += at + 1 < length && bytes[at + 1] === 10 ? 0 : 1;
      else if (byte !== 9) return -1;
    }
    this.breaks = breaks;
    return count;
  }

  private convertLong(start: number, end: number, index: number): boolean {
    let value = 0;
    for (let at = start; at < end; at++) value = value * 10 + (this.bytes[at] - 48);
    this.values[index] = value;
    return end - start <= 16 && value <= Number.MAX_SAFE_INTEGER;
  }
}
