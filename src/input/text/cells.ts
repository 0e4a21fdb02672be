// What the characters and the cells of a line mean.
import { capitalOrMark, hashWord, smallLetter, unseen } from "./unicode.js";

export const LONGEST_CELL = 1000;

/** How the lines of an input are divided. */
export interface LineForm {
  /** A space stands for any white space. It is empty until a line has shown what it is. */
  separator: string;
  /** What each column holds: "n" for numbers, "o" for numbers that may be missing, "x" for any text, "e" for nothing. */
  columns: string;
  /** In a table, how many cells a row must have. Elsewhere it is 0. */
  leastCells: number;
  /** Whether a table's rows are counted, so that none could pass for a comment unnoticed. */
  isCounted?: boolean;
}

/** With ASCII for full-width digits and spaces, and with nothing unseen but between two digits. No-break spaces stay. */
export function asSeen(text: string): string {
  if (!/[^ -~\t]/.test(text)) return text;
  const narrow = text
    .replace(/[\v\f]/g, " ")
    .replace(/[０-９＋\u2002\u2003\u3000]+/g, (wide) => wide.normalize("NFKC"));
  return narrow.replace(unseen(), (run, at: number) =>
    /\d\d/.test(narrow[at - 1] + narrow[at + run.length]) ? run : "",
  );
}

export function unquoted(cell: string): string {
  const isQuoted = cell.length > 1 && cell.startsWith('"') && cell.endsWith('"');
  return isQuoted ? cell.slice(1, -1).replaceAll('""', '"').trim() : cell;
}

const DECIMAL = /^\+?(\d+)(?:\.(\d*))?(?:e([-+]?\d{1,3}))?$/i;

/** A whole number, also as pandas and numpy write it, or else why it is none. Its digits must reach down to the units. */
export function readDecimal(cell: string): number | "fraction" | "thousands" | "rounded" | undefined {
  const [, whole, fraction = "", exponent] = (DECIMAL.exec(cell) ?? []) as (string | undefined)[];
  if (whole === undefined) return undefined;
  if (exponent === undefined && fraction.length === 3 && /^[1-9]\d{0,2}$/.test(whole)) return "thousands";
  const digits = whole + fraction;
  const units = Math.max(whole.length + Number(exponent ?? 0), 0);
  if (units > digits.length) return "rounded";
  return /[1-9]/.test(digits.slice(units)) ? "fraction" : Number(digits.slice(0, units));
}

/**
 * The spreadsheet's error that some text begins with, such as #N/A or #WERT!. It is known by its shape, in any language:
 * one word with no small letter, which has a capital, a slash or a closing mark. #### is a number too wide for its column.
 */
export function errorCellIn(text: string, followsCell = false): string | undefined {
  const tooWide = followsCell ? /^#{3,}(?="?([,;]|$))/ : /^#{3,}(?="?[,;][\s,;"]*\d)/;
  const word = hashWord().exec(text)?.[0] ?? "";
  const isError = capitalOrMark().test(word.replace(/\ufffd\w/g, "")) && !smallLetter().test(word);
  return isError ? word : tooWide.exec(text)?.[0];
}

export function isFence(line: string): boolean {
  return /^\s*(```+|~~~+)\s*([a-z]([\w+-]*[a-z+-])?)?\s*$/i.test(line);
}

/** Whether a line has no more than empty cells. */
export function isBlank(line: string): boolean {
  return !/[^\s,;`]/.test(line.replace(/"\s*"/g, ""));
}

const cellPatterns = new Map<string, RegExp>();

function cellPattern(separator: string, isText: boolean): RegExp {
  const key = separator + String(isText);
  let pattern = cellPatterns.get(key);
  if (pattern) return pattern;
  const blank = separator === "\t" ? " " : "[ \t]";
  const [ends, gap] = separator === " " ? [" \t", "[ \t]+(?=[^ \t])"] : [separator, `${blank}*${separator}`];
  const cell = isText
    ? `"[^"]*(?:""[^"]*)*"(?!")|(?!"${separator === " " ? "|# " : ""})[^${ends}]*`
    : `(?:"[^"]*")?[^${ends}#]*`;
  cellPatterns.set(key, (pattern = new RegExp(`${blank}*(?!${blank})(${cell})(${gap})?`, "y")));
  return pattern;
}

/**
 * Splits a row as RFC 4180 does. Without `columns`, all its cells are text. It leaves a `rest` at a comment after a
 * number, at a quote that is not closed, and at anything that follows a closing quote.
 */
export function splitRow(row: string, separator: string, columns?: string): { cells: string[]; rest: string } {
  const [ofNumber, ofText] = [cellPattern(separator, false), cellPattern(separator, true)];
  const cells: string[] = [];
  for (let at = 0; ;) {
    const pattern = !columns || columns[cells.length] === "x" ? ofText : ofNumber;
    pattern.lastIndex = at;
    const match = pattern.exec(row);
    if (match) [at, cells[cells.length]] = [pattern.lastIndex, match[1].trim()];
    if (!match?.[2]) return { cells, rest: row.slice(at).trimStart() };
  }
}
