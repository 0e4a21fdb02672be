import { NO_DOUBLES, NO_INTS, reserveDoubles, reserveInts } from "../list.js";
import type { Arena } from "./arena.js";
import type { Budget } from "./budget.js";
import type { LoadedRoad } from "./road.js";
import type { Spots } from "./spots.js";
import { ARRIVAL, arrivalAt, carAt, COUNT, GUARD, OPENS, PACE, READY } from "./tail.js";
import { later } from "../times.js";

export class Trimmer {
  private next = 0;
  private passers = NO_INTS;
  private passerCount = 0;
  private usedIn = NO_DOUBLES;
  private crossings = 0;
  // Of the passer being tried. As arguments these would each be allocated.
  private pace = Infinity;
  private pin = Infinity;

  constructor(
    private readonly road: LoadedRoad,
    private readonly spots: Spots,
    private readonly budget: Budget,
  ) {}

  prepare(): void {
    this.passers = reserveInts(this.passers, this.spots.count);
    this.usedIn = reserveDoubles(this.usedIn, this.spots.count);
  }

  lookAhead(next: number): void {
    const { toFaster, closingRun } = this.road;
    const end = Math.min(this.spots.count, closingRun - next);
    let count = 0;
    for (let between = 0; between < end; between += toFaster[next + between]) this.passers[count++] = between;
    this.next = next;
    this.passerCount = count;
  }

  trim(arena: Arena, tail: number): void {
    const { words, ints } = arena;
    const { road, spots, next } = this;
    const { paces, distance } = road;
    const last = carAt(tail, 0);
    let soonest = words[last + ARRIVAL];
    if (next === road.carriageCount) {
      words[tail + READY] = 0;
      words[tail + GUARD] = soonest;
      ints[2 * tail + COUNT] = 0;
      return;
    }
    const travel = paces[next] * distance;
    const gain = words[last + PACE] - paces[next];
    if (gain > 0 && this.passerCount > 0) {
      soonest = spots.pin(soonest, gain, spots.firstFrom(soonest, gain, words[tail + READY] + travel));
    }
    const ready = (words[tail + READY] = later(words[tail + READY], soonest - travel));

    let depth = 0;
    const count = ints[2 * tail + COUNT];
    for (let index = this.passerCount - 1; index >= 0 && depth < count; index--) {
      const between = this.passers[index];
      const pace = paces[next + between];
      const car = carAt(tail, depth);
      if (words[car + PACE] <= pace) break;
      const limit = Math.min(count, spots.count - between);
      const earliest = ready + between + pace * distance;
      if (depth >= limit || earliest >= words[car + ARRIVAL]) continue;
      this.pace = pace;
      this.pin = earliest;
      depth = Math.max(depth, this.reach(arena, tail, limit));
    }
    words[tail + GUARD] = later(arrivalAt(words, ints, tail, depth), ready + road.soonestArrivals[next]);
    ints[2 * tail + COUNT] = depth;
  }

  private reach(arena: Arena, tail: number, limit: number): number {
    const { words, ints } = arena;
    const { spots, pace } = this;
    let crossed = 0;
    do {
      const rear = carAt(tail, crossed);
      const arrival = words[rear + ARRIVAL];
      const gain = words[rear + PACE] - pace;
      if (gain <= 0) break;
      this.budget.left--;
      const spot = spots.firstFrom(arrival, gain, this.pin);
      if (spot === spots.count) break;
      if (ints[2 * rear + OPENS] !== 0) {
        this.pin = spots.pin(arrival, gain, spot);
        crossed++;
        continue;
      }
      const mayGoOn = crossed + 1 < limit && words[carAt(tail, crossed + 1) + PACE] > pace;
      const depth = mayGoOn ? this.enterConvoy(arena, tail, crossed, spot, limit) : 0;
      if (depth === 0) {
        return crossed + +(spots.pin(arrival, gain, spots.count - 1) >= arrivalAt(words, ints, tail, crossed + 1));
      }
      crossed = depth;
      if (ints[2 * carAt(tail, depth - 1) + OPENS] === 0) break;
    } while (crossed < limit);
    return crossed;
  }

  /** Without vectors there is no quick way to rule spots out, so each is looked up. */
  private enterConvoy(arena: Arena, tail: number, depth: number, first: number, limit: number): number {
    const { words } = arena;
    const { spots, pace } = this;
    const arrival = words[carAt(tail, depth) + ARRIVAL];
    const gain = words[carAt(tail, depth) + PACE] - pace;
    const second = words[carAt(tail, depth + 1) + ARRIVAL];
    const secondGain = words[carAt(tail, depth + 1) + PACE] - pace;
    this.budget.left -= 1 + (spots.count >> 4);
    for (let spot = first; ; spot++) {
      const pin = spots.pin(arrival, gain, spot);
      if (pin >= second) return 0;
      const secondSpot = spots.pinnedAt(second, secondGain, pin);
      if (secondSpot < 0 || secondSpot === spot) continue;
      this.pin = pin;
      const reached = this.reachInConvoy(arena, tail, depth + 1, spot, secondSpot, limit);
      if (reached > 0) return reached;
    }
  }

  private reachInConvoy(
    { words, ints }: Arena,
    tail: number,
    depth: number,
    rearSpot: number,
    spot: number,
    limit: number,
  ): number {
    const { usedIn, pace, pin } = this;
    const crossing = ++this.crossings;
    usedIn[rearSpot] = crossing;
    while (ints[2 * carAt(tail, depth++) + OPENS] === 0 && pin < arrivalAt(words, ints, tail, depth)) {
      if (depth === limit) return 0;
      usedIn[spot] = crossing;
      const car = carAt(tail, depth);
      if (words[car + PACE] <= pace) return 0;
      this.budget.left--;
      spot = this.spots.pinnedAt(words[car + ARRIVAL], words[car + PACE] - pace, pin);
      if (spot < 0 || usedIn[spot] === crossing) return 0;
    }
    return depth;
  }
}
