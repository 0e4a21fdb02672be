import { later, sooner } from "../times.js";

export const Goal = { rest: 0, spread: 1 } as const;
export type Goal = (typeof Goal)[keyof typeof Goal];

const SPREAD_SHARE = 0.25;
const EASY_STEPS = 300;
const FIRST_GUESS_STEPS = 200;
const HARD_STEPS = 100_000;
const RECENT_WEIGHT = 1 / 64;
const MOST_SAVED = 8;

export class Effort {
  private restCredit = Infinity;
  private spreadCredit = Infinity;
  private recentSteps = Infinity;
  private descentSteps = Infinity;

  beginPass(): void {
    this.restCredit = this.spreadCredit = 0;
    this.recentSteps = FIRST_GUESS_STEPS;
  }

  capSavings(allowance: number): void {
    this.restCredit = sooner(this.restCredit, MOST_SAVED * allowance);
    if (allowance === 0) this.spreadCredit = 0;
  }

  beginRest(allowance: number): void {
    this.restCredit += allowance;
    this.recentSteps *= 1 - RECENT_WEIGHT;
  }

  beginDescent(): void {
    this.descentSteps = 0;
  }

  creditFor(goal: Goal): number {
    return goal === Goal.spread ? this.spreadCredit : this.restCredit;
  }

  charge(goal: Goal, steps: number): void {
    this.descentSteps += steps;
    if (goal === Goal.spread) this.spreadCredit -= steps;
    else {
      this.restCredit -= steps;
      this.recentSteps += steps * RECENT_WEIGHT;
      if (!this.isEasyStretch) this.spreadCredit += SPREAD_SHARE * steps;
    }
  }

  affordsAnotherDescent(goal: Goal): boolean {
    return this.descentSteps <= this.creditFor(goal);
  }

  get isEasyStretch(): boolean {
    return this.recentSteps < EASY_STEPS && this.restCredit === Infinity;
  }

  get mustCreep(): boolean {
    return this.restCredit < Infinity || later(this.descentSteps, this.recentSteps) > HARD_STEPS;
  }
}
