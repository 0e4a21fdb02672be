// Rows of names, and which column holds what.
import { advise, InputError } from "../../support/errors.js";
import { printable, quote, shorten } from "../../support/text.js";
import { splitRow, unquoted } from "../text/cells.js";
import { UTF8_ADVICE } from "../text/faults.js";

/** Fields in their usual order. Each has a pattern for its names, which are put in small letters with no punctuation. */
export type Fields = Readonly<Record<string, RegExp>>;

/** What the rows of an input or a plan hold. */
export interface RowForm {
  fields: Fields;
  /** The others may be left out. */
  needed: readonly string[];
  /** Those that must not have different units. */
  times?: readonly string[];
  /** The names that the user has given for the needed fields. No others then count. */
  chosen?: readonly string[];
  /** How many numbers the first line has if the text is no table, or 0 if it must be one. */
  plainWidth: number;
  /** Says how to mend names that cannot be read. */
  advice: string;
}

/** The words that a problem knows. */
export interface Vocabulary {
  firstLine?: Fields;
  row?: RowForm;
  /** Finds the comments among the numbers that are worth a closer look. */
  hint?: RegExp;
}

/** A line of words, split into cells. */
export interface WordLine {
  line: number;
  text: string;
  isComment: boolean;
  /** Without any empty ones at the end. */
  cells: string[];
  separator: string;
  /** Whether only single spaces divide it, as they do a sentence. */
  isProse: boolean;
}

const UNIT = /\s*[([]([^()[\]]*)[)\]]|[_\s](ms|s|sec(?:ond)?s?|min(?:ute)?s?|hours?)$/i;
const LABEL = /^((customer|row|trip)?(id|no|number)?|index|idx|customer|row|name|case|file|unnamed0)$/;
// A store's log often has such a column in place of one that is needed.
const OTHER_MEANING = /depart|end|finish|done|leave|left|exit|stop|start|wait|item|basket|total|amount|price|cost/;

export function wordsOf(seen: string, line: number): WordLine {
  const isComment = seen.startsWith("#");
  const text = seen.replace(/^#+ */, "").replace(/ #(?![,;\t"]).*/s, "");
  const outside = text.replace(/"[^"]*"|\([^()]*\)/g, "");
  const separator = /[,;]/.exec(outside)?.[0] ?? /\t/.exec(outside)?.[0] ?? " ";
  const spaced = text.replaceAll("\xa0", " ").trim();
  // Between spaces, a name may be several words. Wide gaps show where it ends, and these words belong to the one before.
  const wide = spaced.split(/ {2,}/);
  const joined = spaced.replace(/ (?=(time|number)\b|[([])/gi, "\xa0");
  const row = separator === " " ? joined : text;
  const cells = (separator === " " && wide.length > 2 ? wide : splitRow(row, separator).cells).map(unquoted);
  cells.length = cells.findLastIndex(Boolean) + 1;
  return {
    line,
    text: seen,
    isComment,
    cells,
    separator,
    isProse: separator === " " && wide.length < 3 && !text.includes('"'),
  };
}

function plainName(cell: string): string {
  return cell
    .normalize("NFKC")
    .toLowerCase()
    .replace(UNIT, "")
    .replace(/[\s._:'`#-]/g, "");
}

/** Whether a column of this name only tells the rows apart. */
export function isLabel(cell: string): boolean {
  return LABEL.test(plainName(cell));
}

function unitOf(cell: string): string | undefined {
  const [, inBrackets, suffix] = (UNIT.exec(cell.toLowerCase()) ?? []) as (string | undefined)[];
  return (inBrackets ?? suffix)?.replace(/^(s|min|h)(ec(ond)?|ute|our)?s?$/, "$1");
}

/** The field that each cell names, or −1. */
function placesIn(cells: readonly string[], fields: Fields): number[] {
  const patterns = Object.values(fields);
  return cells.map(plainName).map((name) => patterns.findIndex((pattern) => pattern.test(name)));
}

/** Whether these are the names of the numbers on a case's first line. It refuses them if they give another order. */
export function namesFirstLine({ cells, isProse, isComment, text, line }: WordLine, fields: Fields = {}): boolean {
  const shifts = placesIn(cells, fields).flatMap((place, column) => (place < 0 ? [] : place - column));
  const isAll = shifts.length === cells.length && shifts.length > 2;
  if (isProse || isComment ? !isAll && shifts.length < 4 : shifts.length < 2) return false;
  if (shifts.every((shift) => shift === shifts[0])) return cells.filter(Boolean).length - shifts.length < 2;
  if (shifts.length < 3) return false;
  const rule = `the numbers must be in the order ${Object.keys(fields).join(" ")}`;
  throw new InputError("NOT_A_WHOLE_NUMBER", `the names ${quote(text)} give another order, but ${rule}`, line);
}

/** Names may be hidden in a comment only if the numbers need none. */
export function adviceOn(form: RowForm | undefined, mayBeHidden: boolean): string {
  const hiding = "put # before the line if its numbers are in the usual order";
  return form ? form.advice + (mayBeHidden && !form.chosen ? `, or ${hiding}` : "") : hiding;
}

/** What a line of words would mean as a row of names. */
export class Names {
  /** The field of each column, if it has one. */
  readonly columns: (string | undefined)[];
  /** The fields that it has, from left to right. */
  readonly order: string[];
  /** Whether they stand in their usual order. */
  readonly isUsual: boolean;
  /** In words, if a column was settled only by the other two. */
  readonly inference: string | undefined;
  /** `sure` whatever follows; `maybe` if the next line has as many cells. */
  readonly likelihood: "sure" | "maybe" | "none";

  constructor(
    readonly words: WordLine,
    readonly form: RowForm,
  ) {
    const { cells, isProse, isComment } = words;
    const { fields, needed, chosen } = form;
    const labels = Object.keys(fields);
    const bare = (name: string): string => name.trim().replace(/\s/g, " ").toLowerCase();
    const places = chosen ? cells.map((cell) => chosen.map(bare).indexOf(bare(cell))) : placesIn(cells, fields);
    this.columns = places.map((place): string | undefined => labels[place]);
    const known = new Set(this.columns.filter(Boolean));
    const unknown = [...cells.keys()].filter((column) => places[column] < 0 && !isLabel(cells[column]));
    const missing = needed.filter((field) => !known.has(field));
    const isThird =
      missing.length === 1 && known.size === 2 && unknown.length === 1 && cells.filter(Boolean).length === 3;
    if (isThird && !chosen && needed.length === 3 && !OTHER_MEANING.test(plainName(cells[unknown[0]]))) {
      this.columns[unknown[0]] = missing[0];
      this.inference = `${quote(cells[unknown[0]])} as ${missing[0]}`;
    }
    this.order = this.columns.filter((field) => field !== undefined);
    this.isUsual = this.order.every(
      (field, at) => at === 0 || labels.indexOf(field) > labels.indexOf(this.order[at - 1]),
    );
    const isClear = unknown.length === 0 || !isProse;
    if (known.size === 0 || cells.some((cell) => /^[\d.+]+$/.test(cell))) this.likelihood = "none";
    else if (isComment) this.likelihood = missing.length === 0 && isClear ? "sure" : "none";
    else if (isProse && (cells.length > 1 || needed.includes(this.order[0])))
      this.likelihood =
        unknown.length === 0 && known.size > 1 ? "sure" : missing.length === 0 || this.inference ? "maybe" : "none";
    else this.likelihood = known.size > 1 ? "sure" : "maybe";
  }

  /** Whether it has the needed fields and nothing else, so that its rows may lie on their lines in any way. */
  get isBare(): boolean {
    return this.columns.length === this.form.needed.length;
  }

  /** Refuses names that leave any doubt about which column holds what. */
  check(mayBeHidden: boolean): void {
    const { order, columns, words, form } = this;
    const nameOf = (field: string): string => quote(form.chosen?.[form.needed.indexOf(field)] ?? field);
    const missing = form.needed.find((field) => !order.includes(field));
    const repeated = order.find((field, at) => order.indexOf(field) < at);
    const units = form.times?.map((field) => unitOf(words.cells[columns.indexOf(field)] ?? ""));
    const refuse = (why: string): never => this.refuse(why, mayBeHidden && this.isBare);
    if (missing) refuse(`have no column ${nameOf(missing)}`);
    if (repeated) refuse(`have two columns for ${nameOf(repeated)}`);
    if (this.inference && words.isProse && !this.isUsual) refuse("leave the order in doubt");
    if (new Set(units?.filter(Boolean)).size < 2) return;
    const detail = `the names ${quote(words.text)} give the times different units; put them all in one`;
    throw new InputError("NOT_A_WHOLE_NUMBER", detail, words.line);
  }

  private refuse(why: string, mayBeHidden: boolean): never {
    const { text, line } = this.words;
    const encoding = text.includes("\ufffd") ? `; ${UTF8_ADVICE}` : "";
    const error = new InputError(
      "NOT_A_WHOLE_NUMBER",
      `the names "${printable(shorten(text, 200))}" ${why}${encoding}`,
      line,
    );
    throw advise(error, adviceOn(this.form, mayBeHidden));
  }
}
