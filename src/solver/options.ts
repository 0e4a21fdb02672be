import { checkStretch, checkSvgOptions, svgOptions } from "../drawing/stretch.js";
import type { StoreOptions } from "../problem.js";
import { checkTripList, type TripList } from "../shopping/input/trips.js";
import { UsageError } from "../support/errors.js";
import { isWhole } from "../support/options.js";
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
import type { CheckOptions, CsvOptions, SolveOptions, SolverOptions, TripsOptions } from "./types.js";

const SOLVER_OPTIONS: Record<keyof SolverOptions, Kind> = { engine: CHECKED_ON_USE, wasm: CHECKED_ON_USE };

const WHOLE: Kind = ["a whole number of 0 or more", isWhole];
const isName = (name: unknown): boolean => typeof name === "string" && !/^[\d\s]*$/.test(name);

const STORE_OPTIONS: Record<keyof StoreOptions, Kind> = {
  registers: ["a whole number of 1 or more", (value) => isWhole(value) && value > 0],
  payments: WHOLE,
  browseTime: WHOLE,
  start: WHOLE,
  columns: [
    "three different names that are not numbers, for the arrival, the service time and the register",
    (value) => Array.isArray(value) && value.length === 3 && new Set(value.filter(isName)).size === 3,
  ],
};

const CALL_OPTIONS: Record<keyof (SolveOptions & CheckOptions), Kind> = {
  ...CORE_OPTIONS,
  text: SWITCH,
  svg: ["true, false or { width, from, to }", (value) => typeof value === "boolean" || typeof value === "object"],
  proof: SWITCH,
  planName: STRING,
  onTooLow: CALLBACK,
  onLegal: CALLBACK,
  keepsResult: SWITCH,
  hideOptimum: SWITCH,
  onNote: CALLBACK,
  onRead: CALLBACK,
  ...STORE_OPTIONS,
};

const TABLE_OPTIONS: Record<Exclude<keyof CsvOptions, keyof SolveOptions>, Kind> = {
  from: CHECKED_ON_USE,
  to: CHECKED_ON_USE,
  batch: SWITCH,
  onSolved: CALLBACK,
  fileCell: STRING,
  omitsNames: SWITCH,
};

const TRIPS_OPTIONS: Record<keyof TripsOptions, Kind> = {
  strict: SWITCH,
  name: STRING,
  tripsName: STRING,
  timeLimit: CHECKED_ON_USE,
  signal: CORE_OPTIONS.signal,
  onProgress: CALLBACK,
  onNote: CALLBACK,
  ...STORE_OPTIONS,
};

export function checkTripsCall(trips: unknown, given: TripsOptions): TripsOptions {
  const options = checkOptions(given, TRIPS_OPTIONS);
  if (Array.isArray(trips)) checkTripList(trips as TripList, options);
  return options;
}

export function checkSolverOptions(options: SolverOptions): void {
  checkOptions(options, SOLVER_OPTIONS);
}

export function checkCallOptions<Options extends SolveOptions>(
  given: Options,
  kinds: Record<string, Kind> = CALL_OPTIONS,
): Options {
  const options = checkCoreOptions(given, kinds);
  checkSvgOptions(options.svg);
  if (options.svg) options.svg = svgOptions(options.svg);
  return options;
}

export function refuseStoreOptions(options: StoreOptions): void {
  const given = Object.keys(STORE_OPTIONS).find((name) => (options[name as keyof StoreOptions] ?? null) !== null);
  if (given) throw new UsageError(`the option ${given} is only for a call that reads the text of a store`);
}

export function checkCsvOptions(given: CsvOptions): CsvOptions {
  const options = checkCallOptions(given, { ...CALL_OPTIONS, ...TABLE_OPTIONS });
  checkStretch("the table's stretch", options.from, options.to);
  return options;
}

export function withoutTableOptions(options: CsvOptions): SolveOptions {
  return Object.fromEntries(Object.entries(options).filter(([name]) => !Object.hasOwn(TABLE_OPTIONS, name)));
}
