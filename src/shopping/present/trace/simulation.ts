import type { ScanKernel } from "../../../kernels.js";
import { hasSpareRegister, type Customers, type StoreHeader, type RowSink } from "../../model.js";

/** A drawing has lanes for this many registers. In a store with one to spare, no others are followed. */
export const MAX_LANES = 12;

/** Something that is told all that happens in a store. It hears of a customer before any round that she could delay. */
export interface TripListener {
  addCustomer(register: number, arrival: number, served: number, done: number): void;
  /** The first of `rounds` payments. If there are more, each follows a browsing time later, with no wait. */
  addRun(register: number, joins: number, pays: number, rounds: number): void;
}

/** Works out when each customer is served, for some listeners. */
export class QueueSimulation {
  private readonly freeAt: Float64Array;

  constructor(
    header: StoreHeader,
    private readonly listeners: readonly TripListener[],
  ) {
    this.freeAt = new Float64Array(1 + (hasSpareRegister(header) ? MAX_LANES : header.registerCount));
  }

  sinkFor(scanner: ScanKernel): RowSink {
    return { addRows: (from, rowCount) => this.addRows(scanner.numbers(), from, rowCount) };
  }

  addKept({ arrivals, serviceTimes, registers }: Customers): void {
    for (let row = 0; row < arrivals.length; row++) this.admit(arrivals[row], serviceTimes[row], registers[row]);
  }

  private addRows(numbers: Float64Array, from: number, rowCount: number): void {
    for (let row = from; row < from + 3 * rowCount; row += 3)
      this.admit(numbers[row], numbers[row + 1], numbers[row + 2]);
  }

  private admit(arrival: number, serviceTime: number, register: number): void {
    if (register >= this.freeAt.length) return;
    const served = Math.max(this.freeAt[register], arrival);
    const done = (this.freeAt[register] = served + serviceTime);
    for (const listener of this.listeners) listener.addCustomer(register, arrival, served, done);
  }
}
