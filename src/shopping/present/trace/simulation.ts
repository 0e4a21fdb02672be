import type { ScanKernel } from "../../../kernels.js";
import { hasSpareRegister, type RowSink, type RunSink, type StoreHeader } from "../../model.js";

/** A drawing has lanes for this many registers. In a store with one to spare, no others are simulated. */
export const MAX_LANES = 12;

export interface CustomerListener {
  /** Service begins at `served`. */
  addCustomer(register: number, arrival: number, served: number, serviceTime: number): void;
}

/** Is told all that happens in a store. It is told of a customer before any payment that the customer could delay. */
export interface TripListener extends CustomerListener {
  addRun(...run: Parameters<RunSink["addRun"]>): void;
}

/** Works out when each customer is served, for some listeners. */
export class QueueSimulation {
  private readonly freeAt: Float64Array;

  constructor(
    header: StoreHeader,
    private readonly listeners: readonly CustomerListener[],
  ) {
    this.freeAt = new Float64Array(1 + (hasSpareRegister(header) ? MAX_LANES : header.registerCount));
  }

  sinkFor(scanner: ScanKernel): RowSink {
    return { addRows: (from, rowCount) => this.addRows(scanner.numbers(), from, rowCount) };
  }

  admit(arrival: number, serviceTime: number, register: number): void {
    if (register >= this.freeAt.length) return;
    const served = Math.max(this.freeAt[register], arrival);
    this.freeAt[register] = served + serviceTime;
    for (const listener of this.listeners) listener.addCustomer(register, arrival, served, serviceTime);
  }

  private addRows(numbers: Float64Array, from: number, rowCount: number): void {
    for (let row = from; row < from + 3 * rowCount; row += 3)
      this.admit(numbers[row], numbers[row + 1], numbers[row + 2]);
  }
}
