import { checkStretch, checkSvgOptions } from "../drawing/stretch.js";
import {
  CALLBACK,
  checkCoreOptions,
  CHECKED_ON_USE,
  checkOptions,
  CORE_OPTIONS,
  STRING,
  SWITCH,
  type Kind,
} from "./core-options.js";
import type { CheckOptions, CsvOptions, SolveOptions, SolverOptions } from "./types.js";

const SOLVER_OPTIONS: Record<keyof SolverOptions, Kind> = { engine: CHECKED_ON_USE, wasm: CHECKED_ON_USE };

const CALL_OPTIONS: Record<keyof (SolveOptions & CheckOptions), Kind> = {
  ...CORE_OPTIONS,
  text: SWITCH,
  svg: ["true, false or { width, from, to }", (value) => typeof value === "boolean" || typeof value === "object"],
  proof: SWITCH,
  planName: STRING,
  onTooLow: CALLBACK,
  hideOptimum: SWITCH,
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

export function checkSolverOptions(options: SolverOptions): void {
  checkOptions(options, SOLVER_OPTIONS);
}

export function checkCallOptions(options: SolveOptions): void {
  checkCoreOptions(options, CALL_OPTIONS);
  checkSvgOptions(options.svg);
}

/** Checks the options that only `csv` has, and returns the others. */
export function withoutTableOptions(options: CsvOptions): SolveOptions {
  checkOptions(options, { ...CALL_OPTIONS, ...TABLE_OPTIONS });
  checkStretch("the table's stretch", options.from, options.to ?? undefined);
  return Object.fromEntries(Object.entries(options).filter(([name]) => !Object.hasOwn(TABLE_OPTIONS, name)));
}
