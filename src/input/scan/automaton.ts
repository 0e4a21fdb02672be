import { ACTION_BITS, MOST_STATES, WIDEST_COLUMN, type ScanKernel } from "../../kernels.js";
import type { Dialect, LinePlace } from "../text/dialect.js";
import { LOOK_AHEAD_BYTES } from "../text/window.js";
import { stepAfter, type ScanState } from "./grammar.js";
import type { Scan } from "./layout.js";

// Both lead to state 0, at which the kernel stops.
const UNFILLED = 0;
const NO_STEP = 1;
const NO_COLUMN = 0xffff;

const LINE_START: LinePlace = { follows: "nothing", column: 0, numbers: 0 };

/** Scans lines of any form. It fills the kernel's table from the grammar, and only with what the text turns out to need. */
export class Automaton {
  private dialect: Dialect | undefined;
  private states: ScanState[] = [];
  private readonly indexes = new Map<string, number>();

  constructor(private readonly scanner: ScanKernel) {}

  /** Takes whole lines, or else much of a long one. That part ends after a number, before any separator. */
  scan(dialect: Dialect, from: number, to: number, { follows, column, numbers } = LINE_START): Scan {
    const { scanner } = this;
    this.load(dialect);
    const start = this.indexOf({ follows });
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
  private load(dialect: Dialect): void {
    const { separator, noBreakSpacesSeparate, columns } = dialect;
    if (noBreakSpacesSeparate !== this.dialect?.noBreakSpacesSeparate) {
      this.indexes.clear();
      this.states = [{ follows: "nothing" }];
    }
    if (columns !== this.dialect?.columns) {
      const later = separator === "spaces" ? 0 : columns.at(-1) === WIDEST_COLUMN ? WIDEST_COLUMN : NO_COLUMN;
      this.scanner.columns().fill(later).set(columns);
    }
    this.dialect = dialect;
  }

  /** Returns whether there was anything to fill. */
  private fill(transition: number, dialect: Dialect): boolean {
    if (transition === 0 || this.scanner.transitions()[transition] !== UNFILLED) return false;
    const step = stepAfter(this.states[transition >> 8], transition & 255, dialect);
    const next = step ? this.indexOf(step.state) : 0;
    this.scanner.transitions()[transition] = step && next > 0 ? (next << ACTION_BITS) | step.action : NO_STEP;
    return true;
  }

  /** The index of a state's first transition, or 0 if the table has no room for it. */
  private indexOf(state: ScanState): number {
    const key = JSON.stringify(state);
    let index = this.indexes.get(key);
    if (index === undefined && this.states.length < MOST_STATES) {
      index = 256 * (this.states.push(state) - 1);
      this.indexes.set(key, index);
      this.scanner.transitions().fill(UNFILLED, index, index + 256);
    }
    return index ?? 0;
  }
}
