import type { Separator } from "./token.js";

/**
 * All of a line but its numbers, such as `"#","#","#",,` and a CRLF. PLAIN is any white space between any number of
 * numbers.
 */
export type Layout = string;
export const PLAIN: Layout = "";

/** What the tokenizer has found out about how an input is written. A kernel needs it to read on. */
export interface Dialect {
  separator: Separator;
  strict: boolean;
  /** Whether no-break spaces are known to separate numbers, and not thousands. */
  noBreakSpacesSeparate: boolean;
  /** With commas or semicolons: the column of a line's first number, that of its second, and so on. */
  columns: readonly number[];
  /** That of a recent line, which the next lines probably share. */
  layout?: Layout;
}

/** How far a line has been read, between two tokens. */
export interface LinePlace {
  /** A separator counts only once the line has a number. */
  follows: "nothing" | "number" | "separator";
  column: number;
  numbers: number;
}
