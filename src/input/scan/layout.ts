import { GAP_BYTES, MOST_COLUMNS, type ScanKernel } from "../../kernels.js";
import { PLAIN, type Layout } from "../text/dialect.js";

// The gap, a digit and the length must fit.
const LONGEST_GAP = GAP_BYTES - 2;

/** What a kernel made of some text. */
export interface Scan {
  /** How many bytes it took, and the numbers and line breaks in them. */
  length: number;
  count: number;
  lineBreaks: number;
  /** The line breaks after its last number. */
  lastBreaks: number;
  /** Whether the numbers are still 32-bit integers. */
  isPacked?: boolean;
}

/** The layout of a whole line that has been read without fault, unless the kernel could not follow it. */
export function layoutOf(line: string): Layout | undefined {
  // Up to two zeros after a point mean the same after any digits. Three may be thousands.
  const layout = line.replace(/\d+(\.0{0,2}(?!\d))?/g, (_, point = "") => `#${point as string}`);
  if (!/^([ \t,;"+]*#(\.0{0,2})?)+[ \t,;"]*(\r\n?|\n)$/.test(layout) || line.includes("#")) return undefined;
  const gaps = gapsOf(layout);
  return gaps.length <= MOST_COLUMNS + 1 && gaps.every(({ length }) => length <= LONGEST_GAP) ? layout : undefined;
}

function gapsOf(layout: Layout): string[] {
  const gaps = layout.split("#");
  gaps[gaps.length - 1] += gaps[0];
  return gaps;
}

/** Scans lines that share a layout, which is the quickest way. It tells the kernel of each change of layout. */
export class LayoutScanner {
  private layout = PLAIN;
  private columns = 0;

  constructor(private readonly scanner: ScanKernel) {}

  /** The text ends in white space; and in any layout but PLAIN, it is whole lines. */
  scan(layout: Layout, from: number, to: number, packs: boolean): Scan {
    const { scanner } = this;
    if (layout !== PLAIN && layout !== this.layout) this.load(layout);
    const count =
      layout === PLAIN ? scanner.scanPlain(from, to, packs) : scanner.scanLaidOut(from, to, this.columns, packs);
    const text = scanner.text();
    const end = scanner.scannedTo();
    let lastBreaks = 0;
    for (let at = end - 1; count > 0 && !isDigit(text[at]); at--) if (endsLine(text, at, end)) lastBreaks++;
    return {
      length: end - from,
      count,
      lineBreaks: scanner.lineBreaks(),
      lastBreaks,
      isPacked: Boolean(scanner.isPacked?.()),
    };
  }

  private load(layout: Layout): void {
    const gaps = gapsOf((this.layout = layout));
    const padded = gaps.map((gap) => `${gap}1`.padEnd(GAP_BYTES - 1) + String.fromCharCode(gap.length));
    new TextEncoder().encodeInto(padded.join(""), this.scanner.gaps());
    this.columns = gaps.length - 1;
  }
}

function isDigit(byte: number): boolean {
  return byte >= 48 && byte <= 57;
}

function endsLine(text: Uint8Array, at: number, end: number): boolean {
  return text[at] === 10 || (text[at] === 13 && (at + 1 === end || text[at + 1] !== 10));
}
