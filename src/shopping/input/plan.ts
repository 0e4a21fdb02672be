import type { ColumnNames } from "../../input/heading/rows.js";
import type { Numbers } from "../../input/numbers.js";
import { planVocabulary, readTable, wrongCell } from "../../plan/table.js";
import { checkRoom, forEachItem, planNumber, planObject } from "../../plan/fields.js";
import { LoneNumber } from "../../plan/lone-number.js";
import { InputError } from "../../support/errors.js";
import type { Task } from "../../support/task.js";
import { counted } from "../../support/text.js";
import { Itinerary } from "../itinerary.js";
import { TABLE } from "../model.js";
import { ROW_FIELDS } from "./names.js";

export const PLAN_VOCABULARY = planVocabulary(
  TABLE,
  { register: ROW_FIELDS.register, joins: /^joins?$/, pays: /^pays?$/ },
  /#.*join/i,
);
const FIELDS = TABLE.needed;
const ROW_RULE = "each row has register, joins and pays";

export function parsePlan(plan: Record<string, unknown>): Itinerary {
  const checkouts = new Itinerary();
  forEachItem(plan, "checkouts", (item, index) => {
    const row: unknown[] | undefined = Array.isArray(item) && item.length === 3 ? item : undefined;
    const fields = row ? {} : planObject(item, () => `payment ${index + 1}`);
    const field = (column: number): number =>
      planNumber(row ? row[column] : fields[FIELDS[column]], () => `"${FIELDS[column]}" of payment ${index + 1}`);
    checkouts.push(field(0), field(1), field(2));
  });
  return checkouts;
}

export function* readPlan(input: Numbers, names: ColumnNames | undefined): Task<Itinerary> {
  if (names?.form.leastCells) return yield* readPlanTable(input, names.order);
  const checkouts = new Itinerary();
  const watch = input.watchRows?.(3);
  const order = (names?.order ?? FIELDS).map((field) => FIELDS.indexOf(field));
  const row = [0, 0, 0];
  // The lines of the numbers of the first two rows.
  const lines: (number | undefined)[] = [];
  const firstWidth = (): number => lines.filter((line) => line === lines[0]).length;
  const isFirstRowOdd = (): boolean => [2, 4, 5].includes(firstWidth());
  try {
    do {
      for (const field of order) {
        row[field] =
          input.take() ?? (yield* input.demand(`"${FIELDS[field]}" of payment ${checkouts.length + 1}`, ROW_RULE));
        if (checkouts.length < 2) lines.push(input.lastLine());
      }
      checkRoom(checkouts.length);
      checkouts.push(row[0], row[1], row[2]);
      if (input.available === 0) input.refuseRemark(3, `the row of payment ${checkouts.length}`);
    } while (input.available > 0 || (yield* input.hasMore()));
    if (isFirstRowOdd()) checkouts.oddFirstRow = wrongWidth(1, firstWidth());
    return checkouts;
  } catch (error) {
    if (!(error instanceof InputError && error.code === "TOO_FEW_NUMBERS")) throw error;
    if (lines.length === 1)
      throw new LoneNumber(row[order[0]], "three numbers for each payment: register, joins and pays");
    const odd = isFirstRowOdd() ? { rowsBefore: 0, count: firstWidth(), line: lines[0] } : watch?.blame(Infinity);
    throw odd ? new InputError("BAD_PLAN", wrongWidth(odd.rowsBefore + 1, odd.count), odd.line) : error;
  }
}

function* readPlanTable(input: Numbers, names: readonly string[]): Task<Itinerary> {
  const checkouts = new Itinerary();
  yield* readTable(input, names, TABLE, ({ 1: register, 2: joins, 3: waits, 4: pays }) => {
    checkouts.wrongWait ??= wrongCell(TABLE, "waits", checkouts.length, waits, pays - joins);
    checkouts.push(register, joins, pays);
  });
  return checkouts;
}

function wrongWidth(payment: number, width: number): string {
  return `payment ${payment} has ${counted(width, "number")}, but ${ROW_RULE}`;
}
