import type { ScanKernel } from "../../kernels.js";
import { LimitError } from "../../support/errors.js";
import { grouped } from "../../support/text.js";
import { MAX_REGISTERS } from "../limits.js";
import type { StoreHeader, RowSink } from "../model.js";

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
