import type { ColumnNames } from "../../input/heading/rows.js";
import { requireField, requireList, requireObject, type ColumnBlock } from "../../input/model-numbers.js";
import type { Job, StoreOptions } from "../../problem.js";
import { InputError } from "../../support/errors.js";
import type { Task } from "../../support/task.js";
import { grouped } from "../../support/text.js";
import { AUTO_SEARCH_CUSTOMERS, JUDGE, MAX_KEPT_CUSTOMERS, MAX_REGISTERS } from "../limits.js";
import { hasSpareRegister, type OpenStore, type RowSink, type StoreHeader, type Store, type Trip } from "../model.js";
import { findCause } from "./blame.js";
import { RowReader } from "./rows.js";
import { checkTableOptions, openTable } from "./table.js";

type Field = readonly [
  name: string,
  judgeBounds: readonly [number, number],
  option?: Exclude<keyof StoreOptions, "columns">,
];

const REGISTERS: Field = ["number of registers", JUDGE.registers, "registers"];
const CUSTOMERS: Field = ["number of customers", JUDGE.customers];
export const TRIP_FIELDS: Record<keyof Trip, Field> = {
  payments: ["number of payments", JUDGE.positive, "payments"],
  browseTime: ["browsing time", JUDGE.positive, "browseTime"],
  start: ["start time", JUDGE.moment, "start"],
};
const TRIP = Object.values(TRIP_FIELDS);
const HEADER = [REGISTERS, CUSTOMERS, ...TRIP];

export function storeBlocks(store: Store, trip: Trip): ColumnBlock[] {
  requireObject(store, "store");
  const names = ["arrivals", "serviceTimes", "registers"] as const;
  const columns = names.map((name) => requireList(store[name], name));
  const lengths = columns.map(({ length }) => length);
  if (lengths.some((length) => length !== lengths[0])) {
    throw new InputError("BAD_MODEL", `${names.join(", ")} must have one length, but have ${lengths.join(", ")}`);
  }
  return [[[requireField(store, "registerCount"), lengths[0]]], tripBlock(trip), columns];
}

export function tripBlock(trip: Trip): ColumnBlock {
  requireObject(trip, "trip");
  return [[requireField(trip, "payments"), requireField(trip, "browseTime"), requireField(trip, "start")]];
}

/** An option stands in for its number. A table has only those, and no count. */
function* readFields({ input, options }: Job, fields: readonly Field[], isTable = false): Task<number[]> {
  const values: number[] = [];
  for (const field of fields) {
    const [name, bounds, option] = field;
    const read = isTable
      ? Infinity
      : (input.take() ?? (yield* input.demand(name, `a header has 5 numbers, but this has ${values.length}`)));
    const value = (option && options[option]) ?? read;
    if (options.strict && value < Infinity)
      input.checkJudgeBounds(value === read ? name : `${name} in the options`, value, bounds);
    if (field === REGISTERS && value === 0) throw input.refuse("OUT_OF_RANGE", `${name} is 0, but must be at least 1`);
    values.push(value);
  }
  return values;
}

/** Reads a trip through a store that is already known. Strict rules apply to that store's sizes too. */
export function* readTrip(job: Job, { registerCount, customerCount }: StoreHeader): Task<StoreHeader> {
  if (job.options.strict) {
    job.input.checkJudgeBounds(REGISTERS[0], registerCount, REGISTERS[1]);
    job.input.checkJudgeBounds(CUSTOMERS[0], customerCount, CUSTOMERS[1]);
  }
  const [payments, browseTime, start] = yield* readFields(job, TRIP);
  return { registerCount, customerCount, payments, browseTime, start };
}

/** Reads a case as far as its rows. If the caller `keepsAll` of them, it must know their count. */
export function* openStore(job: Job, keepsAll = job.options.method === "search", needsTrip = true): Task<OpenStore> {
  const { input, options } = job;
  const table = !input.foundAny && input.readNames ? yield* input.readNames() : undefined;
  if (table) checkTableOptions(options, table, needsTrip);
  const [registerCount, customerCount, payments, browseTime, start] = yield* readFields(
    job,
    HEADER,
    table !== undefined,
  );
  const header = { registerCount, customerCount, payments, browseTime, start };
  const store = table
    ? yield* openTable(job, header, table, keepsAll && !options.strict ? MAX_KEPT_CUSTOMERS : AUTO_SEARCH_CUSTOMERS)
    : { header, readRows: (...sinks: RowSink[]) => readRows(job, header, sinks) };
  if (registerCount > MAX_REGISTERS && !hasSpareRegister(header)) {
    const limit = `the limit is ${grouped(MAX_REGISTERS)} unless they are known to outnumber the customers`;
    throw input.pastLimit("TOO_MANY_REGISTERS", `number of registers is ${registerCount}, but ${limit}`);
  }
  return store;
}

function* readRows(job: Job, header: StoreHeader, sinks: readonly RowSink[]): Task<void> {
  const { input } = job;
  const { customerCount } = header;
  input.refuseRemark(5, "the header");
  const earlier = input.heading?.names;
  const names =
    customerCount > 0 && input.available === 0 && input.readNames ? yield* input.readNames(customerCount) : undefined;
  if (customerCount > 0 && !names) checkUnnamed(job, earlier);
  const watch = names?.form.leastCells ? undefined : input.watchRows?.(3, customerCount);
  try {
    yield* new RowReader(job, header, names).read(sinks);
    yield* job.endCase();
  } catch (error) {
    throw findCause(error, customerCount, watch);
  } finally {
    if (watch) watch.isOn = false;
  }
  if (input.doubts.length > 0) settleDoubts(job, header);
}

function checkUnnamed({ input, options }: Job, earlier: ColumnNames | undefined): void {
  if (options.columns)
    throw input.refuse(
      "NOT_A_WHOLE_NUMBER",
      "columns were chosen by name, but no row of those names stands just above the rows",
    );
  if (!earlier || earlier.isUsual) return;
  const detail =
    "the names on this line change the order of an earlier case's columns, but this case does not name its own";
  throw new InputError("NOT_A_WHOLE_NUMBER", `${detail}; put them above the rows of every case`, earlier.line);
}

/** A line of five numbers is the header. Otherwise, numbers before it could only be whole rows' worth, with a count to match. */
function settleDoubts({ input, isBatch }: Job, { registerCount, customerCount }: StoreHeader): void {
  for (const { before, isRemote, toError } of input.doubts.splice(0)) {
    const fits =
      !before || (isBatch && !isRemote) || [...before, registerCount][1] === customerCount + before.length / 3;
    if (fits && input.heading?.firstWidth !== 5) throw toError();
  }
}

export function checkCanKeep({ input }: Job, { customerCount }: StoreHeader): void {
  if (customerCount <= MAX_KEPT_CUSTOMERS) return;
  const limit = `the limit for keeping them in memory is ${grouped(MAX_KEPT_CUSTOMERS)}; the sweep method has none`;
  throw input.pastLimit(
    "TOO_MANY_CUSTOMERS",
    `number of customers is ${customerCount < Infinity ? customerCount : "too large"}, but ${limit}`,
  );
}

/** Reads a whole store into arrays. Memory that no row reaches is never touched, so a count that is too high costs nothing. */
export function* readStore(job: Job): Task<Store & Trip> {
  const { header, readRows } = yield* openStore(job, true);
  checkCanKeep(job, header);
  const { registerCount, customerCount, payments, browseTime, start } = header;
  const [arrivals, serviceTimes, registers] = [0, 1, 2].map(() => new Float64Array(customerCount));
  let done = 0;
  function addRows(from: number, rowCount: number): void {
    const numbers = job.kernels.scanner.numbers();
    for (let customer = done, row = from; row < from + 3 * rowCount; customer++, row += 3) {
      arrivals[customer] = numbers[row];
      serviceTimes[customer] = numbers[row + 1];
      registers[customer] = numbers[row + 2];
    }
    done += rowCount;
  }
  yield* readRows({ addRows });
  return { registerCount, arrivals, serviceTimes, registers, payments, browseTime, start };
}
