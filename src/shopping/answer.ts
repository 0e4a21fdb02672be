import type { Kernels } from "../kernels.js";
import type { Job } from "../problem.js";
import type { Task } from "../support/task.js";
import { SpareRegister } from "./customers.js";
import type { TripListener } from "./present/trace/simulation.js";
import { AUTO_SEARCH_CUSTOMERS } from "./limits.js";
import { hasSpareRegister, type StoreHeader, type RowSink, type ShoppingSolution } from "./model.js";
import { checkCanKeep, readHeader, readRows } from "./input/read.js";
import { SolutionBuilder } from "./present/solution.js";

const ROUNDS_PER_CALL = 16384;

export function* solve(job: Job): Task<ShoppingSolution> {
  return yield* solveRows(job, yield* readHeader(job), []);
}

export function* solveRows(
  job: Job,
  header: StoreHeader,
  others: readonly RowSink[],
  listeners?: readonly TripListener[],
): Task<ShoppingSolution> {
  const { kernels, options } = job;
  const builder = new SolutionBuilder(kernels, header, options, listeners);
  const sinks = builder.simulation ? [...others, builder.simulation.sinkFor(kernels.scanner)] : others;
  const { method = "auto" } = options;

  if (hasSpareRegister(header)) {
    const spare = builder.wantsRuns ? new SpareRegister(kernels.scanner, header) : undefined;
    yield* readRows(job, header, spare ? [...sinks, spare] : sinks);
    return builder.solution(spare?.find());
  }
  if (method === "search" || (method === "auto" && header.customerCount <= AUTO_SEARCH_CUSTOMERS)) {
    yield* indexRows(job, header, sinks);
    yield* playOnIndex(kernels, header, builder);
  } else {
    kernels.stream.beginStream(header.registerCount);
    builder.beginTrip();
    const addRows = (from: number, count: number): void => {
      kernels.stream.streamRows(from, count);
      builder.takeRuns();
    };
    yield* readRows(job, header, [...sinks, { addRows }]);
    kernels.stream.finishStream();
    builder.takeRuns();
  }
  return builder.solution(undefined);
}

export function* indexRows(job: Job, header: StoreHeader, sinks: readonly RowSink[]): Task<void> {
  const { index } = job.kernels;
  checkCanKeep(job, header);
  index.beginIndex(header.registerCount, header.customerCount);
  yield* readRows(job, header, [...sinks, { addRows: (from, count) => index.indexRows(from, count) }]);
  index.finishIndex();
}

export function* playOnIndex({ index, trip }: Kernels, header: StoreHeader, builder: SolutionBuilder): Task<void> {
  builder.beginTrip();
  index.beginLookups();
  for (;;) {
    const isOver = index.lookUpRounds(ROUNDS_PER_CALL);
    builder.takeRuns();
    if (isOver) return;
    yield { stage: "solving", done: header.payments - trip.unpaid(), total: header.payments };
  }
}
