import { Status, type SearchKernel } from "../../kernels.js";
import { Descent } from "./descent.js";
import { Lessons } from "./lessons.js";
import type { Parts } from "./parts.js";
import { later, MAX_EXACT, sooner } from "../times.js";
import type { Timetable } from "./timetable.js";

const SPREAD_SHARE = 0.25;
const EASY_STEPS = 160;
const HARD_STEPS = 100_000;
const RECENT_WEIGHT = 1 / 64;
const MOST_SAVED = 8;

export class Search implements SearchKernel {
  private readonly lessons = new Lessons();
  private readonly descent: Descent;
  private first = 0;
  private provenFrom = 0;
  private isSolved = false;
  private seeksSpread = false;
  private isDescending = false;
  private guard = Infinity;
  private lower = Infinity;
  private limit = Infinity;
  private rise = Infinity;
  private descentSteps = Infinity;
  private recentSteps = Infinity;
  private restCredit = Infinity;
  private spreadCredit = Infinity;

  constructor(
    private readonly parts: Parts,
    private readonly timetable: Timetable,
  ) {
    this.descent = new Descent(parts, this.lessons);
  }

  beginLearning(stackWords: number, lessonWords: number, logCells: number): void {
    this.descent.stack.maxWords = stackWords;
    this.descent.logsMoves = logCells > 0;
    this.lessons.clear(lessonWords);
    this.parts.exactLog.clear(logCells);
    this.provenFrom = this.parts.road.carriageCount;
    this.isSolved = false;
    this.beginPass();
  }

  beginPass(): void {
    this.first = this.provenFrom - 1;
    this.seeksSpread = this.isDescending = false;
    this.restCredit = this.spreadCredit = 0;
    this.recentSteps = 2 * EASY_STEPS;
  }

  searchRoad(steps: number, allowance: number): number {
    const { budget } = this.parts;
    this.restCredit = sooner(this.restCredit, MOST_SAVED * allowance);
    if (allowance === 0) this.spreadCredit = 0;
    for (budget.left = steps; this.first >= 0;) {
      if (budget.left <= 0) return Status.paused;
      if (!this.isDescending) this.beginBound(allowance);
      const { credit } = this;
      if (credit <= 0 || this.lower > MAX_EXACT) {
        this.endBound(false);
        continue;
      }
      const before = budget.left;
      const status = this.descent.run(later(0, before - Math.ceil(credit)) | 0);
      this.charge(before - budget.left);
      if (status === Status.done) this.raiseCeiling();
      else if (status === Status.tooManyTails && credit < Infinity) this.endBound(false);
      else if (status !== Status.paused) return status;
    }
    return Status.done;
  }

  carriagesLeft(): number {
    return this.first + 1;
  }

  lowerBound(): number {
    const { first } = this;
    const { rests } = this.parts.bounds;
    return later(rests[0], this.isDescending && !this.seeksSpread ? this.lower + first : rests[first + 1] + first + 1);
  }

  isRoadSolved(): boolean {
    return this.isSolved;
  }

  beginSearchedTimetable(): void {
    this.timetable.begin(this.parts.exactLog, this.descent.witness);
  }

  private get credit(): number {
    return this.seeksSpread ? this.spreadCredit : this.restCredit;
  }

  private get isEasyStretch(): boolean {
    return this.recentSteps < EASY_STEPS && this.restCredit === Infinity;
  }

  private beginBound(allowance: number): void {
    const { first } = this;
    const { budget, road, bounds } = this.parts;
    const { rests, spreads } = bounds;
    budget.left--;
    const rest = later(rests[first], rests[first + 1] + 1);
    if (this.seeksSpread) {
      this.guard = road.travel(first);
      this.lower = later(rest, this.guard + spreads[first]);
    } else {
      spreads[first] = later(spreads[first], spreads[first + 1]);
      this.guard = road.soonestArrivals[first];
      this.lower = rest;
      this.restCredit += allowance;
      this.recentSteps *= 1 - RECENT_WEIGHT;
      this.lessons.noteCarriage();
    }
    this.limit = sooner(this.isEasyStretch ? this.lower + road.travel(first) : this.lower, MAX_EXACT);
    this.rise = 0;
    this.isDescending = true;
    this.beginDescent();
  }

  private beginDescent(): void {
    this.descentSteps = 0;
    if (this.lower <= this.limit) this.descent.begin(this.first, this.guard, this.lower, this.limit);
  }

  private charge(steps: number): void {
    this.descentSteps += steps;
    if (this.seeksSpread) this.spreadCredit -= steps;
    else {
      this.restCredit -= steps;
      this.recentSteps += steps * RECENT_WEIGHT;
      if (!this.isEasyStretch) this.spreadCredit += SPREAD_SHARE * steps;
    }
  }

  private raiseCeiling(): void {
    const { limit, rise } = this;
    this.lower = this.descent.result;
    if (this.lower <= limit) return this.endBound(true);
    if (this.descentSteps > this.credit) return this.endBound(false);
    const creeps = this.restCredit < Infinity || later(this.descentSteps, this.recentSteps) > HARD_STEPS;
    const grown = creeps ? Math.floor(1.5 * rise) : later(2 * rise, this.parts.road.distance);
    this.rise = later(this.lower - limit, grown);
    this.limit = sooner(limit + this.rise, MAX_EXACT);
    this.beginDescent();
  }

  private endBound(isProven: boolean): void {
    const { first, lower } = this;
    const { road, bounds } = this.parts;
    this.isDescending = false;
    if (this.seeksSpread) {
      if (lower <= MAX_EXACT) bounds.spreads[first] = lower - this.guard;
      this.seeksSpread = false;
    } else {
      bounds.rests[first] = lower;
      if (isProven && this.provenFrom === first + 1) this.provenFrom = first;
      this.isSolved = isProven && first === 0;
      this.seeksSpread = first > 0 && first + 1 < road.carriageCount && road.paces[first] <= road.paces[first + 1];
    }
    if (!this.seeksSpread) this.first--;
  }
}
