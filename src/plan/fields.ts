import { InputError, LimitError } from "../support/errors.js";
import { isList, isWhole } from "../support/options.js";
import { describe, grouped } from "../support/text.js";
import { tooLarge } from "../input/fault.js";

// A plan is held in memory while it is checked.
const MAX_PLAN_ITEMS = 16_000_000;

function badPlan(field: string, value: unknown, expected: string): InputError {
  return new InputError("BAD_PLAN", `${field} is ${describe(value)}, but must be ${expected}`);
}

export function planObject(value: unknown, field: () => string, expected = "an object"): Record<string, unknown> {
  if (typeof value === "object" && value !== null && !Array.isArray(value)) return value as Record<string, unknown>;
  throw badPlan(field(), value, expected);
}

/** Refuses a plan that has no room for one more payment or departure. */
export function checkRoom(length: number): void {
  if (length < MAX_PLAN_ITEMS) return;
  throw new LimitError(
    "PLAN_TOO_LONG",
    `the plan has more than the limit of ${grouped(MAX_PLAN_ITEMS)} payments or departures`,
  );
}

/** Reads each item before it looks at the next, so a long list of wrong ones is refused at once. */
export function forEachItem(
  plan: Record<string, unknown>,
  name: string,
  read: (item: unknown, index: number) => void,
): void {
  const list = plan[name];
  if (!isList(list)) throw badPlan(`"${name}" of the plan`, list, "a list");
  for (let index = 0; index < list.length; index++) {
    checkRoom(index);
    read(list[index], index);
  }
}

export function planNumber(value: unknown, field: () => string): number {
  if (isWhole(value)) return value;
  if (typeof value === "number" && value > Number.MAX_SAFE_INTEGER) throw tooLarge(String(value)).toError(field());
  throw badPlan(field(), value, "a whole number of 0 or more");
}
