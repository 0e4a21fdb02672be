import { SCAN_CAPACITY, type RowsKernel } from "../../kernels.js";

export class Rows implements RowsKernel {
  constructor(private readonly numbers: Float64Array) {}

  placeRow(arrival: number, serviceTime: number, register: number): number {
    this.numbers[SCAN_CAPACITY] = arrival;
    this.numbers[SCAN_CAPACITY + 1] = serviceTime;
    this.numbers[SCAN_CAPACITY + 2] = register;
    return SCAN_CAPACITY;
  }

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
