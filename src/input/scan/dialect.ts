import type { LineForm } from "../text/cells.js";
import type { Layout } from "./layout.js";

/** What the host has found out about how an input is written. A kernel needs it to read on, on any thread. */
export interface Dialect extends LineForm {
  strict: boolean;
  /** That of a recent line, which the next lines probably share. */
  layout?: Layout;
  /** The source of a pattern for the comments that may be rows of names. */
  namesHint?: string;
}

/** Whether all that the kernels take in an earlier dialect is still right in this one. */
export function allows(dialect: Dialect, { separator, leastCells, columns }: Dialect): boolean {
  return dialect.separator === separator && dialect.leastCells === leastCells && dialect.columns.startsWith(columns);
}

/** What a kernel made of some text. */
export interface Scan {
  /** How many bytes it took, and the numbers and line breaks in them. */
  length: number;
  count: number;
  lineBreaks: number;
  /** The line breaks after its last number. */
  lastBreaks: number;
  /** The column in which it stopped. */
  column?: number;
  /** Whether the numbers are still 32-bit integers. */
  isPacked?: boolean;
}
