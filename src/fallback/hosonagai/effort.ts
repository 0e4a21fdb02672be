import { later, sooner } from "../times.js";
import type { Spots } from "./spots.js";

export const Goal = { rest: 0, spread: 1 } as const;
export type Goal = (typeof Goal)[keyof typeof Goal];

const SPREAD_SHARE = 0.25;
const RATIONED_SPREAD_SHARE = 0.05;
const DESCENT_GROWTH = 3;
const EASY_STEPS = 300;
const FIRST_GUESS_STEPS = 200;
const HARD_STEPS = 100_000;
const MOST_SPOTS_TO_LEAP = 32;
const RECENT_WEIGHT = 1 / 64;
const MOST_SAVED = 8;

export class Effort {
  private restCredit = Infinity;
  private spreadCredit = Infinity;
  private recentSteps = Infinity;
  private descentSteps = Infinity;

  constructor(private readonly spots: Spots) {}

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
      if (!this.isEasyStretch) this.spreadCredit += (this.isRationed ? RATIONED_SPREAD_SHARE : SPREAD_SHARE) * steps;
    }
  }

  affordsAnotherDescent(goal: Goal): boolean {
    return (this.isRationed ? DESCENT_GROWTH : 1) * this.descentSteps <= this.creditFor(goal);
  }

  firstRise(leap: number): number {
    return this.isEasyStretch && this.spots.count <= MOST_SPOTS_TO_LEAP ? leap : 0;
  }

  nextRise(rise: number, leastLeap: number): number {
    if (this.isRationed) return Math.floor(1.3 * rise);
    if (later(this.descentSteps, this.recentSteps) > HARD_STEPS) return Math.floor(1.5 * rise);
    return later(2 * rise, this.spots.count <= MOST_SPOTS_TO_LEAP ? leastLeap : 0);
  }

  private get isEasyStretch(): boolean {
    return this.recentSteps < EASY_STEPS && !this.isRationed;
  }

  private get isRationed(): boolean {
    return this.restCredit < Infinity;
  }
}
