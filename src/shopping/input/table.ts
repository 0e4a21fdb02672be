// A store that is only a row of names and its rows. The options stand in for its first line, and the rows are counted as they come.
import type { ColumnNames } from "../../input/heading/rows.js";
import type { Job, StoreOptions } from "../../problem.js";
import { advise, InputError } from "../../support/errors.js";
import type { Task } from "../../support/task.js";
import { JUDGE } from "../limits.js";
import type { OpenStore, RowSink, StoreHeader } from "../model.js";
import { RowReader } from "./rows.js";

const FLAGS = { registers: "--registers", payments: "--payments", browseTime: "--browse-time", start: "--start" };

export function checkTableOptions(options: StoreOptions, { line }: ColumnNames, needsTrip: boolean): void {
  const needed = Object.entries(FLAGS).slice(0, needsTrip ? undefined : 1);
  const missing = needed.filter(([option]) => typeof options[option as keyof typeof FLAGS] !== "number");
  if (missing.length === 0) return;
  const error = new InputError("TOO_FEW_NUMBERS", "this is a table, and has no first line N M K D S", line);
  throw advise(error, `give ${missing.map(([, flag]) => flag).join(", ")}`);
}

/**
 * Reads ahead until the table ends, or has more than `mostKept` rows. One that has ended is then solved just as if its
 * first line had given the count. For a longer one, the count is infinite until its last row has been read.
 */
export function* openTable(job: Job, header: StoreHeader, names: ColumnNames, mostKept: number): Task<OpenStore> {
  const { input, kernels } = job;
  const reader = new RowReader(job, header, names);
  const kept: Float64Array[] = [];
  const keeper: RowSink = {
    addRows: (from, count) => kept.push(kernels.scanner.numbers().slice(from, from + 3 * count)),
  };
  // It stops between two batches, so that the kept rows can pass through the scanner's memory again.
  if (yield* reader.read([keeper], () => reader.done > mostKept && input.available === 0))
    header.customerCount = reader.done;
  if (job.options.strict) input.checkJudgeBounds("number of customers so far", reader.done, JUDGE.customers);
  function* readRows(...sinks: RowSink[]): Task<void> {
    for (let rows; (rows = kept.shift());) {
      kernels.scanner.numbers().set(rows);
      for (const sink of sinks) sink.addRows(0, rows.length / 3);
      for (const { afterRows } of sinks) if (afterRows) yield* afterRows();
    }
    yield* reader.read(sinks);
    header.customerCount = reader.done;
  }
  return { header, readRows };
}
