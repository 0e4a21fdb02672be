// How a row of names fits the line below it.
import { isBlank, splitRow, type LineForm } from "../text/cells.js";
import { letters, rowWithComment } from "../text/unicode.js";
import type { Names } from "./names.js";

/** A row of names that has been read. */
export interface ColumnNames {
  line: number;
  /** The fields that the rows give, from left to right. */
  order: readonly string[];
  isUsual: boolean;
  /** The names of the ignored columns that begin with a number. */
  otherNumbers: string[];
  /** Unless it is a table's, the numbers may lie on their lines in any way. */
  form: LineForm;
}

/** The first line under some words, which another program may have written with another separator. */
export function shapeOf(
  row: string,
  ofWords: string,
): { separator: string; cells: string[]; all: number; filled: number; used: number } {
  const spaced = row.replaceAll("\xa0", " ");
  const data = spaced.includes("#") ? spaced.replace(rowWithComment(), "$1") : spaced;
  const outside = data.replace(/"[^"]*"/g, "");
  const choices = ofWords === " " ? (/\d\s+\d/.test(outside) ? [] : [",", ";"]) : [ofWords, ",", ";"];
  const separator = outside.includes('"') ? ofWords : (choices.find((one) => outside.includes(one)) ?? " ");
  const { cells, rest } = splitRow(data, separator);
  const isUsed = cells.map((cell) => !isBlank(cell));
  return {
    separator,
    cells,
    all: rest ? Infinity : cells.length,
    filled: isUsed.lastIndexOf(true) + 1,
    used: isUsed.filter(Boolean).length,
  };
}

/** Whether some names at the start belong to this row. Otherwise they are a title above plain numbers. */
export function areAbove(
  { words, likelihood, isBare, form }: Names,
  row: string | undefined,
  isPlan: boolean,
): boolean {
  // Such rows can only be a table's. But a line of JSON could pass for names.
  if (form.plainWidth === 0 && !row?.match(letters())) return !/":/.test(words.text);
  if (row === undefined) return likelihood === "sure";
  const { length } = words.cells;
  const { separator, filled, all } = shapeOf(row, words.separator);
  if (filled <= length && length <= all) return true;
  const isFaultyRow = filled !== form.plainWidth && filled > 1 && filled <= length + 1 && separator === words.separator;
  return likelihood === "sure" && ((isPlan && isBare) || isFaultyRow);
}

/** If the rows are `counted`, one that is lost will be missed. Only then may they be written more freely. */
export function readColumns(names: Names, row: string, isCounted: boolean): ColumnNames {
  names.check(isCounted);
  const { words, order, isUsual, isBare, form } = names;
  const { separator, cells, all, used } = shapeOf(row, words.separator);
  const otherNumbers = words.cells.filter(
    (_, at) => !names.columns[at] && /^["+]*\d[\d.e+]*"?$/i.test(cells[at] ?? ""),
  );
  const read = { line: words.line, order, isUsual, otherNumbers };
  // One cell more than the names is an index that has no name, which a table refuses as such.
  if (isBare && isCounted && (used !== order.length + 1 || order.length === 1))
    return {
      ...read,
      form: { separator: used === 3 && /[,;]/.test(separator) ? separator : "", columns: "", leastCells: 0 },
    };
  const columns = names.columns.map((field) => (!field ? "x" : form.needed.includes(field) ? "n" : "o")).join("");
  const mayBeShort = isCounted && (all < columns.length || /^n+x*$/.test(columns));
  const leastCells = mayBeShort ? columns.replace(/x+$/, "").length : columns.length;
  return {
    ...read,
    form: { separator: isBare && separator === "\t" ? " " : separator, columns, leastCells, isCounted },
  };
}
