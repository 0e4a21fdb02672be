// A plan as a table.
import type { Fields, Vocabulary } from "../input/heading/names.js";
import type { Numbers } from "../input/numbers.js";
import type { Task } from "../support/task.js";
import { checkRoom } from "./fields.js";
import { broken, type Violation } from "./rules.js";

/** The columns of a problem's plan. The first numbers the rows. */
export interface TableForm {
  names: readonly string[];
  /** Those that are the plan. The others follow from them and from the input. */
  needed: readonly string[];
}

/** `otherNames` is for the columns that are known by more than one. */
export function planVocabulary({ names, needed }: TableForm, otherNames: Fields, hint: RegExp): Vocabulary {
  const fields = { ...Object.fromEntries(names.map((name) => [name, new RegExp(`^${name}$`)])), ...otherNames };
  const advice = "use the names that --csv prints";
  return { row: { fields, needed, plainWidth: needed.length, advice }, hint };
}

/** Passes on each row in the order of the form's names, with NaN for a cell that the table lacks. */
export function* readTable(
  input: Numbers,
  names: readonly string[],
  form: TableForm,
  addRow: (row: Float64Array) => void,
): Task<void> {
  const [numbering] = form.names;
  const places = names.map((name) => form.names.indexOf(name));
  const row = new Float64Array(form.names.length).fill(NaN);
  for (let number = 1; input.available > 0 || (yield* input.hasMore()); number++) {
    for (let column = 0; column < places.length; column++)
      row[places[column]] = input.take() ?? (yield* input.demand(`"${names[column]}" of ${numbering} ${number}`, ""));
    if (row[0] !== number && !Number.isNaN(row[0])) {
      const order = "a table must be the whole plan of one case, in order";
      throw input.refuse("OUT_OF_ORDER", `row ${number} is of ${numbering} ${row[0]}, but ${order}`);
    }
    checkRoom(number - 1);
    addRow(row);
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
