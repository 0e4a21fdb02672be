import type { Numbers } from "../input/numbers.js";
import { InputError } from "../support/errors.js";
import type { Task } from "../support/task.js";
import { counted } from "../support/text.js";
import { checkRoom } from "./fields.js";
import { broken, type Violation } from "./rules.js";

/** The columns of a problem's plan as a table. The first numbers the rows. */
export interface TableForm {
  names: readonly string[];
  /** Those that are the plan. The others follow from them and from the input. */
  needed: readonly string[];
}

// pandas and R write their own numbering under an empty name.
const LABELS = ["file", "case", ""];
const BEGINS_WITH_NUMBER = /^[\s"]*\d/;

function cellsOf(line: string, separator: string | undefined): string[] {
  const cells = separator ? line.replace(/[\s,;]+$/, "").split(separator) : line.trim().split(/\s+/);
  return cells.map((cell) => cell.replaceAll('"', "").trim().toLowerCase());
}

/**
 * The names of the columns, if a plan's text begins as a table with more than the needed ones. Any other line of words is
 * only a title above plain numbers.
 */
export function findTableNames(opening: string, form: TableForm): string[] | undefined {
  const lines = opening.split(/[\r\n]+/).filter((line) => !/^\s*(#|$)/.test(line));
  const isKnown = (name: string): boolean => form.names.includes(name) || LABELS.includes(name);
  for (const [at, line] of lines.entries()) {
    if (BEGINS_WITH_NUMBER.test(line)) break;
    const separator = /[,;\t]/.exec(line)?.[0];
    const names = cellsOf(line, separator);
    const hasMore =
      names.filter(isKnown).length > form.needed.length && form.needed.every((name) => names.includes(name));
    // Words between spaces may be a sentence.
    if (!hasMore || !(separator || names.every(isKnown))) continue;
    if (names.includes("file"))
      throw new InputError("BAD_PLAN", `the table has the column "file"; make it from one file, or remove that column`);
    const repeated = form.names.find((name) => names.indexOf(name) !== names.lastIndexOf(name));
    if (repeated) throw new InputError("BAD_PLAN", `the table has two columns "${repeated}"`);
    const row = lines.at(at + 1)?.replace(/#.*/, "");
    return row === undefined || cellsOf(row, separator).length === names.length ? names : undefined;
  }
  return undefined;
}

/** Passes on each row in the order of the form's names, with NaN for a column that the table lacks. */
export function* readTable(
  input: Numbers,
  names: readonly string[],
  form: TableForm,
  addRow: (row: Float64Array) => void,
): Task<void> {
  const [numbering] = form.names;
  const watch = input.watchRows?.(names.length);
  const unused = form.names.length;
  const places = names.map((name) => (form.names.includes(name) ? form.names.indexOf(name) : unused));
  const row = new Float64Array(unused + 1).fill(NaN);
  const rule = `each row has ${names.length} numbers`;
  try {
    for (let number = 1; input.available > 0 || (yield* input.hasMore()); number++) {
      for (let column = 0; column < places.length; column++) {
        const place = places[column];
        row[place] = input.take() ?? (yield* input.demand(`"${names[column]}" of ${numbering} ${number}`, rule));
        if (place > 0 || row[0] === number) continue;
        const order = "a table must be the whole plan of one case, in order";
        throw input.refuse("OUT_OF_ORDER", `row ${number} is of ${numbering} ${row[0]}, but ${order}`);
      }
      checkRoom(number - 1);
      addRow(row);
    }
  } catch (error) {
    const odd =
      error instanceof InputError && watch?.blame(error.code === "TOO_FEW_NUMBERS" ? Infinity : (error.line ?? 0));
    if (!odd) throw error;
    throw new InputError(
      "BAD_PLAN",
      `row ${odd.rowsBefore + 1} has ${counted(odd.count, "number")}, but ${rule}`,
      odd.line,
    );
  }
}

/** The fault of a cell that should follow from the plan, if the table has that cell and it does not. */
export function wrongCell(
  form: TableForm,
  name: string,
  index: number,
  given: number,
  right: number,
): Violation | undefined {
  if (given === right || Number.isNaN(given)) return undefined;
  const cell = `"${name}" of ${form.names[0]} ${index + 1} is ${given}, and should be ${right}`;
  return broken("WRONG_COLUMN", `the plan keeps every rule, but ${cell}; correct that column, or remove it`);
}
