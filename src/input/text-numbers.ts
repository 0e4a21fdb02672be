import type { ScanKernel } from "../engine/kernels.js";
import { waitFor, type Task } from "../support/task.js";
import { counted, quote } from "../support/text.js";
import { decode } from "./decode.js";
import { Numbers } from "./numbers.js";
import { SCAN, type Chunk } from "./scanned-chunk.js";
import type { Chunks, RawBytes } from "./source.js";
import { Tokenizer } from "./tokenizer.js";
import { scanEnd, settledLength, SPACE, tokenizerEnd, WINDOW_BYTES } from "./window.js";

export const OPENING_BYTES = 16384;
const NO_BYTES = new Uint8Array(0);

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
  private readonly chunks: Chunks;
  private readonly tokenizer = new Tokenizer();
  private pending: Chunk = NO_BYTES;
  private sourceEnded = false;
  private filled = 0;
  private consumed = 0;
  private needsText = true;
  private scannedByKernel = false;
  /** The text of the batch, if it came scanned and so never entered the window. */
  private adoptedText: Uint8Array | undefined;
  private previousBatchLine: number | undefined;

  constructor(
    scanner: ScanKernel,
    private readonly raw: RawBytes,
    private readonly listeners: TextListeners = {},
  ) {
    super(scanner);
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
    const text = this.adoptedText ?? this.scanner.text().subarray(0, this.consumed);
    let { line } = this.tokenizer;
    for (let at = text.length - 1, toPass = this.available; ; at--) {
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
      this.adoptedText = undefined;
      if (this.needsText) yield* this.fetch();
      count = this.adoptScan() ?? this.parse();
    }
    this.noteTitles();
    this.listeners.onRead?.(performance.now() - began);
    return count;
  }

  private *fetch(): Task<void> {
    yield { stage: "reading", done: this.raw.bytesRead, total: this.raw.totalBytes };
    if (this.pending.length > 0) return;
    const next = yield* waitFor(this.chunks.next());
    if (next.done) {
      this.sourceEnded = true;
      this.scanner.text()[this.filled++] = SPACE;
      return;
    }
    this.pending = next.value;
    if (this.openingLength < OPENING_BYTES) this.opening.push(next.value.slice(0, OPENING_BYTES - this.openingLength));
    this.openingLength += next.value.length;
  }

  /** Takes another thread's scan of the next chunk, if the kernel here would be given just those bytes. */
  private adoptScan(): number | undefined {
    const scan = this.pending[SCAN];
    if (!scan || this.filled > 0 || !this.tokenizer.isPlain) return undefined;
    scan.copyNumbers(this.scanner.numbers());
    this.tokenizer.line += scan.lineBreaks;
    this.scannedByKernel = this.needsText = true;
    this.adoptedText = this.pending;
    this.pending = NO_BYTES;
    return scan.count;
  }

  private topUp(): void {
    const piece = this.pending.subarray(0, WINDOW_BYTES - this.filled);
    this.pending = this.pending.subarray(piece.length);
    this.scanner.text().set(piece, this.filled);
    this.filled += piece.length;
  }

  private parse(): number {
    if (this.needsText) this.topUp();
    const { scanner, tokenizer } = this;
    const text = scanner.text();
    const length = settledLength(text, this.filled);
    this.needsText = true;

    const plainEnd = tokenizer.isPlain ? scanEnd(text, length) : 0;
    const count = plainEnd > 0 ? scanner.scan(plainEnd) : -1;
    this.scannedByKernel = count >= 0;
    if (this.scannedByKernel) {
      tokenizer.line += scanner.lineBreaks();
      this.consumed = plainEnd;
      return count;
    }

    const stop = this.sourceEnded ? length : tokenizerEnd(text, length);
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
