import { UsageError } from "./errors.js";
import { describe } from "./text.js";

export function oneOf<Choice extends string>(name: string, value: unknown, choices: readonly Choice[]): Choice {
  if (choices.includes(value as Choice)) return value as Choice;
  const listed = `${choices.slice(0, -1).join(", ")} or ${choices[choices.length - 1]}`;
  throw new UsageError(`${name} is ${describe(value)}, but must be ${listed}`);
}

export function isWhole(value: unknown): value is number {
  return Number.isSafeInteger(value) && (value as number) >= 0;
}

export function wholeOption(name: string, value: unknown, least = 0, most = Number.MAX_SAFE_INTEGER): number {
  if (isWhole(value) && value >= least && value <= most) return value;
  throw new UsageError(`${name} is ${describe(value)}, but must be a whole number from ${least} to ${most}`);
}

/** An array or a typed array. */
export function isList(value: unknown): value is ArrayLike<unknown> {
  return Array.isArray(value) || (ArrayBuffer.isView(value) && "length" in value);
}
