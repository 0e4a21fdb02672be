import { ACTION_BITS, MOST_STATES, WIDEST_COLUMN, type ScanKernel } from "../../kernels.js";
import type { Dialect, LinePlace } from "../text/dialect.js";
import { LOOK_AHEAD_BYTES } from "../text/window.js";
import { stepAfter, type ScanState } from "./grammar.js";
import type { Scan } from "./layout.js";

// Neither has an action, so the kernel stops at both.
const UNFILLED = 0;
const NO_STEP = 1;
const NO_COLUMN = 0xffff;

// The first states, so that a full table has them too.
const STARTS = ["nothing", "number", "separator"] as const;
const LINE_START: LinePlace = { follows: "nothing", column: 0, numbers: 0 };

/** Scans lines of any form. It fills the kernel's table from the grammar, and only with what the text turns out to need. */
export class Automaton {
  private noBreakSpacesSeparate: boolean | undefined;
  private columnCount: number | undefined;
  private states: ScanState[] = [];
  private readonly indexes = new Map<string, number>();

  constructor(private readonly scanner: ScanKernel) {}

  /** Takes whole lines, or else much of a long one. That part ends after a number, before any separator. */
  scan(dialect: Dialect, from: number, to: number, { follows, column, numbers } = LINE_START): Scan {
    const { scanner } = this;
    this.load(dialect);
    const start = 256 * STARTS.indexOf(follows);
    for (;;) {
      const count = scanner.scanAny(from, to, start, Math.min(column, WIDEST_COLUMN), Math.min(numbers, WIDEST_COLUMN));
      const [end, lineBreaks] = [scanner.scannedTo(), scanner.lineBreaks()];
      const hasFilled = this.fill(scanner.stoppedAtTransition(), dialect);
      if (lineBreaks > 0) return { length: end - from, count, lineBreaks, lastBreaks: scanner.breaksAfterNumbers() };
      if (end - from > LOOK_AHEAD_BYTES) {
        const hasSeparator = ",;".includes(String.fromCharCode(scanner.text()[end - 1]));
        return { length: end - from - Number(hasSeparator), count, lineBreaks, lastBreaks: 0 };
      }
      if (!hasFilled) return { length: 0, count: 0, lineBreaks, lastBreaks: 0 };
    }
  }

  /** An input's dialect changes only by allowing more. */
  private load({ separator, noBreakSpacesSeparate, columns }: Dialect): void {
    if (noBreakSpacesSeparate !== this.noBreakSpacesSeparate) {
      this.indexes.clear();
      this.states = [];
      for (const follows of STARTS) this.indexOf({ follows });
    }
    if (columns.length !== this.columnCount) {
      const later = separator === "spaces" ? 0 : columns.at(-1) === WIDEST_COLUMN ? WIDEST_COLUMN : NO_COLUMN;
      this.scanner.columns().fill(later).set(columns);
    }
    this.noBreakSpacesSeparate = noBreakSpacesSeparate;
    this.columnCount = columns.length;
  }

  /** Returns whether there was anything to fill. */
  private fill(transition: number, dialect: Dialect): boolean {
    if (this.scanner.transitions()[transition] !== UNFILLED) return false;
    const step = stepAfter(this.states[transition >> 8], transition & 255, dialect);
    const next = step ? this.indexOf(step.state) : undefined;
    this.scanner.transitions()[transition] = step && next !== undefined ? (next << ACTION_BITS) | step.action : NO_STEP;
    return true;
  }

  /** The index of a state's first transition, or undefined if the table has no room for it. */
  private indexOf(state: ScanState): number | undefined {
    const key = JSON.stringify(state);
    let index = this.indexes.get(key);
    if (index === undefined && this.states.length < MOST_STATES) {
      index = 256 * (this.states.push(state) - 1);
      this.indexes.set(key, index);
      this.scanner.transitions().fill(UNFILLED, index, index + 256);
    }
    return index;
  }
}
