import type { LimitError } from "../../support/errors.js";
import type { Road } from "../model.js";
import { narrowed, NO_BOUNDS, trivialBounds, type Bounds } from "./bounds.js";

/** The carriages from one cut to the next, as a road of their own, and all that is known of them so far. */
export class Piece {
  /** How many carriages the furthest method has got through. */
  done = 0;
  /** Why no algorithm will work on it again. */
  refusal: LimitError | undefined;
  private initial: Bounds | undefined;
  private known = NO_BOUNDS;

  constructor(
    readonly road: Road,
    /** Its first carriage's place in the whole road, and how many carriages that has. */
    readonly first: number,
    readonly wholeCount: number,
    /** Those of a timetable that came with the road. */
    readonly given = NO_BOUNDS,
  ) {}

  get carriageCount(): number {
    return this.road.paces.length;
  }

  /** What takes no search. Unless they are those of the given timetable, nobody overtakes, and they have no departures. */
  get firstBounds(): Bounds {
    return (this.initial ??= narrowed(trivialBounds(this.road, false), this.given));
  }

  get bounds(): Bounds {
    const { known } = this;
    return known.lowerBound === known.upperBound ? known : narrowed(this.firstBounds, known);
  }

  /** Whether more work could narrow its bounds. */
  get isOpen(): boolean {
    return this.bounds.lowerBound < this.bounds.upperBound && !this.refusal;
  }

  narrow(found: Bounds): void {
    this.known = found.lowerBound === found.upperBound ? found : narrowed(this.known, found);
  }
}
