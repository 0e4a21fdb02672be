import type { Job } from "../problem.js";
import type { Task } from "../support/task.js";
import { checkCanKeep, openStore, readTrip } from "./input/read.js";
import { hasSpareRegister, type RowSink, type ShoppingSolution, type Store, type StoreHeader } from "./model.js";
import type { TripPresenter } from "./present/plan-builder.js";
import { recorderFor, type RecordedCustomers } from "./present/trace/recorded-customers.js";
import { SpareRegister } from "./solve/spare-register.js";
import { indexRows, mergeRegisters, TripSolver } from "./solve/trip.js";

/** A store that lives in the kernels it was read into, with what any later plan or drawing may need. */
export interface Index {
  header: StoreHeader;
  customers: RecordedCustomers;
  /** The kernels' names for it, and for it with its registers merged; or, in a store that needs none, its spare register. */
  kept: { whole: number; merged: number } | SpareRegister;
}

export function* buildIndex(job: Job): Task<Index> {
  const { kernels } = job;
  const { header, readRows } = yield* openStore(job, true);
  const spare = hasSpareRegister(header) ? new SpareRegister(kernels.scanner, header) : undefined;
  if (!spare) checkCanKeep(job, header);
  const recorder = recorderFor(kernels.scanner, header);
  const rows = (sink: RowSink): Task<void> => readRows(recorder, sink);
  yield* spare ? rows(spare) : indexRows(kernels, header, rows);
  const customers = recorder.finish();
  if (spare) return { header, customers, kept: spare };
  const whole = kernels.index.keepIndex();
  yield* mergeRegisters(kernels);
  return { header, customers, kept: { whole, merged: kernels.index.keepIndex() } };
}

/** In a store with a spare register, any kernels will do. Otherwise the job must have those of the index. */
export function* solveTrip(
  job: Job,
  { header: store, customers, kept }: Index,
  present: TripPresenter,
): Task<ShoppingSolution> {
  const { kernels } = job;
  const header = yield* readTrip(job, store);
  const builder = present(job, header);
  for (const listener of builder.listeners) customers.replay(listener);
  builder.noteMissing?.(customers.completeUntil);
  const solver = new TripSolver(kernels, header, builder.runs);
  if (kept instanceof SpareRegister) return builder.solution(yield* solver.atSpareRegister(kept), kernels.engine);
  kernels.index.useIndex(builder.runs ? kept.whole : kept.merged);
  return builder.solution(yield* solver.onIndex(builder.runs ? store.registerCount : 1), kernels.engine);
}

/** A store with no spare register as it was given, if all its customers were recorded. */
export function unpackedStore({ header, customers }: Index): Store | undefined {
  if (customers.completeUntil < Infinity) return undefined;
  const [registers, arrivals, serviceTimes]: number[][] = [[], [], []];
  customers.replay({
    addCustomer(register, arrival, _served, serviceTime) {
      registers.push(register);
      arrivals.push(arrival);
      serviceTimes.push(serviceTime);
    },
  });
  return { registerCount: header.registerCount, arrivals, serviceTimes, registers };
}
