import type { Kernels } from "../kernels.js";
import type { Job } from "../problem.js";
import type { Task } from "../support/task.js";
import { SpareRegister } from "./customers.js";
import type { Watcher } from "./present/trace/simulation.js";
import { AUTO_SEARCH_CUSTOMERS } from "./limits.js";
import { hasSpareRegister, type Header, type RowSink, type ShoppingSolution } from "./model.js";
import { checkCanKeep, readHeader, readRows } from "./input/read.js";
import { Report } from "./present/solution.js";

const ROUNDS_PER_CALL = 16384;

export function* solve(job: Job): Task<ShoppingSolution> {
  return yield* solveRows(job, yield* readHeader(job), []);
}

export function* solveRows(
  job: Job,
  header: Header,
  others: readonly RowSink[],
  watchers?: readonly Watcher[],
): Task<ShoppingSolution> {
  const { kernels, options } = job;
  const report = new Report(kernels, header, options, watchers);
  const sinks = report.follower ? [...others, report.follower.sinkFor(kernels.scanner)] : others;
  const { method = "auto" } = options;

  if (hasSpareRegister(header)) {
    const spare = report.wantsRuns ? new SpareRegister(kernels.scanner, header) : undefined;
    yield* readRows(job, header, spare ? [...sinks, spare] : sinks);
    return report.solution(spare?.find());
  }
  if (method === "search" || (method === "auto" && header.customerCount <= AUTO_SEARCH_CUSTOMERS)) {
    yield* indexRows(job, header, sinks);
    yield* playOnIndex(kernels, header, report);
  } else {
    kernels.stream.beginStream(header.registerCount);
    report.beginTrip();
    const addRows = (from: number, count: number): void => {
      kernels.stream.streamRows(from, count);
      report.takeRuns();
    };
    yield* readRows(job, header, [...sinks, { addRows }]);
    kernels.stream.finishStream();
    report.takeRuns();
  }
  return report.solution(undefined);
}

export function* indexRows(job: Job, header: Header, sinks: readonly RowSink[]): Task<void> {
  const { index } = job.kernels;
  checkCanKeep(job, header);
  index.beginIndex(header.registerCount, header.customerCount);
  yield* readRows(job, header, [...sinks, { addRows: (from, count) => index.indexRows(from, count) }]);
  index.finishIndex();
}

export function* playOnIndex({ index, trip }: Kernels, header: Header, report: Report): Task<void> {
  report.beginTrip();
  index.beginLookups();
  for (;;) {
    const isOver = index.lookUpRounds(ROUNDS_PER_CALL);
    report.takeRuns();
    if (isOver) return;
    yield { stage: "solving", done: header.payments - trip.unpaid(), total: header.payments };
  }
}
