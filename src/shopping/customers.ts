import type { ScanKernel } from "../kernels.js";
import { LimitError } from "../support/errors.js";
import { grouped } from "../support/text.js";
import { MAX_REGISTERS } from "./limits.js";
import type { StoreHeader, RowSink } from "./model.js";

/** Keeps the first customers. Memory that no row reaches is never touched, so a false promise costs nothing. */
export class KeptCustomers implements RowSink {
  readonly arrivals: Float64Array;
  readonly serviceTimes: Float64Array;
  readonly registers: Float64Array;
  private kept = 0;

  constructor(
    private readonly scanner: ScanKernel,
    capacity: number,
  ) {
    this.arrivals = new Float64Array(capacity);
    this.serviceTimes = new Float64Array(capacity);
    this.registers = new Float64Array(capacity);
  }

  addRows(from: number, rowCount: number): void {
    const { arrivals, serviceTimes, registers } = this;
    const numbers = this.scanner.numbers();
    const end = Math.min(this.kept + rowCount, arrivals.length);
    for (let customer = this.kept, row = from; customer < end; customer++, row += 3) {
      arrivals[customer] = numbers[row];
      serviceTimes[customer] = numbers[row + 1];
      registers[customer] = numbers[row + 2];
    }
    this.kept = end;
  }

  /** Those who were not kept arrive no sooner than this. */
  completeUntil({ customerCount }: StoreHeader): number {
    return this.kept < customerCount ? this.arrivals[this.kept - 1] : Infinity;
  }
}

/** Finds a register that nobody uses, in a store with more registers than customers. One of the first M + 1 is. */
export class SpareRegister implements RowSink {
  private readonly used: Uint8Array;
  private lowest = 1;

  constructor(
    private readonly scanner: ScanKernel,
    header: StoreHeader,
  ) {
    this.used = new Uint8Array(Math.min(header.customerCount + 1, MAX_REGISTERS) + 1);
  }

  addRows(from: number, rowCount: number): void {
    const numbers = this.scanner.numbers();
    for (let row = from; row < from + 3 * rowCount; row += 3) {
      if (numbers[row + 2] < this.used.length) this.used[numbers[row + 2]] = 1;
    }
  }

  find(): number {
    this.lowest = this.used.indexOf(0, this.lowest);
    if (this.lowest > 0) return this.lowest;
    const limit = `the limit of ${grouped(MAX_REGISTERS)} that are searched for it`;
    throw new LimitError("TOO_MANY_REGISTERS", `the plan needs an unused register, and none lies within ${limit}`);
  }
}
