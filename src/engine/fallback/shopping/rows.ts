import type { RowsKernel } from "../../kernels.js";

export class Rows implements RowsKernel {
  constructor(private readonly numbers: Float64Array) {}

  countGoodRows(from: number, rowCount: number, registerCount: number, lastArrival: number): number {
    const { numbers } = this;
    let previous = +lastArrival;
    for (let good = 0, row = from; good < rowCount; good++, row += 3) {
      const arrival = numbers[row];
      const register = numbers[row + 2];
      if (arrival < previous || register < 1 || register > registerCount) return good;
      previous = arrival;
    }
    return rowCount;
  }
}
