// How options are checked, and those that every entry of the package takes.
import { METHODS } from "../problem.js";
import { UsageError } from "../support/errors.js";
import { oneOf } from "../support/options.js";
import { describe, quote } from "../support/text.js";
import type { CoreOptions } from "./types.js";

export type Kind = readonly [expected: string, fits: (value: unknown) => boolean];

export const SWITCH: Kind = ["true or false", (value) => typeof value === "boolean"];
export const STRING: Kind = ["a string", (value) => typeof value === "string"];
export const CALLBACK: Kind = ["a function", (value) => typeof value === "function"];
export const CHECKED_ON_USE: Kind = ["", () => true];

export const CORE_OPTIONS: Record<keyof CoreOptions, Kind> = {
  explain: SWITCH,
  strict: SWITCH,
  bestEffort: SWITCH,
  onBest: CALLBACK,
  method: CHECKED_ON_USE,
  name: STRING,
  timeLimit: CHECKED_ON_USE,
  signal: ["an AbortSignal", (value) => typeof (value as Partial<AbortSignal>).throwIfAborted === "function"],
  onProgress: CALLBACK,
};

/**
 * A misspelt option would otherwise be ignored, and `strict` or `timeLimit` must not be. It returns a plain copy, as
 * spreading the caller's object, or sending it, would lose the options that it inherits.
 */
export function checkOptions<Options>(options: Options, kinds: Record<string, Kind>): Options {
  if (typeof options !== "object" || options === null)
    throw new UsageError(`the options are ${describe(options)}, but must be an object`);
  const [given, copy] = [options, {}] as Record<string, unknown>[];
  const unknown = Object.keys(given).find((name) => !Object.hasOwn(kinds, name) && (given[name] ?? null) !== null);
  if (unknown !== undefined) throw new UsageError(`this call has no option ${quote(unknown)}`);
  for (const name in kinds) {
    const value = given[name];
    if (value === undefined || value === null) continue;
    const [expected, fits] = kinds[name];
    if (!fits(value)) throw new UsageError(`the option ${name} is ${describe(value)}, but must be ${expected}`);
    copy[name] = value;
  }
  return copy as Options;
}

export function checkCoreOptions<Options extends CoreOptions>(
  given: Options,
  kinds: Record<string, Kind> = CORE_OPTIONS,
): Options {
  const options = checkOptions(given, kinds);
  oneOf("the method", options.method ?? "auto", METHODS.hosonagai);
  return options;
}
