import { later, sooner } from "../times.js";

const DESCENT_GROWTH = 3;
const RISE_GROWTH = 1.3;
const LEAST_RISE = 0.5;
const EASY_STEPS = 300;
const EASY_RISE = 8;
const LATEST_WEIGHT = 1 / 16;
const MOST_SAVED = 8;

export class Effort {
  credit = Infinity;
  private descentSteps = Infinity;
  private usualSteps = Infinity;
  private usualExcess = Infinity;

  beginPass(): void {
    this.credit = this.usualSteps = this.usualExcess = 0;
  }

  capSavings(allowance: number): void {
    this.credit = sooner(this.credit, MOST_SAVED * allowance);
  }

  beginRest(allowance: number): void {
    this.credit += allowance;
    this.usualSteps *= 1 - LATEST_WEIGHT;
  }

  endRest(excess: number): void {
    this.usualExcess += (excess - this.usualExcess) * LATEST_WEIGHT;
  }

  beginDescent(): void {
    this.descentSteps = 0;
  }

  charge(steps: number): void {
    this.credit -= steps;
    this.descentSteps += steps;
    this.usualSteps += steps * LATEST_WEIGHT;
  }

  get affordsAnotherDescent(): boolean {
    return DESCENT_GROWTH * this.descentSteps <= this.credit;
  }

  get firstRise(): number {
    return this.usualSteps < EASY_STEPS && this.credit === Infinity ? Math.floor(EASY_RISE * this.usualExcess) : 0;
  }

  nextRise(rise: number): number {
    return Math.floor(later(RISE_GROWTH * rise, LEAST_RISE * this.usualExcess));
  }
}
