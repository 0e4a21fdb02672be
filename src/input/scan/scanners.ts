import { GAP_BYTES, WIDEST_COLUMN, type ScanKernel } from "../../kernels.js";
import { decodeText, isLineBreak, lastLineEnd } from "../text/window.js";
import { allows, type Dialect, type Scan } from "./dialect.js";
import type { Layout } from "./layout.js";

/** Drives the kernels that scan. Each takes what it can of the window's text, and stops before a line that it cannot. */
export class Scanners {
  private layout: Layout | undefined;
  private dialect: Dialect | undefined;

  constructor(private readonly scanner: ScanKernel) {}

  /** The quickest way. The text ends in white space; and in any layout but the plain one, it is whole lines. */
  scanLaidOut(layout: Layout, from: number, to: number, mayPack: boolean): Scan {
    const { scanner } = this;
    const { gaps, kept } = layout;
    if (layout !== this.layout) {
      const padded = gaps.map((gap) => `${gap}1`.padEnd(GAP_BYTES - 1) + String.fromCharCode(gap.length));
      new TextEncoder().encodeInto(padded.join(""), scanner.gaps());
      this.layout = layout;
    }
    const [width, packs] = [gaps.length - 1, mayPack && !kept];
    let count = width > 0 ? scanner.scanLaidOut(from, to, width, packs) : scanner.scanPlain(from, to, packs);
    if (kept) count = keepPlaces(scanner.numbers(), count, width, kept);
    const [text, end] = [scanner.text(), scanner.scannedTo()];
    let lastBreaks = 0;
    for (let at = end - 1; count > 0 && (text[at] ^ 48) > 9; at--) {
      if (isLineBreak(text[at]) && !(text[at] === 13 && at + 1 < end && text[at + 1] === 10)) lastBreaks++;
    }
    const isPacked = Boolean(scanner.isPacked?.());
    return { length: end - from, count, lineBreaks: scanner.lineBreaks(), lastBreaks, isPacked };
  }

  scanCells(dialect: Dialect, from: number, to: number, column: number): Scan {
    const { scanner } = this;
    const { separator, leastCells, strict, namesHint } = dialect;
    if (to === from) return { length: 0, count: 0, lineBreaks: 0, lastBreaks: 0 };
    this.load(dialect);
    const count = scanner.scanCells(from, to, separator.charCodeAt(0), column, leastCells, strict);
    const text = scanner.text().subarray(from, scanner.scannedTo());
    // The kernel passes over all comments, so the text is cut before one that the host must see.
    const namesAt = namesHint && scanner.passedWords() ? decodeText(text).search(new RegExp(namesHint, "i")) : -1;
    if (namesAt >= 0) return this.scanCells(dialect, from, from + lastLineEnd(text, 0, namesAt), column);
    const [lineBreaks, lastBreaks] = [scanner.lineBreaks(), scanner.breaksAfterNumbers()];
    return { length: text.length, count, lineBreaks, lastBreaks, column: scanner.scannedColumn() };
  }

  private load(dialect: Dialect): void {
    const { separator, columns, leastCells } = dialect;
    if (this.dialect && allows(this.dialect, dialect) && allows(dialect, this.dialect)) return;
    const isFull = leastCells === 0 && (separator === " " || columns.length >= WIDEST_COLUMN);
    const table = this.scanner.columns().fill((isFull ? "n" : "e").charCodeAt(0));
    new TextEncoder().encodeInto(columns.replaceAll("o", "n"), table);
    this.dialect = dialect;
  }
}

/** Moves the kept numbers of each row together, and returns their count. */
function keepPlaces(numbers: Float64Array, count: number, width: number, kept: readonly number[]): number {
  let length = 0;
  for (let row = 0; row < count; row += width) {
    for (let at = 0; at < kept.length; at++) numbers[length++] = numbers[row + kept[at]];
  }
  return length;
}
