import type { Job } from "../problem.js";
import type { Task } from "../support/task.js";
import { checkCanKeep, openStore } from "./input/read.js";
import type { RowSink, RowSource, ShoppingSolution } from "./model.js";
import type { PlanBuilder, TripPresenter } from "./present/plan-builder.js";
import { QueueSimulation } from "./present/trace/simulation.js";
import { methodFor, TripSolver } from "./solve/trip.js";

/** Reads one case, solves it and presents it. */
export function* answer(job: Job, present: TripPresenter): Task<ShoppingSolution> {
  const { header, readRows } = yield* openStore(job);
  const builder = present(job, header);
  return builder.solution(yield* solveRows(job, readRows, builder, []), job.kernels.engine);
}

/** Solves while it reads the rows after a header. The other sinks get them too. It returns when she last pays. */
export function solveRows(
  job: Job,
  readRows: RowSource,
  builder: PlanBuilder,
  others: readonly RowSink[],
): Task<number> {
  const { kernels, options } = job;
  const { header } = builder;
  const method = methodFor(header, options.method);
  if (method === "search") checkCanKeep(job, header);
  const sinks =
    builder.listeners.length > 0
      ? [...others, new QueueSimulation(header, builder.listeners).sinkFor(kernels.scanner)]
      : others;
  return new TripSolver(kernels, header, builder.runs).onRows(method, (...own) => readRows(...sinks, ...own));
}
