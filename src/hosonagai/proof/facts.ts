// The facts of a proof, as docs/proofs.md defines them. Carriages count from 1, as they do there.
import type { CaseSplit, Claim, Road } from "../model.js";

/** The event `to` comes at least `least` minutes after the event `from`. An event is a carriage's departure, or the end. */
export interface Fact {
  from: number;
  to: number;
  least: number;
}

export type ProofCase = CaseSplit | null;
export type Meeting = Pick<CaseSplit, "slow" | "fast" | "spot">;
export type ClaimedBound = Pick<Claim, "first" | "bound">;

export type Side = "by" | "later";

/** A road, and the facts that hold on it. */
export class RoadFacts {
  /** The last arrival, as an event. Its number follows the last carriage's. */
  readonly end: number;
  /** The wide spots in order, and then the goal. */
  readonly places: readonly number[];
  readonly distance: number;
  private readonly paces: ArrayLike<number>;

  constructor({ distance, paces, wideSpots }: Road) {
    this.end = paces.length + 1;
    this.places = [...Float64Array.from(wideSpots).sort(), distance];
    this.distance = distance;
    this.paces = paces;
  }

  pace(carriage: number): number {
    return this.paces[carriage - 1];
  }

  /** How many minutes a km `fast` gains on `slow`. */
  gain(slow: number, fast: number): number {
    return this.pace(slow) - this.pace(fast);
  }

  isSpot(position: number): boolean {
    return position < this.distance && this.places.includes(position);
  }

  /** Those that hold before any split, if the claim is false. The last is the deadline. */
  opening({ first, bound }: ClaimedBound, earlier: readonly ClaimedBound[]): Fact[] {
    const { end } = this;
    const facts: Fact[] = [];
    for (let from = first; from < end; from++) {
      facts.push({ from, to: end, least: this.pace(from) * this.distance });
      for (let to = from + 1; to < end; to++) {
        const gain = this.gain(from, to);
        facts.push({ from, to, least: to - from });
        if (gain > 0) facts.push({ from, to, least: gain * this.places[0] });
      }
    }
    for (const claim of earlier)
      if (claim.first > first) facts.push({ from: claim.first, to: end, least: claim.bound });
    return [...facts, { from: end, to: first, least: 1 - bound }];
  }

  ofSide({ slow, fast, spot }: Meeting, side: Side): Fact {
    const gain = this.gain(slow, fast);
    if (side === "by") return { from: fast, to: slow, least: -gain * spot };
    return { from: slow, to: fast, least: gain * this.places[this.places.indexOf(spot) + 1] };
  }
}
