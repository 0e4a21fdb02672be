import { NO_DOUBLES, reserveDoubles } from "../list.js";
import type { Arena } from "./arena.js";
import type { Budget } from "./budget.js";
import type { Spots } from "./spots.js";
import { ARRIVAL, arrivalAt, carAt, COUNT, OPENS, PACE } from "./tail.js";
import { later } from "../times.js";

export class Crossing {
  // Of the carriage being tried. As arguments these would each be allocated.
  pace = Infinity;
  arrival = Infinity;
  passed = 0;
  private usedIn = NO_DOUBLES;
  private attempts = 0;

  constructor(
    private readonly spots: Spots,
    private readonly budget: Budget,
  ) {}

  prepare(): void {
    this.usedIn = reserveDoubles(this.usedIn, this.spots.count);
  }

  /** Raises `arrival`. */
  earliest(arena: Arena, tail: number, depth: number): void {
    const { words, ints } = arena;
    const { spots, pace } = this;
    const rear = carAt(tail, depth);
    const arrival = words[rear + ARRIVAL];
    const gain = words[rear + PACE] - pace;
    this.passed = 0;
    if (gain <= 0 || this.arrival >= arrival) {
      this.arrival = later(this.arrival, arrival);
      return;
    }
    const first = spots.firstFrom(arrival, gain, this.arrival);
    this.arrival = spots.pin(arrival, gain, first);
    if (ints[2 * rear + OPENS] !== 0) this.passed = first < spots.count ? depth + 1 : 0;
    else if (this.arrival < arrivalAt(words, ints, tail, depth + 1)) this.enter(arena, tail, depth, first);
  }

  /** Without vectors there is no quick way to rule spots out, so each is looked up. */
  private enter(arena: Arena, tail: number, depth: number, first: number): void {
    const { words, ints } = arena;
    const { spots, pace } = this;
    const arrival = words[carAt(tail, depth) + ARRIVAL];
    const gain = words[carAt(tail, depth) + PACE] - pace;
    const second = arrivalAt(words, ints, tail, depth + 1);
    const behindSecond = spots.firstFrom(arrival, gain, second);
    const secondGain = depth + 1 < ints[2 * tail + COUNT] ? words[carAt(tail, depth + 1) + PACE] - pace : 0;
    this.budget.left -= 1 + ((behindSecond - first) >> 2);
    for (let spot = first; secondGain > 0 && spot < behindSecond; spot++) {
      const pin = spots.pin(arrival, gain, spot);
      const secondSpot = spots.pinnedAt(second, secondGain, pin);
      if (secondSpot < 0 || secondSpot === spot) continue;
      this.arrival = pin;
      if (this.fits(arena, tail, depth + 1, spot, secondSpot)) return;
    }
    this.arrival = spots.pin(arrival, gain, behindSecond);
  }

  /** It has met the car at `depth` at `spot`, and the one before at `rearSpot`. */
  private fits({ words, ints }: Arena, tail: number, depth: number, rearSpot: number, spot: number): boolean {
    const { usedIn, pace, arrival: pin } = this;
    const attempt = (usedIn[rearSpot] = ++this.attempts);
    while (spot >= 0 && usedIn[spot] !== attempt) {
      this.budget.left--;
      if (ints[2 * carAt(tail, depth++) + OPENS] !== 0) this.passed = depth;
      if (this.passed > 0 || pin >= arrivalAt(words, ints, tail, depth)) return true;
      const car = carAt(tail, depth);
      if (depth === ints[2 * tail + COUNT] || words[car + PACE] <= pace) return false;
      usedIn[spot] = attempt;
      spot = this.spots.pinnedAt(words[car + ARRIVAL], words[car + PACE] - pace, pin);
    }
    return false;
  }
}
