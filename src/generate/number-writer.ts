const CHUNK_BYTES = 65536;
const MARGIN_BYTES = 256;
const SPACE = 32;
const LINE_FEED = 10;

/** Turns whole numbers into chunks of text. Take the chunk when `isFull`; a few more lines still fit by then. */
export class NumberWriter {
  private readonly bytes = new Uint8Array(CHUNK_BYTES + MARGIN_BYTES);
  private length = 0;

  get isFull(): boolean {
    return this.length >= CHUNK_BYTES;
  }

  cell(value: number): void {
    this.digits(value);
    this.bytes[this.length++] = SPACE;
  }

  line(value: number): void {
    this.digits(value);
    this.bytes[this.length++] = LINE_FEED;
  }

  take(): Uint8Array<ArrayBuffer> {
    const chunk = this.bytes.slice(0, this.length);
    this.length = 0;
    return chunk;
  }

  private digits(value: number): void {
    const { bytes } = this;
    if (value >= 2 ** 31) {
      for (const digit of String(value)) bytes[this.length++] = digit.charCodeAt(0);
      return;
    }
    const start = this.length;
    let end = start + 1;
    for (let power = 10; power <= value; power *= 10) end++;
    for (let at = end - 1, rest = value | 0; at >= start; at--, rest = (rest / 10) | 0) bytes[at] = 48 + (rest % 10);
    this.length = end;
  }
}
