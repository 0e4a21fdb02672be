import { NO_DOUBLES, NO_INTS, reserveDoubles, reserveInts } from "../list.js";
import type { Layer } from "./layer.js";
import type { Road } from "./road.js";
import { ARRIVAL, arrivalAt, carAt, COUNT, OPENS, PACE } from "./tail.js";

export class Moves {
  pins = NO_DOUBLES;
  private nextSpots = NO_INTS;
  private endSpots = NO_INTS;
  private taken = NO_INTS;
  private depth = -1;

  constructor(private readonly road: Road) {}

  resetMoves(): void {
    const { spotCount } = this.road;
    this.nextSpots = reserveInts(this.nextSpots, spotCount);
    this.endSpots = reserveInts(this.endSpots, spotCount);
    this.pins = reserveDoubles(this.pins, spotCount);
    this.taken = reserveInts(this.taken, spotCount).fill(0, 0, spotCount);
    this.depth = -1;
  }

  hasMoves(): boolean {
    return this.depth >= 0;
  }

  beginMoves({ words }: Layer, tail: number, pace: number, earliest: number): void {
    this.descend(words, tail, pace, earliest, false);
  }

  nextMove({ words, ints }: Layer, tail: number, pace: number): number {
    const { nextSpots, taken, depth: level } = this;
    const spot = nextSpots[level];
    if (spot === this.endSpots[level]) {
      if (--this.depth >= 0) taken[nextSpots[level - 1] - 1] = 0;
      return 0;
    }
    nextSpots[level] = spot + 1;
    if (taken[spot] !== 0) return 0;
    const car = carAt(tail, level);
    const opens = ints[2 * car + OPENS] !== 0;
    const pin = this.road.pin(words[car + ARRIVAL], words[car + PACE] - pace, spot);
    this.pins[level] = pin;
    if (level + 1 < ints[2 * tail + COUNT] && this.descend(words, tail, pace, pin, !opens)) taken[spot] = 1;
    return opens || pin >= arrivalAt(words, ints, tail, level + 1) ? level + 1 : 0;
  }

  private descend(words: Float64Array, tail: number, pace: number, pin: number, rigid: boolean): boolean {
    const { road } = this;
    const car = carAt(tail, this.depth + 1);
    const arrival = words[car + ARRIVAL];
    const gain = words[car + PACE] - pace;
    if (gain <= 0) return false;
    const spot = road.firstSpot(arrival, gain, pin);
    if (spot === road.spotCount || (rigid && road.pin(arrival, gain, spot) !== pin)) return false;
    const depth = ++this.depth;
    this.nextSpots[depth] = spot;
    this.endSpots[depth] = rigid ? spot + 1 : road.spotCount;
    return true;
  }
}
