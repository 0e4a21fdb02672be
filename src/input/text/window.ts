import { TEXT_CAPACITY, type ScanKernel } from "../../kernels.js";
import type { Task } from "../../support/task.js";
import { asLatin1, type Bytes, type RawBytes } from "../bytes/bytes.js";
import { decode } from "../bytes/decode.js";

export const OPENING_BYTES = 16384;
// One byte stays free for the line break that closes the last line.
const WINDOW_BYTES = TEXT_CAPACITY - 1;
// A little more than the longest cell.
const NEAR_BYTES = 1100;
const PLAIN_START_BYTES = 256;
const [LINE_FEED, CARRIAGE_RETURN] = [10, 13];
// Where a long line may be cut, best first. What looks like the "000" of "1,000" stays with the digits before it.
const CUTS = [/^.*[,;](?=.{4})(?!0\d\d\D)/s, /^.*[ \t\v\f]/s, /^.*(\xa0(?!0\d\d\D)|\x80[\x80\x82\x83])(?=.{4})/s];

let decoder: TextDecoder | undefined;

export function decodeText(text: Uint8Array): string {
  return (decoder ??= new TextDecoder("utf-8", { ignoreBOM: true })).decode(text);
}

export function isLineBreak(byte: number): boolean {
  return byte === LINE_FEED || byte === CARRIAGE_RETURN;
}

/** The place after the last line break that lies wholly before `to`, or else `from`. */
export function lastLineEnd(text: Uint8Array, from: number, to: number): number {
  if (text[to - 1] === CARRIAGE_RETURN && text[to] === LINE_FEED) to--;
  while (to > from && !isLineBreak(text[to - 1])) to--;
  return Math.max(to, from);
}

/** A line, or as much of a long one as the window holds. */
export interface LinePiece {
  text: string;
  endsLine: boolean;
  /** Where the next begins. */
  end: number;
}

/** A source's text passes through this window in the scanner's memory, and is kept nowhere else. */
export class TextWindow {
  /** The first bytes of text, from which a refusal can tell what else the input might be. */
  readonly opening: Uint8Array[] = [];
  openingLength = 0;
  /** What may be read now. It is whole lines, and then any part of a long one that ends after a separator. */
  from = 0;
  to = 0;
  private filled = 0;
  private hasEnded = false;

  constructor(
    private readonly scanner: ScanKernel,
    private readonly raw: RawBytes,
    public bytes: Bytes | undefined,
    /** Whether to read so many plain numbers before their line has ended. */
    private readonly isUrgent?: (count: number) => boolean,
  ) {}

  get isEmpty(): boolean {
    return this.from === this.filled;
  }

  /** Call it when `from` has reached `to`. Returns false at the end of the text. */
  *refill(): Task<boolean> {
    this.scanner.text().copyWithin(0, this.from, this.filled);
    this.filled -= this.from;
    this.from = 0;
    for (let searched = 0; (this.to = this.readableEnd(searched)) === 0 && !this.hasEnded;) {
      searched = Math.max(this.filled - 1, 0);
      yield { stage: "reading", done: this.raw.bytesRead, total: this.raw.totalBytes };
      yield* this.fetch();
    }
    return this.to > 0;
  }

  /** Undefined if the window must first be refilled, so that a line is cut only if it is longer than the window. */
  nextPiece(): LinePiece | undefined {
    const [text, { from, to }] = [this.scanner.text(), this];
    let end = from;
    for (; end < to && !isLineBreak(text[end]); end++) {
      // The start of a long line of plain numbers shows all that a kernel needs to know.
      const plain =
        end === from + PLAIN_START_BYTES && /^[\d ]*\d (?=[\d ]*$)/.exec(asLatin1(text.subarray(from, end)));
      if (plain) return { text: plain[0], endsLine: false, end: from + plain[0].length };
    }
    if (end === to && (from > 0 || to === 0)) return void (this.to = from);
    const breakBytes =
      end === to ? 0 : text[end] === CARRIAGE_RETURN && end + 1 < to && text[end + 1] === LINE_FEED ? 2 : 1;
    return { text: decodeText(text.subarray(from, end)), endsLine: end < to, end: end + breakBytes };
  }

  /** Where a stretch of about so many bytes ends: after a line if one ends near there, and otherwise at `to`. */
  endAfter(bytes: number): number {
    const text = this.scanner.text();
    for (let end = this.from + bytes; end < Math.min(this.to, this.from + bytes + NEAR_BYTES); end++)
      if (isLineBreak(text[end - 1]) && !isLineBreak(text[end])) return end;
    return this.to;
  }

  private *fetch(): Task<void> {
    this.bytes ??= yield* decode(this.raw);
    const length = yield* this.bytes.read(this.scanner.text().subarray(this.filled, WINDOW_BYTES));
    const text = this.scanner.text();
    const wanted = Math.min(length, OPENING_BYTES - this.openingLength);
    if (wanted > 0) this.opening.push(text.slice(this.filled, this.filled + wanted));
    this.openingLength += wanted;
    this.filled += length;
    this.hasEnded = length === 0;
    if (this.hasEnded) text[this.filled++] = LINE_FEED;
  }

  /** There is no line break before `searched`. */
  private readableEnd(searched: number): number {
    const text = this.scanner.text();
    // A last CR may be half of a CRLF.
    const length = text[this.filled - 1] === CARRIAGE_RETURN ? this.filled - 1 : this.filled;
    const isFull = this.filled >= WINDOW_BYTES;
    const near = isFull ? length - NEAR_BYTES : searched;
    const end = lastLineEnd(text.subarray(0, length), near, length);
    if (end > near) return end;
    if (isFull) {
      const tail = asLatin1(text.subarray(near, length));
      return near + (CUTS.map((cut) => cut.exec(tail)?.[0].length).find(Boolean) ?? NEAR_BYTES);
    }
    if (!this.isUrgent || (text[length - 1] > 32 && (text[length - 1] ^ 48) > 9)) return 0;
    const plain = /^([\d+ \t]*[ \t])\d*$/.exec(decodeText(text.subarray(0, length)))?.[1] ?? "";
    return /\d/.test(plain) && this.isUrgent(plain.match(/\d+/g)?.length ?? 0) ? plain.length : 0;
  }
}
