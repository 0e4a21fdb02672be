const CHUNK_BYTES = 65536;
const MARGIN_BYTES = 256;
const LINE_FEED = 10;

/** The four digits of each number below 10,000, with the first in the lowest byte. */
function tableOfDigits(): Uint32Array {
  let table = Uint32Array.of(0);
  for (let shift = 0; shift < 32; shift += 8) {
    const shorter = table;
    table = new Uint32Array(10 * shorter.length);
    for (let value = 0; value < table.length; value++)
      table[value] = shorter[(value / 10) | 0] | ((48 + (value % 10)) << shift);
  }
  return table;
}

let sharedTable: Uint32Array | undefined;

/** Turns whole numbers into chunks of text. Take the chunk when `isFull`; a few more lines still fit by then. */
export class NumberWriter {
  private readonly fourDigits = (sharedTable ??= tableOfDigits());
  private readonly bytes: Uint8Array<ArrayBuffer>;
  private readonly view: DataView;
  private readonly separator: number;
  private length = 0;

  /** A line may also have up to `textBytes` of text. */
  constructor(separator = " ", textBytes = 0) {
    this.separator = separator.charCodeAt(0);
    this.bytes = new Uint8Array(CHUNK_BYTES + MARGIN_BYTES + textBytes);
    this.view = new DataView(this.bytes.buffer);
  }

  get isFull(): boolean {
    return this.length >= CHUNK_BYTES;
  }

  text(text: Uint8Array): void {
    this.bytes.set(text, this.length);
    this.length += text.length;
  }

  cell(value: number): void {
    this.number(value, this.separator);
  }

  line(value: number): void {
    this.number(value, LINE_FEED);
  }

  /** The next number overwrites it. */
  take(): Uint8Array<ArrayBuffer> {
    const chunk = this.bytes.subarray(0, this.length);
    this.length = 0;
    return chunk;
  }

  private number(value: number, end: number): void {
    let at: number;
    if (value < 1e8) at = this.upToEightDigits(value | 0, this.length);
    else {
      const high = Math.floor(value / 1e8);
      const low = (value - high * 1e8) | 0;
      at = this.upToEightDigits(high | 0, this.length) + 8;
      this.view.setUint32(at - 8, this.fourDigits[(low / 1e4) | 0], true);
      this.view.setUint32(at - 4, this.fourDigits[low % 1e4], true);
    }
    this.bytes[at] = end;
    this.length = at + 1;
  }

  /** Returns where they end. */
  private upToEightDigits(value: number, at: number): number {
    const { view, fourDigits } = this;
    const leading = value < 1e4 ? value : (value / 1e4) | 0;
    const width = 1 + +(leading >= 10) + +(leading >= 100) + +(leading >= 1000);
    view.setUint32(at, fourDigits[leading] >>> (32 - 8 * width), true);
    if (value < 1e4) return at + width;
    view.setUint32(at + width, fourDigits[value % 1e4], true);
    return at + width + 4;
  }
}
