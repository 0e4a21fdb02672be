import type { Job } from "../problem.js";
import type { Task } from "../support/task.js";
import { KeptCustomers, SpareRegister } from "./customers.js";
import { MAX_DRAWN_CUSTOMERS } from "./limits.js";
import { hasSpareRegister, type Header, type ShoppingSolution } from "./model.js";
import { readHeader, readRows, readTrip } from "./input/read.js";
import { Report } from "./present/solution.js";
import { indexRows, playOnIndex } from "./answer.js";

/** A store that lives in the kernels it was read into, with what any later plan or drawing may need. */
export interface Index {
  header: Header;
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
  const report = new Report(kernels, header, options);
  report.follower?.addKept(customers);
  report.trace?.noteMissing(customers.completeUntil(header));
  if (kept instanceof SpareRegister) return report.solution(report.wantsRuns ? kept.find() : undefined);
  kernels.index.useIndex(kept);
  yield* playOnIndex(kernels, header, report);
  return report.solution(undefined);
}
