import { SCAN_CAPACITY, WIDEST_COLUMN, type ScanKernel } from "../kernels.js";
import type { Task } from "../support/task.js";
import type { Bytes, RawBytes } from "./bytes/bytes.js";
import type { Heading, ReadingRules } from "./heading/heading.js";
import type { ColumnNames } from "./heading/rows.js";
import { Numbers } from "./numbers.js";
import { RowWatch, type Batch } from "./row-watch.js";
import { layoutOf, PLAIN, type Layout } from "./scan/layout.js";
import type { Dialect, Scan } from "./scan/dialect.js";
import { Scanners } from "./scan/scanners.js";
import { HostReader } from "./text/host-reader.js";
import { decodeText, isLineBreak, lastLineEnd, OPENING_BYTES, TextWindow } from "./text/window.js";

// A slower reader is given twice as much text each time, until a quicker one takes enough to be worth its call.
const FIRST_CELL_BYTES = 64;
const WORTHWHILE_BYTES = { layout: 1024, cells: 256 };
// A longer line has too many numbers for a layout.
const LONGEST_SAMPLE = 512;

export interface TextOptions extends ReadingRules {
  /** Reads a case's last number as soon as a space follows it, as the source may send no more until it has the answer. */
  isEager?: boolean;
  /** The source's text, if it has been opened already. */
  decoded?: Bytes;
  /** Told the milliseconds that each batch took to fetch and scan. */
  onRead?(milliseconds: number): void;
}

/** The numbers in a source. Each line goes to the quickest reader that takes it: the layout's scanner, the cells' scanner, or the host. */
export class TextNumbers extends Numbers {
  readonly window: TextWindow;
  override readonly heading: Heading;
  private readonly host: HostReader;
  private readonly scanners: Scanners;
  private layout: Layout | undefined;
  private layoutHasFailed = false;
  private cellBytes = FIRST_CELL_BYTES;
  private hostBytes = 1;
  private hasBegun = false;
  private batch: Batch = { endsLine: true, lines: () => [] };
  private batchLastLine: number | undefined;
  private rowWatch: RowWatch | undefined;

  constructor(
    scanner: ScanKernel,
    private readonly raw: RawBytes,
    private readonly options: TextOptions = {},
  ) {
    super(scanner);
    // A row waits for the end of its line, as its length may matter.
    const isUrgent = (count: number): boolean =>
      this.host.reader.leastCells === 0 && (!this.rowWatch?.isOn || count >= this.rowWatch.numbersLeft);
    this.window = new TextWindow(scanner, raw, options.decoded, options.isEager ? isUrgent : undefined);
    this.host = new HostReader(this.window, this.doubts, options);
    this.heading = this.host.heading;
    this.scanners = new Scanners(scanner);
  }

  override watchRows(width: number, rowCount = Infinity): RowWatch {
    return (this.rowWatch = new RowWatch(width, rowCount, this.at, () => [this.batch, this.at]));
  }

  override *readNames(rowCount = Infinity): Task<ColumnNames | undefined> {
    const { heading, host, hasBegun } = this;
    if (hasBegun && (this.available > 0 || this.fault)) return undefined;
    // In an open pipe, the end of a line may come after its last number has been read.
    if (!host.isAtLineStart && /^\s*(#|$)/.test((yield* host.peek()) ?? "x")) this.fault = host.read(0).fault;
    if (!host.isAtLineStart || this.fault) return undefined;
    this.hasBegun = true;
    const names = yield* hasBegun ? heading.readAboveRows() : heading.readStart();
    if (!hasBegun && !names && !this.options.isPlan) this.doubts.push(...heading.titles.doubts());
    if (!names) return undefined;
    host.beginRows(names, rowCount);
    this.layout = undefined;
    return names;
  }

  override get knownBytes(): number {
    return this.raw.totalBytes ?? this.raw.bytesRead;
  }

  override *isReady(): Task<boolean> {
    const { bytes } = this.window;
    // A source of known length is all there.
    return this.raw.totalBytes !== undefined || (bytes?.isReady !== undefined && (yield* bytes.isReady()));
  }

  lastLine(): number | undefined {
    return this.at === this.count ? this.batchLastLine : this.batch.lines()[this.at - 1];
  }

  protected *fill(packs: boolean): Task<number> {
    const { window, host } = this;
    const began = this.options.onRead ? performance.now() : 0;
    this.rowWatch?.leave(this.batch, this.count);
    this.batch = { endsLine: true, lines: () => [] };
    if (!this.hasBegun) yield* this.readNames();
    let count = 0;
    while (count === 0 && !this.fault) {
      const { reader } = host;
      if (window.from < window.to) count = this.readWindow(packs);
      else {
        const scanned = this.takeScanned(packs);
        if (scanned !== undefined) yield { stage: "reading", done: this.raw.bytesRead, total: this.raw.totalBytes };
        else if (!(yield* window.refill())) {
          this.fault = reader.findUnfinished?.();
          break;
        }
        count = scanned ?? 0;
      }
      if (host.reader !== reader) this.layout = undefined;
    }
    this.options.onRead?.(performance.now() - began);
    return count;
  }

  /** Undefined unless a kernel may take over from the host. */
  private get dialect(): Dialect | undefined {
    const { separator, columns, leastCells } = this.host.reader;
    if (this.host.column === undefined || columns.length > WIDEST_COLUMN) return undefined;
    const { strict = false, vocabulary } = this.options;
    const layout = this.layout ?? (separator === " " && leastCells === 0 ? PLAIN : undefined);
    return { separator, columns, leastCells, strict, layout, namesHint: vocabulary?.hint?.source };
  }

  /** Takes another thread's scan of the next lines, if a kernel here would be given just those. */
  private takeScanned(packs: boolean): number | undefined {
    const { window, host } = this;
    const isReady = window.isEmpty && host.isAtLineStart && window.openingLength === OPENING_BYTES;
    const dialect = isReady && host.numbersLeft >= SCAN_CAPACITY ? this.dialect : undefined;
    const scan = dialect && window.bytes?.readScanned?.(this.scanner, dialect);
    if (!scan) return undefined;
    if (scan.isPacked && !packs) this.scanner.unpack?.(scan.count);
    scan.isPacked &&= packs;
    return this.accept(scan, dialect, true, () => scan.text());
  }

  private readWindow(packs: boolean): number {
    const { window, host, dialect, scanners } = this;
    const [text, { from }] = [this.scanner.text(), window];
    // A number takes two bytes or more, so this keeps a kernel from reading past the end of a table.
    const most = from + 2 * host.numbersLeft;
    const to = most < window.to ? lastLineEnd(text, from, most) : window.to;
    const layout = this.layoutHasFailed || to === from ? undefined : dialect?.layout;
    const fits = layout === PLAIN ? text[to - 1] <= 32 : host.isAtLineStart && isLineBreak(text[to - 1]);
    if (dialect && layout && fits) {
      const scan = scanners.scanLaidOut(layout, from, to, packs);
      this.layoutHasFailed = from + scan.length < to;
      if (scan.length >= WORTHWHILE_BYTES.layout) this.cellBytes = FIRST_CELL_BYTES;
      return this.acceptInWindow(scan, dialect);
    }
    this.layoutHasFailed = false;
    const { isAtLineStart, reader } = host;
    const scan =
      dialect && scanners.scanCells(dialect, from, Math.min(window.endAfter(this.cellBytes), to), host.column ?? 0);
    this.cellBytes = scan?.length ? Math.min(2 * this.cellBytes, text.length) : FIRST_CELL_BYTES;
    const count = dialect && scan?.length ? this.acceptInWindow(scan, dialect) : this.readByHost();
    const sampleStart = lastLineEnd(text, Math.max(from, window.from - LONGEST_SAMPLE), window.from - 1);
    if (sampleStart === from ? isAtLineStart : isLineBreak(text[sampleStart - 1]))
      this.layout = layoutOf(decodeText(text.subarray(sampleStart, window.from)), reader) ?? this.layout;
    return count;
  }

  private readByHost(): number {
    const { numbers, lines, fault } = this.host.read(this.window.from + this.hostBytes);
    this.hostBytes = Math.min(2 * this.hostBytes + 16, SCAN_CAPACITY);
    this.scanner.numbers().set(numbers);
    this.fault = fault;
    this.batch = { endsLine: this.host.isAtLineStart || fault !== undefined, lines: () => lines };
    this.batchLastLine = lines.at(-1) ?? this.batchLastLine;
    return numbers.length;
  }

  private acceptInWindow(scan: Scan, dialect: Dialect): number {
    const { from } = this.window;
    const end = (this.window.from += scan.length);
    if (scan.length >= WORTHWHILE_BYTES.cells) this.hostBytes = 1;
    if (end === from) return 0;
    return this.accept(scan, dialect, isLineBreak(this.scanner.text()[end - 1]), () =>
      this.scanner.text().subarray(from, end),
    );
  }

  private accept(scan: Scan, dialect: Dialect, endsLine: boolean, text: () => Uint8Array): number {
    const firstLine = this.host.line;
    let lines: number[] | undefined;
    this.host.pass(scan, endsLine);
    this.isPacked = scan.count > 0 && Boolean(scan.isPacked);
    if (scan.count > 0) this.batchLastLine = this.host.line - scan.lastBreaks;
    this.batch = { endsLine, lines: () => (lines ??= linesOfNumbers(decodeText(text()), firstLine, dialect)) };
    return scan.count;
  }
}

/** The line of each number in some text that a kernel has taken. */
function linesOfNumbers(text: string, firstLine: number, { columns, leastCells }: Dialect): number[] {
  const width = columns.replaceAll("x", "").length;
  return text.split(/\r\n?|\n/).flatMap((line, at) => {
    const inTable = /^\s*(#\s|#?$)/.test(line) ? 0 : width;
    const count = leastCells > 0 ? inTable : (line.replace(/#.*/s, "").match(/\d[\d.e+-]*/gi)?.length ?? 0);
    return Array<number>(count).fill(firstLine + at);
  });
}
