import { later, sooner } from "../times";

// A descent takes about this many times the steps of the one before.
const DESCENT_GROWTH: f64 = 3;
// A descent may list every move under its ceiling, so a ceiling that is too high costs more than another descent.
const RISE_GROWTH: f64 = 1.3;
// A rest's _excess_ is how far it lies above its first lower bound. The ceiling rises by this share of a usual one at least.
const LEAST_RISE: f64 = 0.5;
// Where recent rests took fewer steps than this, a first ceiling that is far too high is cheaper than a second descent.
const EASY_STEPS: f64 = 300;
const EASY_RISE: f64 = 8;
// The weight of the latest rest in the two moving averages.
const LATEST_WEIGHT: f64 = 1.0 / 16;
// How many allowances can be saved up.
const MOST_SAVED: f64 = 8;

/**
 * Shares out the steps of a pass, and chooses its ceilings. Each rest is credited with an _allowance_ of steps, and leaves
 * what it does not use to the next. Nothing here can make a bound wrong: it decides only how the search tries to raise one.
 */
@final
@unmanaged
export class Effort {
  /** The steps that the pass may still take. In an exact search, that is Infinity. */
  credit: f64;
  private descentSteps: f64;
  private usualSteps: f64;
  private usualExcess: f64;

  beginPass(): void {
    this.credit = this.usualSteps = this.usualExcess = 0;
  }

  /** The host may lower the allowance between calls, as time runs out. Savings then shrink with it. */
  capSavings(allowance: f64): void {
    this.credit = sooner(this.credit, MOST_SAVED * allowance);
  }

  beginRest(allowance: f64): void {
    this.credit += allowance;
    this.usualSteps *= 1 - LATEST_WEIGHT;
  }

  endRest(excess: f64): void {
    this.usualExcess += (excess - this.usualExcess) * LATEST_WEIGHT;
  }

  beginDescent(): void {
    this.descentSteps = 0;
  }

  charge(steps: i32): void {
    this.credit -= steps;
    this.descentSteps += steps;
    this.usualSteps += steps * LATEST_WEIGHT;
  }

  /** A descent that is cut short proves nothing. */
  get affordsAnotherDescent(): bool {
    return DESCENT_GROWTH * this.descentSteps <= this.credit;
  }

  /** How far a rest's first ceiling lies above its lower bound. */
  get firstRise(): f64 {
    return this.usualSteps < EASY_STEPS && this.credit == Infinity ? floor(EASY_RISE * this.usualExcess) : 0;
  }

  nextRise(rise: f64): f64 {
    return floor(later(RISE_GROWTH * rise, LEAST_RISE * this.usualExcess));
  }
}
