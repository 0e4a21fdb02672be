import type { Deadline } from "../support/deadline.js";
import type { Task } from "../support/task.js";
import type { Drivers } from "./drivers.js";

const FIRST_ALLOWANCE = 64;
const STEPS_PER_SPOT = 8;
const GROWTH = 4;
// With no time limit, rounds stop at about this many steps, and the exact search has the last word.
const MOST_STEPS = 2 ** 29;
// A round takes all the time that is left, once that would not hold this many of its size.
const ROUNDS_TO_SPARE = 12;
// Of a round, the share for the lower bound. The beam has the rest.
const SEARCH_SHARE = 0.8;
// The search spends this much on top of its allowances, on spreads.
const SEARCH_OVERHEAD = 1.25;
// The last beam aims to end this early, as one that is cut short is lost.
const BEAM_MARGIN = 0.85;

/** Narrows a road's bounds from both sides. A round is a search on an allowance and then a beam, each larger than the last. */
export class Rounds {
  private allowance = FIRST_ALLOWANCE;
  /** What a beam takes for each tail that it keeps, as last measured. */
  private stepsPerTail = Infinity;
  private readonly began = performance.now();

  constructor(
    private readonly drivers: Drivers,
    private readonly deadline: Deadline,
  ) {}

  /** Ends only when the road is solved, unless something stops it. */
  *all(): Task<void> {
    const { drivers, deadline } = this;
    drivers.beginLearning();
    while (!drivers.isSolved) {
      const steps = (this.allowance * drivers.carriageCount * SEARCH_OVERHEAD) / SEARCH_SHARE;
      if (deadline.msLeft === Infinity && steps > MOST_STEPS) yield* drivers.search();
      else if (ROUNDS_TO_SPARE * steps > this.stepsIn(deadline.msLeft)) yield* this.last();
      else yield* this.next();
      yield drivers.progress(drivers.carriageCount);
    }
  }

  *next(): Task<void> {
    const { allowance } = this;
    yield* this.drivers.search(() => allowance);
    yield* this.beam(() => (allowance * SEARCH_OVERHEAD * (1 - SEARCH_SHARE)) / SEARCH_SHARE);
    this.allowance *= GROWTH;
  }

  /** Shares out the time that is left among the carriages that are left, again and again. */
  private *last(): Task<void> {
    const { deadline } = this;
    const beamMs = (1 - SEARCH_SHARE) * deadline.msLeft;
    yield* this.drivers.search((left) => Math.floor(this.stepsIn(deadline.msLeft - beamMs) / SEARCH_OVERHEAD / left));
    yield* this.beam((left) => this.stepsIn(BEAM_MARGIN * deadline.msLeft) / left);
  }

  private *beam(stepsPerCarriage: (left: number) => number): Task<void> {
    const { drivers } = this;
    if (drivers.isSolved) return;
    const stepsBefore = drivers.steps;
    let [tails, width, lastLeft] = [0, 1, drivers.carriageCount];
    const measure = (left: number): void => {
      tails += width * (lastLeft - left);
      lastLeft = left;
      // The first layers are small, so they say little.
      if (left < drivers.carriageCount * 0.9) this.stepsPerTail = (drivers.steps - stepsBefore) / tails;
    };
    yield* drivers.beam((left) => {
      measure(left);
      const steps = stepsPerCarriage(left);
      // One tail that sees most of its moves does better than several that see few.
      width = steps < STEPS_PER_SPOT * drivers.spotCount ? 1 : Math.max(1, Math.floor(steps / this.stepsPerTail));
      return [width, steps];
    });
    measure(0);
  }

  private stepsIn(milliseconds: number): number {
    if (milliseconds === Infinity) return Infinity;
    return (Math.max(milliseconds, 0) * this.drivers.steps) / Math.max(performance.now() - this.began, 1);
  }
}
