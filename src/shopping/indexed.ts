import type { Job } from "../problem.js";
import type { Task } from "../support/task.js";
import { hasSpareRegister, type Header, type RowSink, type ShoppingSolution } from "./model.js";
import { readHeader, readRows, readTrip } from "./read.js";
import { collectExtras, indexRows, loggedPayments, playOnIndex, present, type Extras } from "./solve.js";

/** A store that lives in the kernels it was read into, with what any later plan or drawing may need. */
export interface Index {
  header: Header;
  extras: Extras;
  /** The kernels' name for it. A store with a spare register needs none. */
  kept?: number;
}

export function* buildIndex(job: Job): Task<Index> {
  const header = yield* readHeader(job);
  const extras = collectExtras(job.kernels, header, { svg: true });
  const sinks = Object.values(extras) as RowSink[];
  yield* hasSpareRegister(header) ? readRows(job, header, sinks) : indexRows(job, header, sinks);
  return { header, extras, kept: hasSpareRegister(header) ? undefined : job.kernels.index.keepIndex() };
}

export function* solveTrip(job: Job, index: Index): Task<ShoppingSolution> {
  const header = yield* readTrip(job, index.header);
  const logged = loggedPayments(header, job.options);
  if (index.kept !== undefined) {
    job.kernels.index.useIndex(index.kept);
    yield* playOnIndex(job.kernels, header, logged);
  }
  return present(job, header, index.extras, logged);
}
