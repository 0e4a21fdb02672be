import type { Fault } from "../fault.js";
import type { LineForm } from "./cells.js";
import type { LinePiece } from "./window.js";

/** What the host has made of some lines. */
export interface LinesRead {
  numbers: number[];
  /** The line of each. */
  lines: number[];
}

/** The host's reader of lines. It alone decides what is refused and why, and the kernels may only be quicker. */
export interface LineReader extends LineForm {
  /** The column in which a kernel may take over, if one may. */
  readonly column: number | undefined;
  /** Reads as far as any comment, and returns that or a fault. `index` numbers came before. */
  read(piece: LinePiece, line: number, index: number, into: LinesRead): Fault | string;
  /** Moves past what a kernel has read. */
  pass?(count: number, lineBreaks: number, column: number): void;
  /** At the end of the text. */
  findUnfinished?(): Fault | undefined;
}
