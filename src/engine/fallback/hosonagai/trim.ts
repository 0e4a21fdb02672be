import { NO_INTS, reserveInts } from "../list.js";
import type { Road } from "./road.js";
import { ARRIVAL, arrivalAt, carAt, COUNT, GUARD, OPENS, PACE, READY } from "./tail.js";

export class Trimmer {
  private passers = NO_INTS;
  private passerCount = 0;
  private next = 0;
  private searches = 0;

  constructor(private readonly road: Road) {}

  lookAhead(next: number): void {
    const { paces, spotCount, closingRun } = this.road;
    this.next = next;
    this.passers = reserveInts(this.passers, spotCount);
    this.passerCount = 0;
    let fastest = Infinity;
    for (let between = 0; between < Math.min(spotCount, closingRun - next); between++) {
      if (paces[next + between] >= fastest) continue;
      fastest = paces[next + between];
      this.passers[this.passerCount++] = between;
    }
  }

  trim(words: Float64Array, ints: Int32Array, tail: number): number {
    const { road, next } = this;
    const { paces, distance } = road;
    const last = carAt(tail, 0);
    let soonest = words[last + ARRIVAL];
    if (next === road.carriageCount) {
      words[tail + READY] = 0;
      words[tail + GUARD] = soonest;
      ints[2 * tail + COUNT] = 0;
      return 0;
    }
    const travel = paces[next] * distance;
    const gain = words[last + PACE] - paces[next];
    let ready = words[tail + READY];
    if (gain > 0 && this.passerCount > 0)
      soonest = road.pin(soonest, gain, road.firstSpot(soonest, gain, ready + travel));
    if (soonest - travel > ready) words[tail + READY] = ready = soonest - travel;

    let depth = 0;
    this.searches = 0;
    const count = ints[2 * tail + COUNT];
    for (let index = this.passerCount - 1; index >= 0 && depth < count; index--) {
      const between = this.passers[index];
      const pace = paces[next + between];
      const car = carAt(tail, depth);
      if (words[car + PACE] <= pace) break;
      const limit = Math.min(count, road.spotCount - between);
      const earliest = ready + between + pace * distance;
      if (depth >= limit || earliest >= words[car + ARRIVAL]) continue;
      depth = Math.max(depth, this.reach(words, ints, tail, pace, earliest, limit));
    }
    const guard = arrivalAt(words, ints, tail, depth);
    const firstToCome = ready + road.soonestArrivals[next];
    words[tail + GUARD] = guard > firstToCome ? guard : firstToCome;
    ints[2 * tail + COUNT] = depth;
    return this.searches;
  }

  private reach(
    words: Float64Array,
    ints: Int32Array,
    tail: number,
    pace: number,
    earliest: number,
    limit: number,
  ): number {
    const { road } = this;
    let crossed = 0;
    while (crossed < limit) {
      const rear = carAt(tail, crossed);
      const arrival = words[rear + ARRIVAL];
      const gain = words[rear + PACE] - pace;
      if (gain <= 0) break;
      let depth = 0;
      for (let spot = road.firstSpot(arrival, gain, earliest); depth === 0; spot++) {
        this.searches++;
        if (spot === road.spotCount) return crossed;
        earliest = road.pin(arrival, gain, spot);
        depth = this.reachInConvoy(words, ints, tail, crossed, pace, earliest, spot, limit);
      }
      if (ints[2 * carAt(tail, depth - 1) + OPENS] === 0) return depth;
      crossed = depth;
    }
    return crossed;
  }

  private reachInConvoy(
    words: Float64Array,
    ints: Int32Array,
    tail: number,
    depth: number,
    pace: number,
    pin: number,
    spot: number,
    limit: number,
  ): number {
    const { road } = this;
    let taken = 0;
    while (ints[2 * carAt(tail, depth++) + OPENS] === 0 && pin < arrivalAt(words, ints, tail, depth)) {
      if (depth === limit) return 0;
      if (spot < 32) taken |= 1 << spot;
      const car = carAt(tail, depth);
      const arrival = words[car + ARRIVAL];
      const gain = words[car + PACE] - pace;
      if (gain <= 0) return 0;
      this.searches++;
      spot = road.firstSpot(arrival, gain, pin);
      if (road.pin(arrival, gain, spot) !== pin || (spot < 32 && (taken & (1 << spot)) !== 0)) return 0;
    }
    return depth;
  }
}
