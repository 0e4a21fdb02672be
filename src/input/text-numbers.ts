import { TEXT_CAPACITY, type ScanKernel } from "../engine/kernels.js";
import { waitFor, type Task } from "../support/task.js";
import { counted, quote } from "../support/text.js";
import { decode } from "./decode.js";
import { MAX_TOKEN_BYTES } from "./faults.js";
import { isLineBreak } from "./lines.js";
import { Numbers } from "./numbers.js";
import { RawBytes, type Chunks, type Source } from "./source.js";
import { Tokenizer } from "./tokenizer.js";

// One byte stays free for the space that closes the last token.
const WINDOW_BYTES = TEXT_CAPACITY - 1;
const LOOK_AHEAD_BYTES = MAX_TOKEN_BYTES + 16;
export const OPENING_BYTES = 16384;
const SPACE = 32;

export interface TextListeners {
  onNote?(note: string, line: number): void;
  /** Told the milliseconds that each batch took to fetch and scan. */
  onRead?(milliseconds: number): void;
}

/** The numbers in a source. Its text passes through a window in the scanner's memory, and is kept nowhere else. */
export class TextNumbers extends Numbers {
  /** The first bytes of text, from which a refusal can tell what else the input might be. */
  readonly opening: Uint8Array[] = [];
  private openingLength = 0;
  private readonly raw: RawBytes;
  private readonly chunks: Chunks;
  private readonly tokenizer = new Tokenizer();
  private pending: Uint8Array = new Uint8Array(0);
  private sourceEnded = false;
  private filled = 0;
  private consumed = 0;
  private needsText = true;
  private scannedByKernel = false;
  private previousBatchLine: number | undefined;

  constructor(
    scanner: ScanKernel,
    source: Source,
    private readonly listeners: TextListeners = {},
  ) {
    super(scanner);
    this.raw = new RawBytes(source);
    this.chunks = decode(this.raw.chunks());
  }

  /** Lets go of the source. Not awaited, as a stalled source would never finish closing. */
  close(): void {
    this.chunks.return().catch(() => undefined);
  }

  protected lastLine(): number | undefined {
    if (this.at === 0) return this.previousBatchLine;
    if (!this.scannedByKernel) return this.tokenizer.lines[this.at - 1];
    // The kernel counts lines only in total, so walk back over the numbers not yet taken.
    const text = this.scanner.text();
    let { line } = this.tokenizer;
    for (let at = this.consumed - 1, toPass = this.available; ; at--) {
      const byte = text[at];
      if (byte > SPACE && text[at + 1] <= SPACE && toPass-- === 0) return line;
      if (byte === 10 || (byte === 13 && text[at + 1] !== 10)) line--;
    }
  }

  protected *fill(): Task<number> {
    const began = this.listeners.onRead ? performance.now() : 0;
    this.previousBatchLine = this.lastLine();
    let count = 0;
    while (count === 0 && !this.fault && !(this.needsText && this.sourceEnded)) {
      this.scanner.text().copyWithin(0, this.consumed, this.filled);
      this.filled -= this.consumed;
      this.consumed = 0;
      if (this.needsText) yield* this.topUp();
      count = this.parse();
    }
    this.noteTitles();
    this.listeners.onRead?.(performance.now() - began);
    return count;
  }

  private *topUp(): Task<void> {
    yield { stage: "reading", done: this.raw.bytesRead, total: this.raw.totalBytes };
    if (this.pending.length === 0) {
      const next = yield* waitFor(this.chunks.next());
      if (next.done) {
        this.sourceEnded = true;
        this.scanner.text()[this.filled++] = SPACE;
        return;
      }
      this.pending = next.value;
    }
    const piece = this.pending.subarray(0, WINDOW_BYTES - this.filled);
    this.pending = this.pending.subarray(piece.length);
    this.scanner.text().set(piece, this.filled);
    this.filled += piece.length;
    if (this.openingLength < OPENING_BYTES) this.opening.push(piece.slice(0, OPENING_BYTES - this.openingLength));
    this.openingLength += piece.length;
  }

  private parse(): number {
    const { scanner, tokenizer } = this;
    const text = scanner.text();
    // A last CR may be half of a CRLF.
    const length = text[this.filled - 1] === 13 ? this.filled - 1 : this.filled;
    this.needsText = true;

    const plainEnd = tokenizer.isPlain ? lastPlace(text, length, isAsciiSpace) : 0;
    const count = plainEnd > 0 ? scanner.scan(plainEnd) : -1;
    this.scannedByKernel = count >= 0;
    if (this.scannedByKernel) {
      tokenizer.line += scanner.lineBreaks();
      this.consumed = plainEnd;
      return count;
    }

    // A token is read only when all that decides its meaning has arrived.
    const stop = this.sourceEnded ? length : Math.max(lastPlace(text, length, isLineBreak), length - LOOK_AHEAD_BYTES);
    this.consumed = tokenizer.read(text, stop, length, scanner.numbers());
    this.needsText = this.consumed >= stop;
    this.fault = tokenizer.fault;
    return tokenizer.lines.length;
  }

  private noteTitles(): void {
    const { titles, lines } = this.tokenizer;
    if (!titles || lines.length === 0) return;
    this.tokenizer.titles = undefined;
    const more = titles.count > 1 ? ` and ${counted(titles.count - 1, "more line")}` : "";
    this.listeners.onNote?.(`skipped the title ${quote(titles.firstText)}${more}`, titles.firstLine);
  }
}

function isAsciiSpace(byte: number): boolean {
  return byte === SPACE || byte === 9 || isLineBreak(byte);
}

/** The place just after the last matching byte near the end, or 0. */
function lastPlace(text: Uint8Array, length: number, matches: (byte: number) => boolean): number {
  for (let end = length; end > 0 && end > length - LOOK_AHEAD_BYTES; end--) if (matches(text[end - 1])) return end;
  return 0;
}
