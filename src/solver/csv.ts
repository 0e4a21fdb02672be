import type { RawBytes } from "../input/bytes/bytes.js";
import { CsvWriter, type ChunkSink } from "../plan/csv-writer.js";
import type { Job } from "../problem.js";
import { plannerFor } from "../registry/planners.js";
import { problemNamed } from "../registry/problems.js";
import type { SourceCall } from "./source-call.js";
import type { CasesOf } from "./cases.js";
import { checkCsvOptions, withoutTableOptions } from "./options.js";
import type { CsvOptions, SolveOptions } from "./types.js";

/** Solves an input, and sends its plans as a table. A case's last rows are sent only once that case has its answer. */
export async function writeCsv(
  callWith: (options: SolveOptions) => SourceCall,
  casesOf: CasesOf,
  input: RawBytes,
  given: CsvOptions,
  send: ChunkSink,
): Promise<void> {
  const options = checkCsvOptions(given);
  const call = callWith(withoutTableOptions(options));
  const planner = plannerFor(call.problem);
  const csv = new CsvWriter(problemNamed(call.problem).table.names, options, send);
  const withCsv = (job: Job): Job => ({ ...job, csv });
  const solutions = options.batch
    ? call.onBatch(input, (job) => casesOf(planner, withCsv(job)))
    : [await call.onSource(input, (job) => planner.solve(withCsv(job)))];
  for await (const { writeRows, ...solution } of solutions) {
    if (writeRows) await call.after(writeRows());
    await call.after(csv.flush());
    await options.onSolved?.(solution);
  }
}
