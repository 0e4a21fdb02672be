// The names of a store's columns, and rows that come in another order than the usual.
import type { ColumnNames, Fields } from "../../input/column-names.js";
import type { Numbers } from "../../input/numbers.js";
import { InputError } from "../../support/errors.js";
import type { Task } from "../../support/task.js";
import { quote } from "../../support/text.js";

const HEADER_FIELDS: Fields = {
  N: /^(n|registers|registercount)$/,
  M: /^(m|customers|customercount)$/,
  K: /^(k|payments)$/,
  D: /^(d|brows(e|ing)(time)?)$/,
  S: /^(s|start(time)?)$/,
};
export const ROW_FIELDS: Fields = {
  arrival: /^arrival(time)?s?$/,
  "service-time": /^service(time)?s?$/,
  register: /^register(number)?s?$/,
};
const NAMED_SETS = [HEADER_FIELDS, ROW_FIELDS];

export const USUAL_ORDER: readonly number[] = [0, 1, 2];

/** A title is skipped, so one that names the numbers in another order would make them be misread. */
export function checkTitles(input: Numbers): void {
  const found = input.headings?.findOtherOrder(NAMED_SETS);
  if (!found) return;
  const { text, line } = found.title;
  const rule =
    found.fields === HEADER_FIELDS
      ? "the first line must be in the order N M K D S"
      : "such names must stand between the first line, N M K D S, and the rows";
  throw new InputError("NOT_A_WHOLE_NUMBER", `the title ${quote(text)} gives another order, but ${rule}`, line);
}

/** Reads the names above a case's rows, if it has any. */
export function* readRowNames(input: Numbers): Task<ColumnNames | undefined> {
  const earlier = input.headings?.lastNames;
  const names = input.available === 0 && input.readColumnNames ? yield* input.readColumnNames(ROW_FIELDS) : undefined;
  if (!earlier?.order || names?.knownCount === USUAL_ORDER.length) return names;
  const detail =
    "the names on this line change the order of an earlier case's columns, but this case does not name its own";
  throw new InputError("NOT_A_WHOLE_NUMBER", `${detail}; put them above the rows of every case`, earlier.line);
}

/** Moves the number in each row's first column to column `order[0]`, and so on. */
export function moveColumns(numbers: Float64Array, from: number, rowCount: number, order: readonly number[]): void {
  const [ofFirst, ofSecond, ofThird] = order;
  for (let row = from; row < from + 3 * rowCount; row += 3) {
    const first = numbers[row];
    const second = numbers[row + 1];
    const third = numbers[row + 2];
    numbers[row + ofFirst] = first;
    numbers[row + ofSecond] = second;
    numbers[row + ofThird] = third;
  }
}
