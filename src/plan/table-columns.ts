// Finds a plan's columns in a table, and hides all else in it from the reader of numbers.
import { RawBytes, type Bytes } from "../input/bytes/bytes.js";
import { MAX_TITLE_LINES } from "../input/text/faults.js";
import { InputError } from "../support/errors.js";
import type { Task } from "../support/task.js";

/** The columns of a problem's plan as a table. The first numbers the rows. */
export interface TableForm {
  names: readonly string[];
  /** Those that are the plan. The others follow from them and from the input. */
  needed: readonly string[];
}

/** A table's row of names. */
export interface TableHeading {
  names: readonly string[];
  /** Undefined for spaces. */
  separator: string | undefined;
  /** How many carriage returns and line feeds come before it. */
  breaksBefore: number;
}

const MOST_OPENING_LINES = 2 * MAX_TITLE_LINES;
const [LINE_FEED, CARRIAGE_RETURN, SPACE, QUOTE, HASH] = [10, 13, 32, 34, 35];

/** Without any empty ones at the end. */
function cellsOf(line: string, separator: string | undefined): string[] {
  const unquoted = line.replace(/"[^"]*"/g, (cell) => cell.replace(/[",;\t]/g, "")).toLowerCase();
  const cells = (separator ? unquoted.split(separator) : unquoted.trim().split(/\s+/)).map((cell) => cell.trim());
  return cells.slice(0, cells.findLastIndex(Boolean) + 1);
}

/** Whether the rows belong to the names above them. Plain numbers may have such words as a title too. */
function isTable(names: readonly string[], rowWidths: readonly number[], form: TableForm): boolean {
  const [width = names.length] = rowWidths;
  const ownCount = names.filter((name) => form.names.includes(name)).length;
  if (width === form.needed.length || (ownCount === 1 && rowWidths.length < 2)) return false;
  const lastOwn = names.findLastIndex((name) => form.names.includes(name));
  return ownCount === form.names.length || (width > lastOwn && width <= names.length);
}

/** Undefined unless a plan's text begins as a table. */
export function findHeading(opening: string, form: TableForm): TableHeading | undefined {
  const lines = opening.split(/[\r\n]/, MOST_OPENING_LINES);
  const isFilled = (line: string): boolean => !/^\s*(#|$)/.test(line);
  for (const [at, line] of lines.entries()) {
    if (/^[\s"]*\d/.test(line)) break;
    const separator = /[,;\t]/.exec(line)?.[0];
    const names = cellsOf(line, separator);
    const own = names.filter((name) => form.names.includes(name));
    // Words between spaces may be a sentence.
    if (!isFilled(line) || own.length === 0 || (!separator && own.length < names.length)) continue;
    const rows = lines
      .slice(at + 1)
      .filter(isFilled)
      .slice(0, 2);
    const widths = rows.map((row) => cellsOf(row, separator).length);
    if (!isTable(names, widths, form)) continue;
    const missing = form.needed.find((name) => !own.includes(name));
    if (missing) throw new InputError("BAD_PLAN", `the table has no column "${missing}"`);
    const repeated = own.find((name, place) => own.indexOf(name) < place);
    if (repeated) throw new InputError("BAD_PLAN", `the table has two columns "${repeated}"`);
    return { names, separator, breaksBefore: at };
  }
  return undefined;
}

/** A table's text, with spaces in place of its heading and of every column that is not the plan's. Its lines stay in place. */
export class PlanColumns extends RawBytes {
  private readonly isKept: readonly boolean[];
  private readonly separator: number | undefined;
  private headingBreaks: number;
  private column = 0;
  private place: "cell start" | "plain" | "quoted" | "comment" = "cell start";

  constructor(
    private readonly text: Bytes,
    private readonly raw: RawBytes,
    { names, separator, breaksBefore }: TableHeading,
    form: TableForm,
  ) {
    super();
    this.totalBytes = raw.totalBytes;
    this.isKept = names.map((name) => form.names.includes(name));
    this.separator = separator?.charCodeAt(0);
    this.headingBreaks = breaksBefore + 1;
  }

  *read(room: Uint8Array): Task<number> {
    const text = room.subarray(0, yield* this.text.read(room));
    this.bytesRead = this.raw.bytesRead;
    let at = 0;
    for (; this.headingBreaks > 0 && at < text.length; at++) {
      if (text[at] === LINE_FEED || text[at] === CARRIAGE_RETURN) this.headingBreaks--;
      else text[at] = SPACE;
    }
    if (this.isKept.includes(false)) this.blankColumns(text.subarray(at));
    return text.length;
  }

  close(): void {
    this.raw.close();
  }

  private blankColumns(text: Uint8Array): void {
    const { isKept, separator } = this;
    let { column, place } = this;
    for (let at = 0; at < text.length; at++) {
      const byte = text[at];
      // A doubled quote ends the quoted text and begins it again.
      if (place === "quoted") place = byte === QUOTE ? "cell start" : place;
      else if (byte === LINE_FEED || byte === CARRIAGE_RETURN) {
        [column, place] = [0, "cell start"];
        continue;
      } else if (place === "cell start")
        place = byte === QUOTE ? "quoted" : byte === HASH && column === 0 ? "comment" : "plain";
      if (isKept[column] === false && place !== "comment") text[at] = SPACE;
      if (byte === separator && place === "plain") [column, place] = [column + 1, "cell start"];
    }
    [this.column, this.place] = [column, place];
  }
}
