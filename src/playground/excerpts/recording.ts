import type { Histogram } from "../../drawing/histogram.js";
import { isOutOfMemory } from "../../engine/engine.js";
import type { StoreHeader } from "../../shopping/model.js";
import { PackedRows, type PackedColumn } from "../../shopping/present/trace/packed-rows.js";
import { RecordedCustomers } from "../../shopping/present/trace/recorded-customers.js";
import { REPLAYING, type PastTrip } from "../../shopping/present/trace/replay.js";
import type { TripListener } from "../../shopping/present/trace/simulation.js";
import { Ties } from "../../shopping/present/trace/ties.js";
import type { Round, Trace } from "../../shopping/present/trace/trace.js";
import type { Task } from "../../support/task.js";

/** All that happened in a store, so that any stretch can be shown without reading the input again. */
export class Recording implements TripListener, PastTrip {
  customers = new RecordedCustomers(Infinity);
  allWaits: Histogram | undefined;
  /** Register, joins, wait and rounds. */
  private runs = new PackedRows();
  private isWhole = true;

  constructor(
    readonly header: StoreHeader,
    private readonly mostBytes: number,
  ) {}

  addCustomer(register: number, arrival: number, served: number, serviceTime: number): void {
    try {
      if (this.isWhole) this.customers.addCustomer(register, arrival, served, serviceTime);
      this.checkRoom();
    } catch (error) {
      this.dropIfOutOfMemory(error);
    }
  }

  addRun(register: number, joins: number, pays: number, rounds: number): void {
    try {
      if (this.isWhole) this.runs.push(register, joins, pays - joins, rounds);
      this.checkRoom();
    } catch (error) {
      this.dropIfOutOfMemory(error);
    }
  }

  /** Call it with a trace of the trip when that is over. Returns whether there was room for all of it. */
  close({ allWaits }: Trace): boolean {
    this.allWaits = allWaits;
    try {
      for (const rows of [this.customers.rows, this.runs]) rows.close();
      this.checkRoom();
    } catch (error) {
      this.dropIfOutOfMemory(error);
    }
    return this.isWhole;
  }

  *replayRuns(trace: Trace): Task<void> {
    for (const block of this.runs.blocks) {
      replayBlock(block, trace, this.header.browseTime);
      yield REPLAYING;
    }
  }

  /** For each of these rounds that the tie rule delays, by its place in the list: the register. */
  tiesOf(rounds: readonly Round[]): ReadonlyMap<number, number> {
    const ties = new Ties(this.header);
    const moments = rounds.filter(({ joins, pays }) => pays > joins).map(({ joins }) => joins);
    for (const [registers, arrivals, starts] of this.customers.rows.blocks) {
      const here = new Set(moments.filter((moment) => moment >= arrivals.least && moment <= arrivals.most));
      for (let row = 0; here.size > 0 && row < arrivals.length; row++)
        if (here.has(arrivals.at(row))) ties.addCustomer(registers.at(row), arrivals.at(row), starts.at(row));
    }
    for (const { register, joins, pays } of rounds) ties.addRun(register, joins, pays, 1);
    return ties.deciding;
  }

  private checkRoom(): void {
    if (this.customers.rows.bytes + this.runs.bytes > this.mostBytes) this.drop();
  }

  private dropIfOutOfMemory(error: unknown): void {
    if (!isOutOfMemory(error)) throw error;
    this.drop();
  }

  private drop(): void {
    this.isWhole = false;
    [this.customers, this.runs] = [new RecordedCustomers(0), new PackedRows(0)];
  }
}

function replayBlock([registers, joins, waits, rounds]: PackedColumn[], trace: Trace, browseTime: number): void {
  const last = joins.length - 1;
  const end = joins.at(last) + waits.at(last) + (rounds.at(last) - 1) * browseTime;
  if (trace.addRunsAtOnce(rounds.sum, waits.sum, end)) return;
  for (let row = 0; row <= last; row++)
    trace.addRun(registers.at(row), joins.at(row), joins.at(row) + waits.at(row), rounds.at(row));
}
