import type { Job } from "../problem.js";
import type { Task } from "../support/task.js";
import { KeptCustomers, SpareRegister } from "./customers.js";
import { MAX_DRAWN_CUSTOMERS } from "./limits.js";
import { hasSpareRegister, type StoreHeader, type ShoppingSolution } from "./model.js";
import { readHeader, readRows, readTrip } from "./input/read.js";
import { SolutionBuilder } from "./present/solution.js";
import { indexRows, playOnIndex } from "./answer.js";

/** A store that lives in the kernels it was read into, with what any later plan or drawing may need. */
export interface Index {
  header: StoreHeader;
  customers: KeptCustomers;
  /** The kernels' name for it; or, in a store that needs none, its spare register. */
  kept: number | SpareRegister;
}

export function* buildIndex(job: Job): Task<Index> {
  const { scanner, index } = job.kernels;
  const header = yield* readHeader(job);
  const customers = new KeptCustomers(scanner, Math.min(header.customerCount, MAX_DRAWN_CUSTOMERS));
  const spare = hasSpareRegister(header) ? new SpareRegister(scanner, header) : undefined;
  yield* spare ? readRows(job, header, [customers, spare]) : indexRows(job, header, [customers]);
  return { header, customers, kept: spare ?? index.keepIndex() };
}

export function* solveTrip(job: Job, { header: store, customers, kept }: Index): Task<ShoppingSolution> {
  const { kernels, options } = job;
  const header = yield* readTrip(job, store);
  const builder = new SolutionBuilder(kernels, header, options);
  builder.simulation?.addKept(customers);
  builder.trace?.noteMissing(customers.completeUntil(header));
  if (kept instanceof SpareRegister) return builder.solution(builder.wantsRuns ? kept.find() : undefined);
  kernels.index.useIndex(kept);
  yield* playOnIndex(kernels, header, builder);
  return builder.solution(undefined);
}
