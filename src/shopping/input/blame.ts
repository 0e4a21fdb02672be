import type { RowWatch } from "../../input/row-watch.js";
import type { OpeningLines } from "../../problem.js";
import { InputError, isMiscount } from "../../support/errors.js";
import { counted } from "../../support/text.js";

// Numbers in the wrong columns break a rule within a few rows.
const ROWS_TO_SHOW_SHIFT = 8;
const TABLE_ADVICE = "; a table needs a row of names, such as arrival,service,register";

/** A refusal of the rows, or else one of the earlier line that caused it. */
export function findCause(error: unknown, customerCount: number, watch: RowWatch | undefined): unknown {
  const odd = isMiscount(error) ? watch?.blame(error.line) : undefined;
  return odd && odd.rowsBefore < customerCount ? wrongRow(odd.rowsBefore + 1, odd.count, odd.line) : error;
}

/** Where a store has a line for each row: a first line of the wrong length, or the first of rows that all have one. */
export function blameLines({ lines, isWhole }: OpeningLines, faultLine: number): InputError | undefined {
  const widths = lines.map(({ numbers }) => numbers.length);
  for (let at = 0; at + 1 < lines.length; at += 1 + lines[at].numbers[1]) {
    const [width, rowWidth] = [widths[at], widths[at + 1]];
    if (width !== 5) {
      // After a whole case, three numbers are more likely a row too many.
      const isShifted = width % 3 !== 2 && width < 8 && rowWidth === 3 && (at === 0 || width !== 3);
      // A lone number at the end may be the expected output.
      const later = widths.slice(at, widths.at(-1) === 1 ? -1 : undefined);
      if (!isShifted || later.some((other) => ![3, 5, width].includes(other))) return undefined;
      const detail = `the header has ${counted(width, "number")}, but must have 5, which are N M K D S${at === 0 && width === 3 ? TABLE_ADVICE : ""}`;
      return new InputError(width < 5 ? "TOO_FEW_NUMBERS" : "TOO_MANY_NUMBERS", detail, lines[at].line);
    }
    const customerCount = lines[at].numbers[1];
    const rows = widths.slice(at + 1, at + 1 + customerCount);
    if (rows.some((other) => other !== rowWidth)) return undefined;
    if (rows.length === 0 || rowWidth === 3) continue;
    const showsAtOnce = faultLine <= (lines.at(at + ROWS_TO_SHOW_SHIFT)?.line ?? 0);
    const hasLineForEach =
      rows.length === customerCount ? (widths.at(at + 1 + customerCount) ?? 5) === 5 : !isWhole && showsAtOnce;
    return hasLineForEach && [2, 4, 5].includes(rowWidth) ? wrongRow(1, rowWidth, lines[at + 1].line) : undefined;
  }
  return undefined;
}

function wrongRow(customer: number, width: number, line: number): InputError {
  const detail = `the row of customer ${customer} has ${counted(width, "number")}, but must have 3`;
  const advice =
    customer === 1 && width > 3 ? "; to ignore a column such as an index, put a row of names above the rows" : "";
  return new InputError(width < 3 ? "TOO_FEW_NUMBERS" : "TOO_MANY_NUMBERS", detail + advice, line);
}
