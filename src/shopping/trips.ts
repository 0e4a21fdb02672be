import { notWhole } from "../input/fault.js";
import type { Job } from "../problem.js";
import { LimitError } from "../support/errors.js";
import { waitFor, type Task } from "../support/task.js";
import { checkCanKeep, openStore, TRIP_FIELDS } from "./input/read.js";
import type { TripRows } from "./input/trips.js";
import { hasSpareRegister, type StoreHeader, type TripSolution } from "./model.js";
import { indexRows, mergeRegisters, TripSolver } from "./solve/trip.js";

/** If it returns a promise, the next trip waits for that. */
export type TripSink = (solution: TripSolution) => Promise<void> | undefined;

/** Reads a store into the job's kernels. In the header of a table, a trip's number that no option gives is infinite. */
export function* indexForTrips(job: Job): Task<StoreHeader> {
  const { header, readRows } = yield* openStore(job, true, false);
  if (hasSpareRegister(header)) yield* readRows();
  else {
    checkCanKeep(job, header);
    yield* indexRows(job.kernels, header, readRows);
    yield* mergeRegisters(job.kernels);
  }
  return header;
}

/** Answers each trip before it reads the next. */
export function* answerTrips(job: Job, store: StoreHeader, { input, keys }: TripRows, send: TripSink): Task<void> {
  const { kernels, options } = job;
  const header = { ...store };
  const solver = new TripSolver(kernels, header, undefined);
  for (let done = 1; input.available > 0 || (yield* input.hasMore()); done++) {
    for (const key of keys) {
      const [name, bounds] = TRIP_FIELDS[key];
      header[key] = input.take() ?? (yield* input.demand(`${name} in trip ${done}`, ""));
      if (Number.isNaN(header[key])) throw notWhole("empty", input.lastLine()).toError(`${name} in trip ${done}`);
      if (options.strict) input.checkJudgeBounds(`${name} in trip ${done}`, header[key], bounds);
    }
    let end: number;
    try {
      end = yield* hasSpareRegister(store) ? solver.atSpareRegister(undefined) : solver.onIndex(1);
    } catch (error) {
      throw error instanceof LimitError ? input.pastLimit(error.code, `in trip ${done}, ${error.message}`) : error;
    }
    const { payments, browseTime, start } = header;
    const taken = send({
      problem: "shopping",
      payments,
      browseTime,
      start,
      answer: end - start,
      engine: kernels.engine,
    });
    if (taken) yield* waitFor(taken);
    yield { stage: "solving", done };
  }
}
