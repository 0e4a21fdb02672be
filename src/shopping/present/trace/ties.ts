import type { TripListener } from "./simulation.js";
import { hasSpareRegister, type StoreHeader } from "../../model.js";

/** Finds the rounds in which she would pay sooner, but for a customer who joins at the same moment and goes first. */
export class Ties implements TripListener {
  /** For each such payment, counted from 0, that customer's register. */
  readonly deciding = new Map<number, number>();
  private payments = 0;
  private nextJoin: number;
  /** Three numbers for each arrival time still ahead of her: the time, the soonest service of those who arrive then, and its register. */
  private moments: number[] = [];
  private passed = 0;

  constructor(private readonly trip: StoreHeader) {
    this.nextJoin = trip.payments > 0 && !hasSpareRegister(trip) ? trip.start + trip.browseTime : Infinity;
  }

  addCustomer(register: number, arrival: number, served: number): void {
    if (arrival < this.nextJoin) return;
    const { moments } = this;
    const last = moments.length - 3;
    if (last < 0 || moments[last] !== arrival) moments.push(arrival, served, register);
    else if (served < moments[last + 1]) moments.splice(last + 1, 2, served, register);
  }

  addRun(_register: number, joins: number, pays: number, rounds: number): void {
    const { moments, trip } = this;
    while (moments[this.passed] < joins) this.passed += 3;
    if (moments[this.passed] === joins && moments[this.passed + 1] < pays)
      this.deciding.set(this.payments, moments[this.passed + 2]);
    this.payments += rounds;
    this.nextJoin = this.payments < trip.payments ? pays + rounds * trip.browseTime : Infinity;
    if (2 * this.passed > moments.length) [this.moments, this.passed] = [moments.slice(this.passed), 0];
  }
}
