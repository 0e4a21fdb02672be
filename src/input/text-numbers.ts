import type { ScanKernel } from "../kernels.js";
import type { Task } from "../support/task.js";
import type { Bytes, RawBytes } from "./bytes/bytes.js";
import { decode, HEAD_BYTES } from "./bytes/decode.js";
import type { Ambiguity } from "./text/ambiguity.js";
import { Automaton } from "./scan/automaton.js";
import { BackOff } from "./scan/back-off.js";
import { layoutOf, LayoutScanner, type Scan } from "./scan/layout.js";
import { PLAIN, type Dialect, type Layout } from "./text/dialect.js";
import { isLineBreak } from "./text/lines.js";
import type { ColumnNames, Fields } from "./column-names.js";
import { Headings } from "./headings.js";
import { Numbers } from "./numbers.js";
import { RowWatch, type Batch } from "./row-watch.js";
import { decodeText, linesOfNumbers } from "./text/token.js";
import { Tokenizer } from "./text/tokenizer.js";
import {
  countPlainNumbers,
  lastLineEnd,
  lastLineStart,
  lastSpaceEnd,
  LOOK_AHEAD_BYTES,
  settledLength,
  WINDOW_BYTES,
} from "./text/window.js";

export const OPENING_BYTES = HEAD_BYTES;
const LINE_FEED = 10;

/** Follows up the ambiguities about a reading. Without one, an ambiguity that is likely is a refusal. */
export interface AmbiguityResolver {
  add(ambiguity: Ambiguity): void;
  /** Whether any ambiguity is still open. Otherwise `feed` only counts the numbers. */
  readonly remain: boolean;
  /** It is told of all the numbers in turn, and then of none, at the end. It throws if an ambiguity stands. */
  feed(numbers: Float64Array): void;
}

export interface TextOptions {
  /** Reads a case's last number as soon as a space follows it, as the source may send no more until it has the answer. */
  isEager?: boolean;
  resolver?: AmbiguityResolver;
  /** Refuses whole numbers that are written as decimals. */
  strict?: boolean;
  /** A plan has no title that could be a missing number. */
  isPlan?: boolean;
  onNote?: (note: string, line: number) => void;
  /** Told the milliseconds that each batch took to fetch and scan. */
  onRead?(milliseconds: number): void;
}

/**
 * The numbers in a source. Its text passes through a window in the scanner's memory, and is kept nowhere else.
 * Each line goes to the quickest reader that can take it: the layout's scanner, the automaton, or the careful tokenizer.
 */
export class TextNumbers extends Numbers {
  /** The first bytes of text, from which a refusal can tell what else the input might be. */
  readonly opening: Uint8Array[] = [];
  override readonly headings: Headings;
  private openingLength = 0;
  private bytes: Bytes | undefined;
  private readonly tokenizer: Tokenizer;
  private readonly layoutScanner: LayoutScanner;
  private readonly automaton: Automaton;
  private lastLayout: Layout | undefined;
  private filled = 0;
  private consumed = 0;
  private needsText = true;
  private sourceEnded = false;
  private layoutHasFailed = false;
  private readonly automatonTurns = new BackOff(2048, 4096);
  private readonly tokenizerTurns = new BackOff(16, 256);
  private batch: Batch = { endsLine: true, lines: () => [] };
  private batchLastLine: number | undefined;
  private rowWatch: RowWatch | undefined;

  constructor(
    scanner: ScanKernel,
    private readonly raw: RawBytes,
    private readonly options: TextOptions = {},
  ) {
    super(scanner);
    this.tokenizer = new Tokenizer(Boolean(options.strict), Boolean(options.isPlan));
    this.headings = new Headings(this.tokenizer.skipper.titles.lines, options.onNote);
    this.layoutScanner = new LayoutScanner(scanner);
    this.automaton = new Automaton(scanner);
  }

  override watchRows(width: number, rowCount = Infinity): RowWatch {
    return (this.rowWatch = new RowWatch(width, rowCount, this.at, () => [this.batch, this.at]));
  }

  override *readColumnNames(fields: Fields): Task<ColumnNames | undefined> {
    const { headings } = this;
    if (!this.foundAny) headings.fieldsOfTitle = fields;
    yield* this.hasMore();
    if (headings.fieldsOfTitle) return headings.lastNames;
    if (this.available > 0 || !this.fault) return undefined;
    const words = this.tokenizer.skipNames(this.scanner.text(), this.consumed, this.filled, fields);
    if (!words) return undefined;
    this.fault = undefined;
    return headings.addNames(words, fields);
  }

  override get knownBytes(): number {
    return this.raw.totalBytes ?? this.raw.bytesRead;
  }

  override *isReady(): Task<boolean> {
    const { raw, bytes } = this;
    // A source of known length is all there.
    return raw.totalBytes !== undefined || (bytes?.isReady !== undefined && (yield* bytes.isReady()));
  }

  lastLine(): number | undefined {
    return this.at === this.count ? this.batchLastLine : this.batch.lines()[this.at - 1];
  }

  protected *fill(mayPack: boolean): Task<number> {
    const packs = mayPack && !this.options.resolver?.remain;
    const began = this.options.onRead ? performance.now() : 0;
    this.rowWatch?.leave(this.batch, this.count);
    this.batch = { endsLine: true, lines: () => [] };
    let count = 0;
    while (count === 0 && !this.fault && !(this.needsText && this.sourceEnded)) {
      if (this.needsText) yield { stage: "reading", done: this.raw.bytesRead, total: this.raw.totalBytes };
      count = (this.needsText ? (this.takeScanned(packs) ?? (yield* this.fetch())) : undefined) ?? this.parse(packs);
    }
    if (count > 0 && !this.foundAny) this.headings.endTitles();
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

  /** Undefined unless a kernel may take over from the tokenizer. */
  private get dialect(): Dialect | undefined {
    const { dialect } = this.tokenizer;
    // Between commas or semicolons, white space alone is no layout.
    if (dialect?.separator === "spaces" && /^[#\s]*$/.test(this.lastLayout ?? "")) dialect.layout = PLAIN;
    else if (dialect) dialect.layout = this.lastLayout;
    return dialect;
  }

  /** Takes another thread's scan of the next lines, if a kernel here would be given just those. */
  private takeScanned(packs: boolean): number | undefined {
    const isReady =
      this.consumed === this.filled && this.tokenizer.isAtLineStart && this.openingLength === OPENING_BYTES;
    const dialect = isReady ? this.dialect : undefined;
    const scan = dialect && this.bytes?.readScanned?.(this.scanner, dialect);
    if (!scan) return undefined;
    if (scan.isPacked && !packs) this.scanner.unpack?.(scan.count);
    scan.isPacked &&= packs;
    return this.accept(scan, dialect, true, () => scan.text());
  }

  private parse(packs: boolean): number {
    const text = this.scanner.text();
    const from = this.consumed;
    const length = settledLength(text, this.filled);
    const linesEnd = lastLineEnd(text, from, length);
    const { dialect } = this;
    const { isAtLineStart, linePlace } = this.tokenizer;
    const to = linesEnd > from ? linesEnd : this.partOfLineEnd(text, from, length);
    if (to > from && dialect?.layout !== undefined && !this.layoutHasFailed) {
      if (dialect.layout === PLAIN || (to === linesEnd && isAtLineStart)) {
        const scan = this.layoutScanner.scan(dialect.layout, from, to, packs);
        this.layoutHasFailed = from + scan.length < to;
        this.automatonTurns.afterQuickScan(scan);
        return this.acceptInWindow(scan, dialect);
      }
    }
    const isSettled = to === linesEnd || (this.options.isEager && length - from <= LOOK_AHEAD_BYTES);
    const settled = Math.max(isSettled ? to : from, length - LOOK_AHEAD_BYTES);
    this.needsText = from >= settled;
    if (this.needsText) return 0;
    this.layoutHasFailed = false;
    const scan = dialect && this.automaton.scan(dialect, from, this.automatonTurns.next(text, from, length), linePlace);
    const count = dialect && scan?.length ? this.acceptInWindow(scan, dialect) : this.tokenize(from, settled, length);
    const sampleStart = lastLineStart(text, from, this.consumed, isAtLineStart);
    if (sampleStart !== undefined)
      this.lastLayout = layoutOf(decodeText(text, sampleStart, this.consumed)) ?? this.lastLayout;
    return count;
  }

  /** How far plain numbers can be read in a line whose end has not come. A row waits, as its length may matter. */
  private partOfLineEnd(text: Uint8Array, from: number, length: number): number {
    const end = lastSpaceEnd(text, from, length);
    if (length - from > LOOK_AHEAD_BYTES) return end;
    const count = this.options.isEager ? countPlainNumbers(text, from, end) : undefined;
    const { rowWatch } = this;
    return count !== undefined && (!rowWatch?.isOn || count >= rowWatch.numbersLeft) ? end : from;
  }

  private acceptInWindow(scan: Scan, dialect: Dialect): number {
    const from = this.consumed;
    const end = (this.consumed = from + scan.length);
    this.needsText = end === this.filled;
    this.tokenizerTurns.afterQuickScan(scan);
    if (end === from) return 0;
    const endsLine = isLineBreak(this.scanner.text()[end - 1]);
    return this.accept(scan, dialect, endsLine, () => this.scanner.text().subarray(from, end));
  }

  private accept(scan: Scan, { separator }: Dialect, endsLine: boolean, text: () => Uint8Array): number {
    const { count, lineBreaks, lastBreaks } = scan;
    const firstLine = this.tokenizer.line;
    let lines: number[] | undefined;
    this.tokenizer.pass(count, lineBreaks, lastBreaks, endsLine);
    this.isPacked = count > 0 && Boolean(scan.isPacked);
    if (count > 0) this.batchLastLine = this.tokenizer.line - lastBreaks;
    this.batch = { endsLine, lines: () => (lines ??= linesOfNumbers(text(), firstLine, separator)) };
    return count;
  }

  private tokenize(from: number, settled: number, length: number): number {
    const { tokenizer } = this;
    const text = this.scanner.text();
    const stop = Math.max(this.tokenizerTurns.next(text, from, settled), from + 1);
    this.consumed = tokenizer.read(text, from, stop, length, this.scanner.numbers());
    this.fault = tokenizer.fault;
    const { lines } = tokenizer;
    this.batch = { endsLine: !tokenizer.hasNumberOnLine, lines: () => lines };
    this.batchLastLine = lines.at(-1) ?? this.batchLastLine;
    return lines.length;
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
