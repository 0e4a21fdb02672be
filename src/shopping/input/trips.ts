// Many trips through one store, as a table or as a list. The store's header has the numbers that they leave out.
import { isLabel, type Vocabulary } from "../../input/heading/names.js";
import { ModelNumbers, requireObject } from "../../input/model-numbers.js";
import type { Numbers } from "../../input/numbers.js";
import type { ScanKernel } from "../../kernels.js";
import { InputError } from "../../support/errors.js";
import type { Task } from "../../support/task.js";
import { quote } from "../../support/text.js";
import type { Trip } from "../model.js";
import { HEADER_FIELDS } from "./names.js";

export type TripList = readonly Partial<Trip>[];

/** Some trips, whose rows have these numbers. */
export interface TripRows {
  input: Numbers;
  keys: readonly (keyof Trip)[];
}

const COLUMNS = { payments: "payments", browseTime: "browse-time", start: "start" };
const KEYS = Object.keys(COLUMNS) as (keyof Trip)[];
const advice = "a row of names must come first, with any of payments, browse-time and start";

export const TRIP_VOCABULARY: Vocabulary = {
  row: {
    fields: { payments: HEADER_FIELDS.K, "browse-time": HEADER_FIELDS.D, start: HEADER_FIELDS.S },
    needed: [],
    times: ["browse-time", "start"],
    plainWidth: 0,
    advice,
  },
};

/** A misspelt name would pass for one that is left out. So another name may have a number only if none is. */
function checkOthers(names: readonly string[], lacking: readonly string[], line?: number): void {
  const refuse = (detail: string): InputError =>
    new InputError(line ? "NOT_A_WHOLE_NUMBER" : "BAD_MODEL", detail, line);
  if (names.some((name) => /^register(s|count)$/i.test(name)))
    throw refuse("a trip cannot have its own number of registers; give that as an option, for all trips");
  const other = names.find((name) => !isLabel(name));
  if (other === undefined || lacking.length === 0) return;
  const remedy = `rename it, remove it, or give ${lacking.join(" and ")} in the options`;
  throw refuse(`the unknown name ${quote(other)} could be meant for ${lacking.join(" or ")}; ${remedy}`);
}

function missing(name: string): never {
  const detail = `${name} is missing, and the store has no first line; give it with every trip, or as an option`;
  throw new InputError("TOO_FEW_NUMBERS", detail);
}

export function checkTripList(trips: TripList, options: Partial<Trip>): void {
  for (const [index, trip] of trips.entries()) {
    requireObject(trip, `item for trip ${index + 1}`);
    const lacking = KEYS.filter((key) => (trip[key] ?? options[key] ?? null) === null);
    const hasOtherNumber = (key: string): boolean => !(key in COLUMNS) && typeof trip[key as keyof Trip] === "number";
    checkOthers(Object.keys(trip).filter(hasOtherNumber), lacking);
  }
}

export function listedTrips(scanner: ScanKernel, trips: TripList, header: Trip): TripRows {
  const columnOf = (key: keyof Trip): number[] =>
    trips.map((trip) => trip[key] ?? (header[key] < Infinity ? header[key] : missing(key)));
  return { input: new ModelNumbers(scanner, [KEYS.map(columnOf)]), keys: KEYS };
}

export function* openTripTable(input: Numbers, options: Partial<Trip>, header: Trip): Task<TripRows> {
  const names = input.readNames && (yield* input.readNames());
  if (!names) throw new InputError("NOT_A_WHOLE_NUMBER", `this is no table of trips; ${advice}`, 1);
  const keys = names.order.flatMap((name) => KEYS.filter((key) => COLUMNS[key] === name));
  const lacking = KEYS.filter((key) => !keys.includes(key) && (options[key] ?? null) === null);
  checkOthers(
    names.otherNumbers,
    lacking.map((key) => COLUMNS[key]),
    names.line,
  );
  for (const key of lacking) if (header[key] === Infinity) missing(COLUMNS[key]);
  return { input, keys };
}
