import type { Kernels } from "../engine/kernels.js";
import { LARGEST_EXACT } from "../input/faults.js";
import type { Job, PlanOptions } from "../problem.js";
import { LimitError } from "../support/errors.js";
import type { Task } from "../support/task.js";
import { grouped } from "../support/text.js";
import { KeptCustomers, SpareRegister } from "./customers.js";
import { draw, DRAWN_CUSTOMERS, DRAWN_PAYMENTS } from "./draw.js";
import { explain } from "./explain.js";
import { AUTO_SEARCH_CUSTOMERS, MAX_ITINERARY_PAYMENTS } from "./limits.js";
import { hasSpareRegister, type Checkout, type Header, type RowSink, type ShoppingSolution } from "./model.js";
import { checkCanKeep, readHeader, readRows } from "./read.js";

const ROUNDS_PER_CALL = 16384;

/** What a plan needs to know of the rows, beside the kernels' own state. */
export interface Extras {
  spare?: SpareRegister;
  customers?: KeptCustomers;
}

export function* solve(job: Job): Task<ShoppingSolution> {
  return yield* solveRows(job, yield* readHeader(job), []);
}

export function* solveRows(job: Job, header: Header, sinks: readonly RowSink[]): Task<ShoppingSolution> {
  const { kernels, options } = job;
  const logged = loggedPayments(header, options);
  const extras = collectExtras(kernels, header, options);
  const allSinks = [...sinks, ...(Object.values(extras) as RowSink[])];
  const { method = "auto" } = options;

  if (hasSpareRegister(header)) {
    yield* readRows(job, header, allSinks);
  } else if (method === "search" || (method === "auto" && header.customerCount <= AUTO_SEARCH_CUSTOMERS)) {
    yield* indexRows(job, header, allSinks);
    yield* playOnIndex(kernels, header, logged);
  } else {
    kernels.stream.beginStream(header.registerCount);
    beginTrip(kernels, header, logged);
    yield* readRows(job, header, [...allSinks, { addRows: (from, count) => kernels.stream.streamRows(from, count) }]);
    kernels.stream.finishStream();
  }
  return present(job, header, extras, logged);
}

export function collectExtras({ scanner }: Kernels, header: Header, options: PlanOptions): Extras {
  const extras: Extras = {};
  if (hasSpareRegister(header) && (options.explain || options.text || options.svg)) {
    extras.spare = new SpareRegister(scanner, header);
  }
  if (options.svg) extras.customers = new KeptCustomers(scanner, Math.min(header.customerCount, DRAWN_CUSTOMERS));
  return extras;
}

export function loggedPayments({ payments }: Header, options: PlanOptions): number {
  if (!options.explain && !options.text) return options.svg ? Math.min(payments, DRAWN_PAYMENTS) : 0;
  if (payments <= MAX_ITINERARY_PAYMENTS) return payments;
  const limit = `the limit for an itinerary is ${grouped(MAX_ITINERARY_PAYMENTS)}; the answer alone has none`;
  throw new LimitError("PLAN_TOO_LONG", `number of payments is ${payments}, but ${limit}`);
}

export function* indexRows(job: Job, header: Header, sinks: readonly RowSink[]): Task<void> {
  const { index } = job.kernels;
  checkCanKeep(job, header);
  index.beginIndex(header.registerCount, header.customerCount);
  yield* readRows(job, header, [...sinks, { addRows: (from, count) => index.indexRows(from, count) }]);
  index.finishIndex();
}

export function* playOnIndex(kernels: Kernels, header: Header, logged: number): Task<void> {
  beginTrip(kernels, header, logged);
  kernels.index.beginLookups();
  while (!kernels.index.lookUpRounds(ROUNDS_PER_CALL)) {
    yield { stage: "solving", done: header.payments - kernels.trip.unpaid(), total: header.payments };
  }
}

function beginTrip(kernels: Kernels, header: Header, logged: number): void {
  kernels.trip.beginTrip(header.registerCount, header.payments, header.browseTime, header.start, logged);
}

/** The solution, once the kernels have played the trip or a spare register has made that needless. */
export function present(
  { kernels, options }: Pick<Job, "kernels" | "options">,
  header: Header,
  extras: Extras,
  logged: number,
): ShoppingSolution {
  const { start, payments, browseTime } = header;
  const end = hasSpareRegister(header) ? start + payments * browseTime : kernels.trip.lastPayment();
  if (end > Number.MAX_SAFE_INTEGER) {
    throw new LimitError(
      "RESULT_TOO_LARGE",
      `the last payment comes after the limit for an exact time, ${LARGEST_EXACT}`,
    );
  }
  const solution: ShoppingSolution = { problem: "shopping", answer: end - start, engine: kernels.engine };
  if (!options.explain && !options.text && !options.svg) return solution;

  const checkouts = extras.spare ? withoutWaiting(header, extras.spare.find(), logged) : fromLog(kernels, logged);
  if (options.explain) solution.checkouts = checkouts;
  if (options.text) solution.text = { [Symbol.iterator]: () => explain(header, checkouts) };
  if (options.svg && extras.customers)
    solution.svg = draw(header, extras.customers, checkouts, solution.answer, options);
  return solution;
}

function withoutWaiting({ start, browseTime }: Header, register: number, count: number): Checkout[] {
  return Array.from({ length: count }, (_, index) => {
    const joins = start + (index + 1) * browseTime;
    return { register, joins, pays: joins };
  });
}

function fromLog(kernels: Kernels, count: number): Checkout[] {
  const log = kernels.trip.checkoutLog(count);
  return Array.from({ length: count }, (_, index) => ({
    register: log[3 * index],
    joins: log[3 * index + 1],
    pays: log[3 * index + 2],
  }));
}
