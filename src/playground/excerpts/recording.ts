import type { Task } from "../../support/task.js";
import { chooseLanes } from "../../shopping/present/draw.js";
import { listedRounds } from "./trip.js";
import type { TripListener } from "../../shopping/present/trace/simulation.js";
import type { StoreHeader } from "../../shopping/model.js";
import { PackedRows, type PackedColumn } from "../../shopping/present/trace/packed-rows.js";
import { Ties } from "../../shopping/present/trace/ties.js";
import type { Trace } from "../../shopping/present/trace/trace.js";

const REPLAYING = { stage: "solving", done: 0 } as const;

/**
 * All that happened in a store, in about ten bytes a customer, so that any stretch can be shown without reading the
 * input again. Bookmarks in the file would not do: queues can be so long that a stretch serves people from anywhere before it.
 */
export class Recording implements TripListener {
  /** Register, arrival, start of service and its length. */
  private customers = new PackedRows();
  /** Register, joins, wait and rounds. */
  private runs = new PackedRows();
  private isWhole = true;

  constructor(
    readonly header: StoreHeader,
    private readonly mostBytes: number,
  ) {}

  addCustomer(register: number, arrival: number, served: number, done: number): void {
    if (this.isWhole && this.customers.push(register, arrival, served, done - served)) this.checkRoom();
  }

  addRun(register: number, joins: number, pays: number, rounds: number): void {
    if (this.isWhole && this.runs.push(register, joins, pays - joins, rounds)) this.checkRoom();
  }

  /** Call it when the trip is over. Returns whether there was room for all of it. */
  close(): boolean {
    this.customers.endBlock();
    this.runs.endBlock();
    this.checkRoom();
    return this.isWhole;
  }

  /** Tells a trace of all that its stretch shows. Her payments come first, as they decide which customers matter. */
  *replay(trace: Trace): Task<void> {
    for (const block of this.runs.blocks) {
      replayRuns(block, trace, this.header.browseTime);
      yield REPLAYING;
    }
    trace.close();
    const lanes = chooseLanes(this.header, trace);
    for (const block of this.customers.blocks) {
      if (trace.isSummary) countArrivals(block, trace);
      else if (trace.knownUntil === Infinity) replayLanes(block, trace, lanes);
      yield REPLAYING;
    }
  }

  /** For each listed round of a replayed trace that the tie rule delays, by its place in the list: the register. */
  tiesOf(trace: Trace): ReadonlyMap<number, number> {
    const ties = new Ties(this.header);
    const rounds = listedRounds(trace);
    const moments = rounds.filter(({ joins, pays }) => pays > joins).map(({ joins }) => joins);
    for (const [registers, arrivals, starts] of this.customers.blocks) {
      const here = new Set(moments.filter((moment) => moment >= arrivals.least && moment <= arrivals.most));
      for (let row = 0; here.size > 0 && row < arrivals.length; row++)
        if (here.has(arrivals.at(row))) ties.addCustomer(registers.at(row), arrivals.at(row), starts.at(row));
    }
    for (const { register, joins, pays } of rounds) ties.addRun(register, joins, pays, 1);
    return ties.deciding;
  }

  private checkRoom(): void {
    if (this.customers.bytes + this.runs.bytes <= this.mostBytes) return;
    this.isWhole = false;
    [this.customers, this.runs] = [new PackedRows(), new PackedRows()];
  }
}

function replayRuns([registers, joins, waits, rounds]: PackedColumn[], trace: Trace, browseTime: number): void {
  const last = joins.length - 1;
  const end = joins.at(last) + waits.at(last) + (rounds.at(last) - 1) * browseTime;
  if (trace.addRunsAtOnce(rounds.sum, waits.sum, end)) return;
  for (let row = 0; row <= last; row++)
    trace.addRun(registers.at(row), joins.at(row), joins.at(row) + waits.at(row), rounds.at(row));
}

function countArrivals([, arrivals]: PackedColumn[], trace: Trace): void {
  const { least, most, length } = arrivals;
  if (most < trace.from || least > trace.to || trace.arrivals.addToOneBin(least, most, length)) return;
  for (let row = 0; row < length; row++) trace.arrivals.count(arrivals.at(row));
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
      trace.addCustomer(register, arrivals.at(row), starts.at(row), starts.at(row) + lengths.at(row));
  }
}
