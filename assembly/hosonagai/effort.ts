import { later, sooner } from "../times";
import { spots } from "./spots";

/** Which of a first carriage's two bounds the search is working on. */
export enum Goal {
  Rest,
  Spread,
}

// A spread is only an aid, and can be far harder than its rest. It gets this share of the steps that rests take,
// and less on an allowance, where the rests are all that counts.
const SPREAD_SHARE: f64 = 0.25;
const RATIONED_SPREAD_SHARE: f64 = 0.05;
// A descent takes about this many times the steps of the one before.
const DESCENT_GROWTH: f64 = 3;
// Where recent rests took fewer steps than this, spreads and low ceilings cost more than they save.
const EASY_STEPS: f64 = 300;
const FIRST_GUESS_STEPS: f64 = 200;
const HARD_STEPS: f64 = 100_000;
// A descent lists every move under its ceiling. On more spots than this, a leap lets in too many.
const MOST_SPOTS_TO_LEAP: i32 = 32;
const RECENT_WEIGHT: f64 = 1.0 / 64;
// How many allowances can be saved up.
const MOST_SAVED: f64 = 8;

/**
 * Shares out the steps of a pass. Each rest is credited with an _allowance_ of steps, and leaves what it does not use
 * to the next. Nothing here can make a bound wrong: it decides only how long the search tries to raise one.
 */
@final
@unmanaged
export class Effort {
  /** The steps that rests and spreads may still take. In an exact search, that of rests is Infinity. */
  private restCredit: f64;
  private spreadCredit: f64;
  /** A moving average of the steps that a rest has taken. */
  private recentSteps: f64;
  private descentSteps: f64;

  beginPass(): void {
    this.restCredit = this.spreadCredit = 0;
    this.recentSteps = FIRST_GUESS_STEPS;
  }

  /** The host may lower the allowance between calls, as time runs out. Savings then shrink with it. */
  capSavings(allowance: f64): void {
    this.restCredit = sooner(this.restCredit, MOST_SAVED * allowance);
    if (allowance == 0) this.spreadCredit = 0;
  }

  beginRest(allowance: f64): void {
    this.restCredit += allowance;
    this.recentSteps *= 1 - RECENT_WEIGHT;
  }

  beginDescent(): void {
    this.descentSteps = 0;
  }

  creditFor(goal: Goal): f64 {
    return goal == Goal.Spread ? this.spreadCredit : this.restCredit;
  }

  charge(goal: Goal, steps: i32): void {
    this.descentSteps += steps;
    if (goal == Goal.Spread) this.spreadCredit -= steps;
    else {
      this.restCredit -= steps;
      this.recentSteps += steps * RECENT_WEIGHT;
      if (!this.isEasyStretch) this.spreadCredit += (this.isRationed ? RATIONED_SPREAD_SHARE : SPREAD_SHARE) * steps;
    }
  }

  /** The next descent has a higher ceiling, so it costs more than the last. One that is cut short proves nothing. */
  affordsAnotherDescent(goal: Goal): bool {
    return (this.isRationed ? DESCENT_GROWTH : 1) * this.descentSteps <= this.creditFor(goal);
  }

  /** How far a goal's first ceiling lies above its lower bound. */
  firstRise(leap: f64): f64 {
    return this.isEasyStretch && spots.count <= MOST_SPOTS_TO_LEAP ? leap : 0;
  }

  /** The ceiling leaps, but only creeps where one too high would be costly: on an allowance, or on a hard stretch. */
  nextRise(rise: f64, leastLeap: f64): f64 {
    if (this.isRationed) return floor(1.3 * rise);
    if (later(this.descentSteps, this.recentSteps) > HARD_STEPS) return floor(1.5 * rise);
    return later(2 * rise, spots.count <= MOST_SPOTS_TO_LEAP ? leastLeap : 0);
  }

  private get isEasyStretch(): bool {
    return this.recentSteps < EASY_STEPS && !this.isRationed;
  }

  private get isRationed(): bool {
    return this.restCredit < Infinity;
  }
}
