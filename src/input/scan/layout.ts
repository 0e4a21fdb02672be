import { GAP_BYTES, MOST_COLUMNS } from "../../kernels.js";
import { splitRow, type LineForm } from "../text/cells.js";

// The gap, a digit and the length must fit.
const LONGEST_GAP = GAP_BYTES - 2;

/** All of a line but its numbers. */
export interface Layout {
  /** What opens the line, and then what follows each number. The last gap goes on to open the next line. */
  gaps: readonly string[];
  /** The places of the numbers that count, if a table ignores others. */
  kept?: readonly number[];
}

/** Any white space between any number of numbers. */
export const PLAIN: Layout = { gaps: [] };

/** The layout of a whole line that has been read without fault, unless the kernel could not follow it. */
export function layoutOf(line: string, { separator, columns, leastCells }: LineForm): Layout | undefined {
  if (line.includes("#") || !/^[^]*\d[^]*[\r\n]$/.test(line)) return undefined;
  if (separator === " " && leastCells === 0 && !/[^\d\s]/.test(line)) return PLAIN;
  // Up to two zeros after a point mean the same after any digits. Three may be thousands.
  const text = line.replace(/\d+(\.0{0,2}(?!\d))?/g, "#$1");
  if (!/^([ \t,;"+]*#(\.0{0,2})?)+[ \t,;"]*(\r\n?|\n)$/.test(text)) return undefined;
  const gaps = text.split("#");
  gaps[gaps.length - 1] += gaps[0];
  if (gaps.length > MOST_COLUMNS + 1 || gaps.some(({ length }) => length > LONGEST_GAP)) return undefined;
  if (leastCells === 0) return { gaps };

  const { cells, rest } = splitRow(text.replaceAll("#", "1").replace(/[\r\n]+/, ""), separator, columns);
  const isKept = cells.flatMap((cell, column) => (cell.match(/1/g) ?? []).map(() => columns[column] !== "x"));
  const kept = [...isKept.keys()].filter((place) => isKept[place]);
  if (rest !== "" || kept.length !== columns.replaceAll("x", "").length) return undefined;
  return kept.length < isKept.length ? { gaps, kept } : { gaps };
}
