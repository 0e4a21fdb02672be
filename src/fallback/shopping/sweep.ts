import type { StoreSweepKernel } from "../../kernels.js";
import { NO_DOUBLES, zeroedDoubles } from "../list.js";
import type { Queues } from "./heap.js";
import type { TripState } from "./trip.js";

export class StoreSweep implements StoreSweepKernel, Queues {
  private finishes = NO_DOUBLES;
  private nextArrival = Infinity;

  constructor(
    private readonly numbers: Float64Array,
    private readonly trip: TripState,
  ) {}

  beginSweep(registerCount: number): void {
    this.finishes = zeroedDoubles(this.finishes, registerCount);
  }

  sweepRows(from: number, rowCount: number): void {
    const { numbers, finishes } = this;
    let joins = this.trip.nextJoin();
    for (let row = from, end = from + 3 * rowCount; row < end; row += 3) {
      const arrival = numbers[row];
      if (joins < arrival) joins = this.playBefore(arrival);
      const register = (numbers[row + 2] | 0) - 1;
      const finish = finishes[register];
      // Arithmetic in place of a branch that cannot be predicted.
      finishes[register] = finish + +(finish < arrival) * (arrival - finish) + numbers[row + 1];
    }
  }

  finishSweep(): void {
    this.playBefore(Infinity);
  }

  freeAt(register: number): number {
    return this.finishes[register];
  }

  quietUntil(): number {
    return this.nextArrival;
  }

  private playBefore(arrival: number): number {
    const { trip } = this;
    this.nextArrival = arrival;
    while (trip.nextJoin() < arrival) trip.playRound(this);
    return trip.nextJoin();
  }
}
