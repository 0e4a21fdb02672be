import type { Histogram } from "../../../drawing/histogram.js";
import { svgOptions, type SvgOptions } from "../../../drawing/stretch.js";
import type { Progress, Task } from "../../../support/task.js";
import type { StoreHeader } from "../../model.js";
import type { PackedColumn } from "./packed-rows.js";
import type { RecordedCustomers } from "./recorded-customers.js";
import { Trace } from "./trace.js";

export const REPLAYING: Progress = { stage: "solving", done: 0 };

/** A trip that is over. */
export interface PastTrip {
  header: StoreHeader;
  customers: RecordedCustomers;
  /** Tells a trace of her payments. */
  replayRuns(trace: Trace): Task<void> | void;
  /** From an earlier trace of the same trip. */
  allWaits?: Histogram;
}

/** Traces a stretch. Her payments come first, as they decide which customers matter. */
export function* replayTrace(trip: PastTrip, svg: SvgOptions | boolean | undefined): Task<Trace> {
  const trace = new Trace(trip.header, svgOptions(svg), trip.allWaits);
  yield* trip.replayRuns(trace) ?? [];
  trace.close();
  const lanes = trace.lanes();
  for (const block of trip.customers.rows.blocks) {
    if (trace.isSummary) countArrivals(block, trace);
    else if (trace.knownUntil === Infinity) replayLanes(block, trace, lanes);
    yield REPLAYING;
  }
  trace.noteMissing(trip.customers.completeUntil);
  return trace;
}

function countArrivals([, arrivals]: PackedColumn[], trace: Trace): void {
  const { least, most, length } = arrivals;
  if (most < trace.from || (most <= trace.to && trace.arrivals.addToOneBin(least, most, length))) return;
  for (let row = 0; row < length && arrivals.at(row) <= trace.to; row++) trace.arrivals.count(arrivals.at(row));
}

function replayLanes(
  [registers, arrivals, starts, lengths]: PackedColumn[],
  trace: Trace,
  lanes: readonly number[],
): void {
  if (arrivals.least > trace.to || starts.most + lengths.most < trace.from) return;
  if (arrivals.most < trace.from && starts.least > trace.to) return;
  // Most customers are at other registers, and a table of low bits turns them away faster than a search could.
  const mayBeLane = new Uint8Array(1024);
  for (const lane of lanes) mayBeLane[lane & 1023] = 1;
  const { least, offsets } = registers;
  for (let row = 0; row < offsets.length; row++) {
    const register = least + offsets[row];
    if (mayBeLane[register & 1023] && lanes.includes(register))
      trace.addCustomer(register, arrivals.at(row), starts.at(row), lengths.at(row));
  }
}
