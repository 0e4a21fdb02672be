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

/** A line of column names. */
export interface ColumnNames {
  line: number;
  /** How many of the fields it names. */
  knownCount: number;
  /** The field that each column holds, if that is not the usual order. */
  order?: readonly number[];
}

const CELL_SEPARATOR = /[,;]/;
const UNIT = /\([^)]*\)|\[[^\]]*\]/g;
const SENTENCE = /^[A-Z][a-z]*( [a-z]+)+\.?$/;

function namesIn(seen: string): string[] {
  const plain = withoutComment(seen).replaceAll('"', "");
  const names = plain.split(CELL_SEPARATOR.test(plain) ? CELL_SEPARATOR : /\s/);
  return names.map((name) => name.trim()).filter(Boolean);
}

/** Distinct words, at least one for each column, of which none begins like a number or is mostly digits. */
export function isColumnNames(seen: string, width: number): boolean {
  return [namesIn(seen), namesIn(seen.replace(UNIT, ""))].some(
    (names) =>
      new Set(names).size >= width &&
      names.every((name) => /^[a-z\xc0-\u1fff\u3040-\ud7ff]/i.test(name) && !/^.\d{2,}$/.test(name)),
  );
}

/** In small letters, with no unit or punctuation. The word "time" or "number" belongs to the name before it. */
function bareNamesIn(seen: string): string[] {
  const names = namesIn(seen.replace(UNIT, "").replace(/(\w) (time|number)/gi, "$1$2"));
  return names.map((name) => name.toLowerCase().replace(/[\s._:'`-]/g, ""));
}

/** The field that each name stands for, or −1. */
function fieldsNamed(seen: string, fields: Fields): number[] {
  return bareNamesIn(seen).map((name) => Object.values(fields).findIndex((pattern) => pattern.test(name)));
}

/** The same for a name that only mentions a field, as "register_id" does. That is too little to read a column by. */
function fieldsMentioned(seen: string, fields: Fields): number[] {
  const stems = Object.keys(fields).map((label) => label.replace(/(-.*|al|s)$/, ""));
  return bareNamesIn(seen).map((name, column) =>
    name.includes(stems.at(column) ?? " ") ? column : stems.findIndex((stem) => name.includes(stem)),
  );
}

/** Whether a title is a row of names, and not a sentence that happens to mention a field. */
export function isRowOfNames({ seen }: WordLine, fields: Fields): boolean {
  const [width, named] = [Object.keys(fields).length, fieldsNamed(seen, fields)];
  if (SENTENCE.test(seen) && named[0] < 0) return false;
  return named.length === width || (named.length > width && CELL_SEPARATOR.test(seen));
}

/** The fields in the order of their names, if each is named once. */
function fullOrder(seen: string, fields: Fields): number[] | undefined {
  const known = fieldsNamed(seen, fields).filter((field) => field >= 0);
  return known.length === Object.keys(fields).length && new Set(known).size === known.length ? known : undefined;
}

const isMisplaced = (field: number, column: number): boolean => field >= 0 && field !== column;

export function givesAnotherOrder(title: WordLine, fields: Fields): boolean {
  return isRowOfNames(title, fields) && Boolean(fullOrder(title.seen, fields)?.some(isMisplaced));
}

/** Refuses names that show the columns to be out of order, but do not say for certain what the order is. */
export function readNames({ seen, text, line }: WordLine, fields: Fields): ColumnNames {
  const labels = Object.keys(fields);
  const known = fieldsNamed(seen, fields).filter((field) => field >= 0);
  const order = fullOrder(seen, fields);
  const mentioned = fieldsMentioned(seen, fields);
  const column = mentioned.findIndex(isMisplaced);
  if (order ? !order.some(isMisplaced) : column < 0) return { line, knownCount: new Set(known).size };
  // Another name among these could be that of a column with numbers.
  if (order?.every((field, at) => mentioned[at] === field)) return { line, knownCount: order.length, order };
  const place = `put ${labels[mentioned[column]]} in column ${column + 1}, and not in column ${mentioned[column] + 1}`;
  const detail = `the names ${quote(text)} ${place}, but leave the order in doubt`;
  throw new InputError("NOT_A_WHOLE_NUMBER", `${detail}; use just the names ${labels.join(", ")}`, line);
}
