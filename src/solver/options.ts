import { METHODS } from "../problem.js";
import { UsageError } from "../support/errors.js";
import { oneOf } from "../support/options.js";
import { checkStretch, checkSvgOptions } from "../drawing/stretch.js";
import { describe, quote } from "../support/text.js";
import type { CheckOptions, CsvOptions, SolveOptions, SolverOptions } from "./types.js";

type Kind = readonly [expected: string, fits: (value: unknown) => boolean];

const SWITCH: Kind = ["true or false", (value) => typeof value === "boolean"];
const STRING: Kind = ["a string", (value) => typeof value === "string"];
const CALLBACK: Kind = ["a function", (value) => typeof value === "function"];
const CHECKED_ON_USE: Kind = ["", () => true];

const SOLVER_OPTIONS: Record<keyof SolverOptions, Kind> = { engine: CHECKED_ON_USE, wasm: CHECKED_ON_USE };

const CALL_OPTIONS: Record<keyof (SolveOptions & CheckOptions), Kind> = {
  explain: SWITCH,
  text: SWITCH,
  svg: ["true, false or { width, from, to }", (value) => typeof value === "boolean" || typeof value === "object"],
  strict: SWITCH,
  bestEffort: SWITCH,
  onBest: CALLBACK,
  method: CHECKED_ON_USE,
  name: STRING,
  planName: STRING,
  hideOptimum: SWITCH,
  timeLimit: CHECKED_ON_USE,
  signal: ["an AbortSignal", (value) => typeof (value as Partial<AbortSignal>).throwIfAborted === "function"],
  onProgress: CALLBACK,
  onNote: CALLBACK,
  onRead: CALLBACK,
  whatIf: CHECKED_ON_USE,
};

const TABLE_OPTIONS: Record<Exclude<keyof CsvOptions, keyof SolveOptions>, Kind> = {
  from: CHECKED_ON_USE,
  to: CHECKED_ON_USE,
  batch: SWITCH,
  onSolved: CALLBACK,
  fileCell: STRING,
  omitsNames: SWITCH,
};

/** A misspelt option would otherwise be ignored, and `strict` or `timeLimit` must not be. */
function checkOptions(options: unknown, kinds: Record<string, Kind>): void {
  if (typeof options !== "object" || options === null)
    throw new UsageError(`the options are ${describe(options)}, but must be an object`);
  for (const [name, value] of Object.entries(options)) {
    if (value === undefined || value === null) continue;
    if (!Object.hasOwn(kinds, name)) throw new UsageError(`this call has no option ${quote(name)}`);
    const [expected, fits] = kinds[name];
    if (!fits(value)) throw new UsageError(`the option ${name} is ${describe(value)}, but must be ${expected}`);
  }
}

export function checkSolverOptions(options: SolverOptions): void {
  checkOptions(options, SOLVER_OPTIONS);
}

export function checkCallOptions(options: SolveOptions): void {
  checkOptions(options, CALL_OPTIONS);
  checkSvgOptions(options.svg);
  oneOf("the method", options.method ?? "auto", METHODS.hosonagai);
}

/** Checks the options that only `csv` has, and returns the others. */
export function withoutTableOptions(options: CsvOptions): SolveOptions {
  checkOptions(options, { ...CALL_OPTIONS, ...TABLE_OPTIONS });
  checkStretch("the table's stretch", options.from, options.to ?? undefined);
  return Object.fromEntries(Object.entries(options).filter(([name]) => !Object.hasOwn(TABLE_OPTIONS, name)));
}
