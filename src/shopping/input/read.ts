import { requireField, requireList, requireObject, type ColumnBlock } from "../../input/model-numbers.js";
import type { Job } from "../../problem.js";
import { InputError } from "../../support/errors.js";
import type { Task } from "../../support/task.js";
import { counted, grouped } from "../../support/text.js";
import { findCause } from "./blame.js";
import { JUDGE, MAX_KEPT_CUSTOMERS, MAX_REGISTERS } from "../limits.js";
import { hasSpareRegister, type StoreHeader, type RowSink, type Store, type Trip } from "../model.js";

type Field = readonly [name: string, judgeBounds: readonly [number, number]];

const REGISTERS: Field = ["number of registers", JUDGE.registers];
const CUSTOMERS: Field = ["number of customers", JUDGE.customers];
const PAYMENTS: Field = ["number of payments", JUDGE.positive];
const BROWSE_TIME: Field = ["browsing time", JUDGE.positive];
const START: Field = ["start time", JUDGE.moment];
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
    const [name, bounds] = field;
    const value = input.take() ?? (yield* input.demand(name, `a header has 5 numbers, but this has ${values.length}`));
    if (options.strict) input.checkJudgeBounds(name, value, bounds);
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

/**
 * Checks every row and passes it on. The kernel checks rows in bulk; one that it turns down,
 * or that lies across two batches, is read here, where it can be named.
 */
export function* readRows(job: Job, header: StoreHeader, sinks: readonly RowSink[]): Task<void> {
  const { input, kernels, options } = job;
  const rows = new RowReader(job, header);
  const watch = input.watchRows?.(3, header.customerCount);
  const namesLine =
    header.customerCount > 0 && input.available === 0 && input.skipColumnNames
      ? yield* input.skipColumnNames(3)
      : undefined;
  try {
    while (rows.done < header.customerCount) {
      if (input.available === 0) yield* input.hasMore();
      const whole = options.strict ? 0 : Math.min(Math.floor(input.available / 3), header.customerCount - rows.done);
      let from = input.at;
      let count = kernels.rows.countGoodRows(from, whole, header.registerCount, rows.lastArrival);
      if (count > 0) input.at += 3 * count;
      else {
        from = kernels.rows.placeRow(...(yield* rows.readOne()));
        count = 1;
      }
      rows.done += count;
      rows.lastArrival = kernels.scanner.numbers()[from + 3 * (count - 1)];
      for (const sink of sinks) sink.addRows(from, count);
    }
    yield* job.endCase();
  } catch (error) {
    throw findCause(error, { customerCount: header.customerCount, rowsRead: rows.done, watch, namesLine });
  } finally {
    if (watch) watch.isOn = false;
  }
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

class RowReader {
  done = 0;
  lastArrival = 0;
  /** Under strict rules: who has joined each register at the last arrival time. */
  private joinedNow: Map<number, number> | undefined;

  constructor(
    private readonly job: Job,
    private readonly header: StoreHeader,
  ) {}

  *readOne(): Task<[arrival: number, serviceTime: number, register: number]> {
    const { input, options } = this.job;
    const { registerCount } = this.header;

    const arrival = input.take() ?? (yield* this.demand("arrival", 0));
    if (arrival < this.lastArrival) {
      const order = `customer ${this.done} arrives at ${this.lastArrival}, and arrivals must not decrease`;
      throw input.refuse("OUT_OF_ORDER", `${this.field("arrival")} is ${arrival}, but ${order}`);
    }
    if (options.strict) input.checkJudgeBounds(this.field("arrival"), arrival, JUDGE.moment);

    const serviceTime = input.take() ?? (yield* this.demand("service time", 1));
    if (options.strict) input.checkJudgeBounds(this.field("service time"), serviceTime, JUDGE.positive);

    const register = input.take() ?? (yield* this.demand("register", 2));
    if (register < 1 || register > registerCount) {
      const range =
        register < 1 ? "registers are numbered from 1" : `the store has ${counted(registerCount, "register")}`;
      throw input.refuse("OUT_OF_RANGE", `${this.field("register")} is ${register}, but ${range}`);
    }
    if (options.strict) this.checkAlone(arrival, register);
    return [arrival, serviceTime, register];
  }

  private field(name: string): string {
    return `${name} of customer ${this.done + 1}`;
  }

  private demand(name: string, column: number): Task<number> {
    return this.job.input.demand(this.field(name), () => {
      const found = counted(this.done, "whole row") + (column > 0 ? ` and ${counted(column, "number")}` : "");
      return `the header promises ${counted(this.header.customerCount, "customer")}, but the input has ${found}`;
    });
  }

  private checkAlone(arrival: number, register: number): void {
    if (arrival > this.lastArrival || !this.joinedNow) this.joinedNow = new Map();
    const other = this.joinedNow.get(register);
    if (other !== undefined) {
      const clash = `customer ${other} also joins it at ${arrival}, which the judge does not allow`;
      throw this.job.input.refuse("REPEATED", `${this.field("register")} is ${register}, but ${clash}`);
    }
    this.joinedNow.set(register, this.done + 1);
  }
}
