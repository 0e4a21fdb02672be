import type { ClaimedBound, Fact, RoadFacts } from "./facts.js";

/** Three carriages, in the order that they leave, which are level at a wide spot. */
export interface Level {
  carriages: [number, number, number];
  spot: number;
}

/**
 * All that some consistent facts imply: for every two events, the least time from the one to the other.
 * Every entry is within the claim's bound of 0. A sum that a double would round is further below, and so is never kept.
 */
export class GapMatrix {
  private constructor(
    readonly road: RoadFacts,
    readonly first: number,
    private readonly width: number,
    private readonly entries: number[],
  ) {}

  /** What holds before any split, if the claim is false. Undefined if that is a contradiction. */
  static of(road: RoadFacts, claim: ClaimedBound, earlier: readonly ClaimedBound[]): GapMatrix | undefined {
    const { first } = claim;
    const width = road.end - first + 1;
    const entries = new Array<number>(width ** 2).fill(-Infinity);
    for (let event = 0; event < width; event++) entries[event * (width + 1)] = 0;
    const gaps = new GapMatrix(road, first, width, entries);
    const facts = road.opening(claim, earlier);
    const deadline = facts.pop() as Fact;
    // The other facts all lead to a later event. Taken from the last, each finds all that follows it complete.
    for (const fact of facts.sort((a, b) => b.from - a.from)) gaps.raiseRow(fact.from, fact.least, fact.to);
    return gaps.with(deadline);
  }

  get size(): number {
    return this.entries.length;
  }

  least(from: number, to: number): number {
    return this.entries[(from - this.first) * this.width + to - this.first];
  }

  most(from: number, to: number): number {
    return -this.least(to, from);
  }

  /** Undefined if the fact contradicts the others. */
  with({ from, to, least }: Fact): GapMatrix | undefined {
    if (least > this.most(from, to)) return undefined;
    if (least <= this.least(from, to)) return this;
    const gaps = new GapMatrix(this.road, this.first, this.width, this.entries.slice());
    for (let event = this.first; event <= this.road.end; event++)
      gaps.raiseRow(event, this.least(event, from) + least, to);
    return gaps;
  }

  /** Three carriages whose gaps are fixed so that they are level, if there are any. */
  level(): Level | undefined {
    for (let fast = this.first + 2; fast < this.road.end; fast++) {
      for (let slow = this.first + 1; slow < fast; slow++) {
        const spot = this.fixedMeeting(slow, fast);
        for (let slowest = this.first; spot && slowest < slow; slowest++)
          if (this.fixedMeeting(slowest, fast) === spot) return { carriages: [slowest, slow, fast], spot };
      }
    }
    return undefined;
  }

  /** Takes in that `to` comes at least `least` after `from`, for the times that start at `from`. */
  private raiseRow(from: number, least: number, to: number): void {
    if (least <= this.least(from, to)) return;
    const { entries, first, width } = this;
    const row = (from - first) * width;
    const onward = (to - first) * width;
    for (let column = 0; column < width; column++)
      entries[row + column] = Math.max(entries[row + column], least + entries[onward + column]);
  }

  /** The wide spot at which the two must meet, or 0. */
  private fixedMeeting(slow: number, fast: number): number {
    const gap = this.least(slow, fast);
    if (gap !== this.most(slow, fast)) return 0;
    const gain = this.road.gain(slow, fast);
    return gap % gain === 0 && this.road.isSpot(gap / gain) ? gap / gain : 0;
  }
}
