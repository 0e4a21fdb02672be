import type { Road } from "../model.js";

/** The greatest of the last few numbers that it was given. */
class RecentMost {
  /** A ring of the numbers that may yet be the greatest. They fall from `head` to `end`. */
  private readonly values: Float64Array;
  private readonly turns: Int32Array;
  private readonly mask: number;
  private head = 0;
  private end = 0;
  private turn = 0;

  constructor(private readonly count: number) {
    this.mask = -1 >>> Math.clz32(count);
    this.values = new Float64Array(this.mask + 1);
    this.turns = new Int32Array(this.mask + 1);
  }

  with(value: number): number {
    const { values, turns, mask } = this;
    let { end } = this;
    while (end > this.head && values[(end - 1) & mask] <= value) end--;
    values[end & mask] = value;
    turns[end & mask] = ++this.turn;
    this.end = end + 1;
    if (turns[this.head & mask] === this.turn - this.count) this.head++;
    return values[this.head & mask];
  }
}

/**
 * With m wide spots, a _cut_ is a carriage that is no faster than the m before it and no slower than the m after it.
 * Nobody can pass across one: docs/hosonagai.md has the proof. This takes each cut that leaves at least `leastPiece`
 * carriages on both sides, counting itself. O(carriages).
 */
export function findCuts({ paces, wideSpots }: Road, leastPiece: number): number[] {
  const reach = wideSpots.length;
  const [before, after] = [new RecentMost(reach + 1), new RecentMost(reach + 1)];
  const cuts: number[] = [];
  let earliest = leastPiece - 1;
  for (let carriage = -reach; carriage <= paces.length - leastPiece; carriage++) {
    const slowestBefore = before.with(carriage >= 0 ? paces[carriage] : 0);
    const fastestAfter = -after.with(carriage + reach < paces.length ? -paces[carriage + reach] : -Infinity);
    // Both windows hold the carriage itself.
    if (carriage < earliest || slowestBefore !== fastestAfter) continue;
    cuts.push(carriage);
    earliest = carriage + leastPiece - 1;
    // The windows need only be full again by then.
    carriage = Math.max(carriage, earliest - reach - 1);
  }
  return cuts;
}
