import { InputError } from "../support/errors.js";
import { isList, isWhole } from "../support/options.js";
import { describe } from "../support/text.js";
import { tooLarge } from "../input/text/faults.js";

function badPlan(field: string, value: unknown, expected: string): InputError {
  return new InputError("BAD_PLAN", `${field} is ${describe(value)}, but must be ${expected}`);
}

export function planObject(value: unknown, field: string, expected = "an object"): Record<string, unknown> {
  if (typeof value === "object" && value !== null && !Array.isArray(value)) return value as Record<string, unknown>;
  throw badPlan(field, value, expected);
}

export function planList(plan: Record<string, unknown>, name: string): unknown[] {
  const list = plan[name];
  if (isList(list)) return Array.from(list);
  throw badPlan(`"${name}" of the plan`, list, "a list");
}

export function planNumber(value: unknown, field: () => string): number {
  if (isWhole(value)) return value;
  if (typeof value === "number" && value > Number.MAX_SAFE_INTEGER) throw tooLarge(String(value)).toError(field());
  throw badPlan(field(), value, "a whole number of 0 or more");
}
