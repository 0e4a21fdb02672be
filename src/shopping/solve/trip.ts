// Where the solve of one trip starts.
import type { Kernels } from "../../kernels.js";
import { METHODS, type CaseOptions } from "../../problem.js";
import { exactTime } from "../../support/errors.js";
import { oneOf } from "../../support/options.js";
import type { Task } from "../../support/task.js";
import { AUTO_SEARCH_CUSTOMERS } from "../limits.js";
import { hasSpareRegister, type RowSource, type RunSink, type StoreHeader } from "../model.js";
import { SpareRegister } from "./spare-register.js";

const ROUNDS_PER_CALL = 16384;

export type TripMethod = "spare register" | "search" | "sweep";

export function methodFor(header: StoreHeader, asked: CaseOptions["method"] = "auto"): TripMethod {
  oneOf("the method for Shopping", asked, METHODS.shopping);
  if (hasSpareRegister(header)) return "spare register";
  return asked === "search" || (asked === "auto" && header.customerCount <= AUTO_SEARCH_CUSTOMERS) ? "search" : "sweep";
}

export function* indexRows({ index }: Kernels, header: StoreHeader, rows: RowSource): Task<void> {
  index.beginIndex(header.registerCount, header.customerCount);
  yield* rows({ addRows: (from, count) => index.indexRows(from, count) });
  index.finishIndex();
}

/** Makes the store that was indexed last one of a single register, through which any trip takes just as long. */
export function* mergeRegisters({ index }: Kernels): Task<void> {
  index.beginMerge();
  while (!index.mergeRegisters(ROUNDS_PER_CALL)) yield { stage: "solving", done: 0 };
}

/** Plays one trip, and tells `runs` of her payments if a plan is wanted. Each way returns the time of the last. */
export class TripSolver {
  constructor(
    private readonly kernels: Kernels,
    private readonly header: StoreHeader,
    private readonly runs: RunSink | undefined,
  ) {}

  *onRows(method: TripMethod, rows: RowSource): Task<number> {
    const { kernels, header } = this;
    if (method === "sweep") return yield* this.bySweep(rows);
    if (method === "search") {
      yield* indexRows(kernels, header, rows);
      return yield* this.onIndex(header.registerCount);
    }
    const spare = this.runs && new SpareRegister(kernels.scanner, header);
    yield* spare ? rows(spare) : rows();
    return yield* this.atSpareRegister(spare);
  }

  /** On the index that the kernels have in use. */
  *onIndex(registerCount: number): Task<number> {
    const { index, trip } = this.kernels;
    const { payments } = this.header;
    this.begin(registerCount);
    index.beginSearch();
    for (;;) {
      const isOver = index.searchRounds(ROUNDS_PER_CALL);
      if (this.runs) yield* this.passOnRuns(this.runs);
      if (isOver) return exactEnd(trip.lastPayment());
      yield { stage: "solving", done: payments - trip.unpaid(), total: payments };
    }
  }

  /** She never waits, so only a plan needs to know which register that is. */
  *atSpareRegister(spare: SpareRegister | undefined): Task<number> {
    const { start, payments, browseTime } = this.header;
    const register = this.runs && spare?.find();
    const end = exactEnd(start + payments * browseTime);
    if (register && payments > 0)
      yield* this.runs?.addRun(register, start + browseTime, start + browseTime, payments) ?? [];
    return end;
  }

  private *bySweep(rows: RowSource): Task<number> {
    const { storeSweep, trip } = this.kernels;
    storeSweep.beginSweep(this.header.registerCount);
    this.begin(this.header.registerCount);
    const { runs } = this;
    const afterRows = runs && ((): Task<void> => this.passOnRuns(runs));
    yield* rows({
      addRows: (from, count) => storeSweep.sweepRows(from, count),
      addPackedRows: storeSweep.sweepPackedRows,
      afterRows,
    });
    storeSweep.finishSweep();
    if (afterRows) yield* afterRows();
    return exactEnd(trip.lastPayment());
  }

  private begin(registerCount: number): void {
    const { payments, browseTime, start } = this.header;
    this.kernels.trip.beginTrip(registerCount, payments, browseTime, start);
    if (this.runs) this.kernels.trip.beginRuns();
  }

  private *passOnRuns(sink: RunSink): Task<void> {
    const runs = this.kernels.trip.takeRuns();
    for (let at = 0; at < runs.length; at += 4) {
      const rest = sink.addRun(runs[at], runs[at + 1], runs[at + 2], runs[at + 3]);
      if (rest) yield* rest;
    }
  }
}

function exactEnd(time: number): number {
  return exactTime(time, "the last payment comes");
}
