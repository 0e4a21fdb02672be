import { InputError } from "../support/errors.js";
import { quote } from "../support/text.js";
import { withoutComment } from "./text/lines.js";

/** A line of words. `seen` is the line as `lineAsSeen` gives it. */
export interface WordLine {
  line: number;
  text: string;
  seen: string;
}

/** The fields of a row, in their usual order. Each has the names that stand for it, in small letters and nothing else. */
export type Fields = Readonly<Record<string, RegExp>>;

/** A line of column names. `order` has the field that each column holds, if that is not the usual order. */
export interface ColumnNames {
  line: number;
  order?: readonly number[];
}

const CELL_SEPARATOR = /[,;]/;

function namesIn(seen: string): string[] {
  const plain = withoutComment(seen).replaceAll('"', "");
  const names = plain.split(CELL_SEPARATOR.test(plain) ? CELL_SEPARATOR : /\s/);
  return names.map((name) => name.trim()).filter(Boolean);
}

/** Distinct words, at least one for each column, of which none begins like a number or is mostly digits. */
export function isColumnNames(seen: string, width: number): boolean {
  const names = namesIn(seen);
  return (
    new Set(names).size >= width &&
    names.every((name) => /^[a-z\xc0-\u1fff\u3040-\ud7ff]/i.test(name) && !/^.\d{2,}$/.test(name))
  );
}

/** The field that each name stands for, or −1. A unit in brackets is no part of a name, and a second word may be. */
function fieldsNamed(seen: string, fields: Fields): number[] {
  const names = namesIn(seen.replace(/\([^)]*\)|\[[^\]]*\]/g, "").replace(/(\w) (time|number)/gi, "$1$2"));
  const patterns = Object.values(fields);
  return names.map((name) =>
    patterns.findIndex((pattern) => pattern.test(name.toLowerCase().replace(/[\s._'`-]/g, ""))),
  );
}

/** Whether a title is a row of names, and not a sentence that happens to mention a field. */
export function isRowOfNames({ seen }: WordLine, fields: Fields): boolean {
  const [width, count] = [Object.keys(fields).length, fieldsNamed(seen, fields).length];
  return count === width || (count > width && CELL_SEPARATOR.test(seen));
}

/** Undefined unless the names give every field once, in another order than the usual. */
export function changedOrder({ seen }: WordLine, fields: Fields): number[] | undefined {
  const known = fieldsNamed(seen, fields).filter((field) => field >= 0);
  const isComplete = known.length === Object.keys(fields).length && new Set(known).size === known.length;
  return isComplete && known.some((field, column) => field !== column) ? known : undefined;
}

/** Refuses names that show the columns to be out of order, but do not say what the order is. */
export function readNames(words: WordLine, fields: Fields): ColumnNames {
  const named = fieldsNamed(words.seen, fields);
  const labels = Object.keys(fields);
  const misplaced = named.findIndex((field, column) => field >= 0 && field !== column);
  if (misplaced < 0 || labels.every((_, field) => named.filter((other) => other === field).length === 1))
    return { line: words.line, order: changedOrder(words, fields) };
  const place = `put ${labels[named[misplaced]]} in column ${misplaced + 1}, and not in column ${named[misplaced] + 1}`;
  const detail = `the names ${quote(words.text)} ${place}, but do not say where the others are`;
  throw new InputError("NOT_A_WHOLE_NUMBER", `${detail}; use the names ${labels.join(", ")}`, words.line);
}
