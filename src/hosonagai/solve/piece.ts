import type { LimitError } from "../../support/errors.js";
import type { Road } from "../model.js";
import { plainStanding, type Standing } from "./bounds.js";

/** The carriages from one cut to the next, as a road of their own, and all that is known of them so far. */
export class Piece {
  /** How many carriages the latest driver has got through. */
  done = 0;
  /** Why no driver will work on it again. */
  refusal: LimitError | undefined;
  /** Under best effort, what one round leaves to the next: the search's bounds, and the beam's steps for each tail. */
  bounds: Float64Array | undefined;
  stepsPerTail = Infinity;
  private known: Standing | undefined;

  constructor(
    readonly road: Road,
    /** Its first carriage's place in the whole road, and how many carriages that has. */
    readonly first: number,
    readonly wholeCount: number,
  ) {}

  get carriageCount(): number {
    return this.road.paces.length;
  }

  /** It has no departures until a driver has found some. */
  get standing(): Standing {
    return (this.known ??= plainStanding(this.road, false));
  }

  /** Whether more work could narrow its bounds. */
  get isOpen(): boolean {
    return this.standing.lowerBound < this.standing.time && !this.refusal;
  }

  raiseLowerBound(lowerBound: number): void {
    this.standing.lowerBound = Math.max(this.standing.lowerBound, lowerBound);
  }

  /** Keeps the better of each bound. */
  learn(found: Standing): void {
    if (found.lowerBound === found.time) this.known = found;
    else if (found.time >= this.standing.time) this.raiseLowerBound(found.lowerBound);
    else this.known = { ...found, lowerBound: Math.max(found.lowerBound, this.standing.lowerBound) };
  }
}
