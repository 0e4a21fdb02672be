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

/** A line's names. If they `areWords`, split at single spaces, a column may have several. */
interface Names {
  names: string[];
  areWords: boolean;
}

const CELL_SEPARATOR = /[,;]/;
// Tabs, or else quotes and wide gaps, show where a name of several words ends.
const WIDE_GAPS = [/\t/, /"\s|\s"|\s\s/];
const UNIT = / *(\([^)]*\)|\[[^\]]*\])/g;
const SENTENCE = /^[A-Z][a-z]*( [a-z]+)+\.?$/;

function split(line: string, separator: RegExp): string[] {
  return line
    .split(separator)
    .map((name) => name.replaceAll('"', "").trim())
    .filter(Boolean);
}

/** Distinct words, at least one for each column, of which none begins like a number or is mostly digits. */
function areDistinctWords(line: string, width: number): boolean {
  const names = split(line, CELL_SEPARATOR.test(line) ? CELL_SEPARATOR : /\s/);
  return (
    new Set(names).size >= width &&
    names.every((name) => /^[a-z\xc0-\u1fff\u3040-\ud7ff]/i.test(name) && !/^.\d{2,}$/.test(name))
  );
}

/** In small letters, with no punctuation but the brackets of a unit. The word "time" or "number" belongs to the name before it. */
function namesIn(seen: string, fields: Fields): Names {
  const line = withoutComment(seen)
    .replace(UNIT, (unit) => `(${unit.replace(/\W/g, "")})`)
    .replace(/(\w) (time|number)/gi, "$1$2");
  const separator = CELL_SEPARATOR.test(line)
    ? CELL_SEPARATOR
    : WIDE_GAPS.find((gap) => split(line, gap).length >= Object.keys(fields).length);
  const names = split(line, separator ?? /\s/).map((name) => name.toLowerCase().replace(/[\s._:'`-]/g, ""));
  return { names, areWords: !separator };
}

/** The field that each name stands for, or −1. */
function fieldsNamed({ names }: Names, fields: Fields): number[] {
  return names.map((name) => Object.values(fields).findIndex((pattern) => pattern.test(name.replace(UNIT, ""))));
}

/**
 * The same, but a name may only mention its field, as "register_id" does. That is too little to read a column by, and
 * means nothing if the field's own column has its name.
 */
function fieldsMentioned(line: Names, fields: Fields): number[] {
  const named = fieldsNamed(line, fields);
  const stems = Object.keys(fields).map((label) => label.replace(/(-.*|al|s)$/, ""));
  return line.names.map((name, column) => {
    if (named[column] >= 0) return named[column];
    if (name.includes(stems.at(column) ?? " ")) return column;
    return stems.findIndex((stem, field) => name.includes(stem) && named[field] !== field);
  });
}

/** Whether a line that stands among the data is one of column names, and not a row with a mistake in it. */
export function isColumnNames(seen: string, fields: Fields): boolean {
  const readings = [seen, seen.replace(UNIT, "")].map(withoutComment);
  if (readings.some((line) => areDistinctWords(line, Object.keys(fields).length))) return true;
  return !/(^|[\s,;"])\d/.test(readings[1]) && knownFields(namesIn(seen, fields), fields).length > 1;
}

/** Whether a title is a row of names, and not a sentence that happens to mention a field. */
export function isRowOfNames({ seen }: WordLine, fields: Fields): boolean {
  const [width, line] = [Object.keys(fields).length, namesIn(seen, fields)];
  if (SENTENCE.test(seen) && fieldsNamed(line, fields)[0] < 0) return false;
  return line.names.length === width || (line.names.length > width && !line.areWords);
}

/** Whether a title has no words but units, as a line under a row of names may. */
export function isUnderline({ seen }: WordLine): boolean {
  return !/\p{L}/u.test(seen.replace(UNIT, ""));
}

function knownFields(line: Names, fields: Fields): number[] {
  return fieldsNamed(line, fields).filter((field) => field >= 0);
}

/** The fields in the order of their names, if each is named once. */
function fullOrder(line: Names, fields: Fields): number[] | undefined {
  const known = knownFields(line, fields);
  return known.length === Object.keys(fields).length && new Set(known).size === known.length ? known : undefined;
}

const isUsual = (order: readonly number[]): boolean => order.every((field, column) => field === column);

export function givesAnotherOrder(title: WordLine, fields: Fields): boolean {
  return isRowOfNames(title, fields) && !isUsual(fullOrder(namesIn(title.seen, fields), fields) ?? []);
}

/** The first name that cannot be in its field's usual column, however the `spare` words are shared among the columns. */
function firstMisplaced(mentioned: readonly number[], spare: number): number {
  let [fieldBefore, spareBefore] = [0, 0];
  return mentioned.findIndex((field, at) => {
    if (field < 0) return false;
    const fits = field >= fieldBefore && at - field >= spareBefore && at - field <= spare;
    [fieldBefore, spareBefore] = [field, at - field];
    return !fits;
  });
}

/** Refuses names that show the columns to be out of order, but do not say for certain what the order is. */
export function readNames({ seen, text, line }: WordLine, fields: Fields): ColumnNames {
  const labels = Object.keys(fields);
  const names = namesIn(seen, fields);
  const order = fullOrder(names, fields);
  const mentioned = fieldsMentioned(names, fields);
  const at = firstMisplaced(mentioned, names.areWords ? Math.max(mentioned.length - labels.length, 0) : 0);
  if (order ? isUsual(order) : at < 0) return { line, knownCount: new Set(knownFields(names, fields)).size };
  // Another name among these could be that of a column with numbers.
  if (order?.every((field, column) => mentioned[column] === field)) return { line, knownCount: order.length, order };
  const field = mentioned[at];
  const place = names.areWords && mentioned.length > labels.length ? "elsewhere" : `in column ${at + 1}`;
  const detail = `the names ${quote(text)} put ${labels[field]} ${place}, and not in column ${field + 1}, but leave the order in doubt`;
  throw new InputError("NOT_A_WHOLE_NUMBER", `${detail}; use just the names ${labels.join(", ")}`, line);
}
