import type { LimitError } from "../../support/errors.js";
import type { Road } from "../model.js";
import { trivialBounds, type Bounds } from "./bounds.js";

/** The carriages from one cut to the next, as a road of their own, and all that is known of them so far. */
export class Piece {
  /** How many carriages the latest algorithm has got through. */
  done = 0;
  /** Why no algorithm will work on it again. */
  refusal: LimitError | undefined;
  /** Under best effort, what one round leaves to the next: the search's rests and spreads, and the beam's steps for each tail. */
  searchBounds: Float64Array | undefined;
  stepsPerTail = Infinity;
  private known: Bounds | undefined;

  constructor(
    readonly road: Road,
    /** Its first carriage's place in the whole road, and how many carriages that has. */
    readonly first: number,
    readonly wholeCount: number,
  ) {}

  get carriageCount(): number {
    return this.road.paces.length;
  }

  /** It has no departures until an algorithm has found some. */
  get bounds(): Bounds {
    return (this.known ??= trivialBounds(this.road, false));
  }

  /** Whether more work could narrow its bounds. */
  get isOpen(): boolean {
    return this.bounds.lowerBound < this.bounds.upperBound && !this.refusal;
  }

  raiseLowerBound(lowerBound: number): void {
    this.bounds.lowerBound = Math.max(this.bounds.lowerBound, lowerBound);
  }

  /** Keeps the better of each bound. */
  narrow(found: Bounds): void {
    if (found.lowerBound === found.upperBound) this.known = found;
    else if (found.upperBound >= this.bounds.upperBound) this.raiseLowerBound(found.lowerBound);
    else this.known = { ...found, lowerBound: Math.max(found.lowerBound, this.bounds.lowerBound) };
  }
}
