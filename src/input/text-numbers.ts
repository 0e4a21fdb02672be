import type { ScanKernel } from "../kernels.js";
import type { Task } from "../support/task.js";
import { quote } from "../support/text.js";
import type { Bytes, RawBytes } from "./bytes/bytes.js";
import { decode, HEAD_BYTES } from "./bytes/decode.js";
import type { Ambiguity } from "./text/ambiguity.js";
import { LineScanner, linesOfScan, PLAIN, type Layout, type Scan } from "./text/layout.js";
import { isLineBreak } from "./text/lines.js";
import { Numbers } from "./numbers.js";
import { RowWatch, type Batch } from "./row-watch.js";
import { Tokenizer } from "./text/tokenizer.js";
import {
  countPlainNumbers,
  lastLineEnd,
  lastSpaceEnd,
  LOOK_AHEAD_BYTES,
  nextLineEnd,
  settledLength,
  WINDOW_BYTES,
} from "./text/window.js";

export const OPENING_BYTES = HEAD_BYTES;
const LINE_FEED = 10;
// A scan that takes less than this was not worth its call, so the tokenizer keeps the text for longer each time.
const WORTHWHILE_BYTES = 256;

/** Follows up the ambiguities about a reading. Without one, an ambiguity that is likely is a refusal. */
export interface AmbiguityResolver {
  add(ambiguity: Ambiguity): void;
  /** It is told of all the numbers in turn, and then of none, at the end. It throws if an ambiguity stands. */
  feed(numbers: Float64Array): void;
}

export interface TextOptions {
  /** Reads a case's last number as soon as a space follows it, as the source may send no more until it has the answer. */
  isEager?: boolean;
  resolver?: AmbiguityResolver;
  /** Refuses whole numbers that are written as decimals. */
  strict?: boolean;
  onNote?(note: string, line: number): void;
  /** Told the milliseconds that each batch took to fetch and scan. */
  onRead?(milliseconds: number): void;
}

/**
 * The numbers in a source. Its text passes through a window in the scanner's memory, and is kept nowhere else.
 * The kernel takes the lines that it can, and the careful tokenizer each line that it cannot.
 */
export class TextNumbers extends Numbers {
  /** The first bytes of text, from which a refusal can tell what else the input might be. */
  readonly opening: Uint8Array[] = [];
  private openingLength = 0;
  private bytes: Bytes | undefined;
  private readonly tokenizer: Tokenizer;
  private readonly lineScanner: LineScanner;
  private filled = 0;
  private consumed = 0;
  private needsText = true;
  private sourceEnded = false;
  private kernelHasStopped = false;
  private tokenizerBytes = 0;
  private batch: Batch = { endsLine: true, lines: () => [] };
  private batchLastLine: number | undefined;
  private rowWatch: RowWatch | undefined;

  constructor(
    scanner: ScanKernel,
    private readonly raw: RawBytes,
    private readonly options: TextOptions = {},
  ) {
    super(scanner);
    this.tokenizer = new Tokenizer(Boolean(options.strict));
    this.lineScanner = new LineScanner(scanner);
  }

  override watchRows(width: number, rowCount = Infinity): RowWatch {
    return (this.rowWatch = new RowWatch(width, rowCount, this.at, () => [this.batch, this.at]));
  }

  override *skipColumnNames(width: number): Task<number | undefined> {
    yield* this.hasMore();
    const { tokenizer } = this;
    const names =
      this.available === 0 && this.fault && tokenizer.skipNames(this.scanner.text(), this.consumed, this.filled, width);
    if (!names) return undefined;
    this.fault = undefined;
    this.options.onNote?.(`skipped the column names ${quote(names)}`, tokenizer.line);
    return tokenizer.line;
  }

  override get knownBytes(): number {
    return this.raw.totalBytes ?? this.raw.bytesRead;
  }

  override *isReady(): Task<boolean> {
    const { raw, bytes } = this;
    // A source of known length is all there.
    return raw.totalBytes !== undefined || (bytes?.isReady !== undefined && (yield* bytes.isReady()));
  }

  protected lastLine(): number | undefined {
    return this.at === this.count ? this.batchLastLine : this.batch.lines()[this.at - 1];
  }

  protected *fill(): Task<number> {
    const began = this.options.onRead ? performance.now() : 0;
    this.rowWatch?.leave(this.batch, this.count);
    this.batch = { endsLine: true, lines: () => [] };
    let count = 0;
    while (count === 0 && !this.fault && !(this.needsText && this.sourceEnded)) {
      if (this.needsText) yield { stage: "reading", done: this.raw.bytesRead, total: this.raw.totalBytes };
      count = (this.needsText ? (this.takeScanned() ?? (yield* this.fetch())) : undefined) ?? this.parse();
    }
    if (count > 0 && !this.foundAny) this.noteTitles();
    this.passOnAmbiguities(count);
    this.options.onRead?.(performance.now() - began);
    return count;
  }

  private *fetch(): Task<undefined> {
    this.bytes ??= yield* decode(this.raw, this.scanner);
    const text = this.scanner.text().copyWithin(0, this.consumed, this.filled);
    const kept = this.filled - this.consumed;
    const length = yield* this.bytes.read(text.subarray(kept, WINDOW_BYTES));
    const wanted = Math.min(length, OPENING_BYTES - this.openingLength);
    if (wanted > 0) this.opening.push(text.slice(kept, kept + wanted));
    this.openingLength += wanted;
    this.sourceEnded = length === 0;
    this.consumed = 0;
    this.filled = kept + length;
    if (this.sourceEnded) text[this.filled++] = LINE_FEED;
    return undefined;
  }

  /** Takes another thread's scan of the next lines, if the kernel here would be given just those. */
  private takeScanned(): number | undefined {
    const { layout } = this.tokenizer;
    const isReady =
      this.consumed === this.filled && this.tokenizer.isAtLineStart && this.openingLength === OPENING_BYTES;
    const scan = isReady && layout !== undefined ? this.bytes?.readScanned?.(this.scanner, layout) : undefined;
    return scan && this.accept(scan, layout as Layout, true, () => scan.text());
  }

  private parse(): number {
    const text = this.scanner.text();
    const from = this.consumed;
    const length = settledLength(text, this.filled);
    const linesEnd = lastLineEnd(text, from, length);
    const { layout } = this.tokenizer;
    const to = linesEnd > from ? linesEnd : this.partOfLineEnd(text, from, length);
    if (to > from && layout !== undefined && !this.kernelHasStopped) {
      if (layout === PLAIN || (to === linesEnd && this.tokenizer.isAtLineStart)) return this.scan(layout, from, to);
    }
    const isSettled = to === linesEnd || (this.options.isEager && length - from <= LOOK_AHEAD_BYTES);
    return this.tokenize(from, Math.max(isSettled ? to : from, length - LOOK_AHEAD_BYTES), length);
  }

  /** How far plain numbers can be read in a line whose end has not come. A row waits, as its length may matter. */
  private partOfLineEnd(text: Uint8Array, from: number, length: number): number {
    const end = lastSpaceEnd(text, from, length);
    if (length - from > LOOK_AHEAD_BYTES) return end;
    const count = this.options.isEager ? countPlainNumbers(text, from, end) : undefined;
    const { rowWatch } = this;
    return count !== undefined && (!rowWatch?.isOn || count >= rowWatch.numbersLeft) ? end : from;
  }

  private scan(layout: Layout, from: number, to: number): number {
    const scan = this.lineScanner.scan(layout, from, to);
    const end = (this.consumed = from + scan.length);
    this.kernelHasStopped = end < to;
    this.needsText = end === this.filled;
    if (scan.length >= WORTHWHILE_BYTES) this.tokenizerBytes = 0;
    if (end === from) return 0;
    return this.accept(scan, layout, isLineBreak(this.scanner.text()[end - 1]), () =>
      this.scanner.text().subarray(from, end),
    );
  }

  private accept(scan: Scan, layout: Layout, endsLine: boolean, text: () => Uint8Array): number {
    const firstLine = this.tokenizer.line;
    let lines: number[] | undefined;
    this.tokenizer.pass(scan, endsLine);
    if (scan.count > 0) this.batchLastLine = this.tokenizer.line - scan.lastBreaks;
    this.batch = { endsLine, lines: () => (lines ??= linesOfScan(scan, layout, firstLine, text)) };
    return scan.count;
  }

  private tokenize(from: number, settled: number, length: number): number {
    const { tokenizer } = this;
    const text = this.scanner.text();
    this.needsText = from >= settled;
    if (this.needsText) return 0;
    const stop = nextLineEnd(text, Math.min(from + this.tokenizerBytes, settled - 1), settled);
    this.consumed = tokenizer.read(text, from, Math.max(stop, from + 1), length, this.scanner.numbers());
    this.tokenizerBytes = Math.min(2 * this.tokenizerBytes + 16, WINDOW_BYTES);
    this.kernelHasStopped = false;
    this.fault = tokenizer.fault;
    const { lines } = tokenizer;
    this.batch = { endsLine: !tokenizer.hasNumberOnLine, lines: () => lines };
    this.batchLastLine = lines.at(-1) ?? this.batchLastLine;
    return lines.length;
  }

  private noteTitles(): void {
    const note = this.tokenizer.skipper.titles.note();
    if (note) this.options.onNote?.(note.words, note.line);
  }

  private passOnAmbiguities(count: number): void {
    const { resolver } = this.options;
    for (const ambiguity of this.tokenizer.ambiguities.splice(0)) {
      if (resolver) resolver.add(ambiguity);
      else if (ambiguity.isLikely) throw ambiguity.toError();
    }
    if (count > 0 || !this.fault) resolver?.feed(this.scanner.numbers().subarray(0, count));
  }
}
