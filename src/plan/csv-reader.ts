import type { Numbers } from "../input/numbers.js";
import { InputError } from "../support/errors.js";
import type { Task } from "../support/task.js";
import { counted } from "../support/text.js";
import { checkRoom } from "./fields.js";
import { broken, type Violation } from "./rules.js";
import type { TableForm } from "./table-columns.js";

/** Passes on each row in the order of the form's names, with NaN for a column that the table lacks. */
export function* readTable(
  input: Numbers,
  names: readonly string[],
  form: TableForm,
  addRow: (row: Float64Array) => void,
): Task<void> {
  const [numbering] = form.names;
  const watch = input.watchRows?.(names.length);
  const places = names.map((name) => form.names.indexOf(name));
  const row = new Float64Array(form.names.length).fill(NaN);
  const rule = `each row must have ${names.length}: ${names.join(", ")}`;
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
