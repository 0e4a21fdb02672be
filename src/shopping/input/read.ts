import { requireField, requireList, requireObject, type ColumnBlock } from "../../input/model-numbers.js";
import type { Job } from "../../problem.js";
import { InputError } from "../../support/errors.js";
import type { Task } from "../../support/task.js";
import { grouped } from "../../support/text.js";
import { checkTitles } from "./columns.js";
import { readRows } from "./rows.js";
import { JUDGE, MAX_KEPT_CUSTOMERS, MAX_REGISTERS } from "../limits.js";
import { hasSpareRegister, type StoreHeader, type Store, type Trip } from "../model.js";

type Field = readonly [name: string, judgeBounds: readonly [number, number], ofTrip?: keyof Trip];

const REGISTERS: Field = ["number of registers", JUDGE.registers];
const CUSTOMERS: Field = ["number of customers", JUDGE.customers];
const PAYMENTS: Field = ["number of payments", JUDGE.positive, "payments"];
const BROWSE_TIME: Field = ["browsing time", JUDGE.positive, "browseTime"];
const START: Field = ["start time", JUDGE.moment, "start"];
const HEADER = [REGISTERS, CUSTOMERS, PAYMENTS, BROWSE_TIME, START];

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

function* readFields({ input, options }: Job, fields: readonly Field[]): Task<number[]> {
  const values: number[] = [];
  for (const field of fields) {
    const [name, bounds, ofTrip] = field;
    const read = input.take() ?? (yield* input.demand(name, `a header has 5 numbers, but this has ${values.length}`));
    const value = (ofTrip && options.whatIf?.[ofTrip]) ?? read;
    if (options.strict) input.checkJudgeBounds(value === read ? name : `${name} on the command line`, value, bounds);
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
  const [payments, browseTime, start] = yield* readFields(job, [PAYMENTS, BROWSE_TIME, START]);
  return { registerCount, customerCount, payments, browseTime, start };
}

export function* readHeader(job: Job): Task<StoreHeader> {
  const [registerCount, customerCount, payments, browseTime, start] = yield* readFields(job, HEADER);
  checkTitles(job.input);
  const header = { registerCount, customerCount, payments, browseTime, start };
  if (registerCount > MAX_REGISTERS && !hasSpareRegister(header)) {
    const limit = `the limit is ${grouped(MAX_REGISTERS)} unless they outnumber the customers`;
    throw job.input.pastLimit("TOO_MANY_REGISTERS", `number of registers is ${registerCount}, but ${limit}`);
  }
  return header;
}

export function checkCanKeep({ input }: Job, { customerCount }: StoreHeader): void {
  if (customerCount <= MAX_KEPT_CUSTOMERS) return;
  const limit = `the limit for keeping them in memory is ${grouped(MAX_KEPT_CUSTOMERS)}; the sweep method has none`;
  throw input.pastLimit("TOO_MANY_CUSTOMERS", `number of customers is ${customerCount}, but ${limit}`);
}

/** Reads a whole store into arrays. Memory that no row reaches is never touched, so a count that is too high costs nothing. */
export function* readStore(job: Job): Task<Store & Trip> {
  const header = yield* readHeader(job);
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
  yield* readRows(job, header, [{ addRows }]);
  return { registerCount, arrivals, serviceTimes, registers, payments, browseTime, start };
}
