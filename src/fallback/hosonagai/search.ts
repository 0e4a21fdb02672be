import { Status, type SearchKernel } from "../../kernels.js";
import { Descent } from "./descent.js";
import { Effort, Goal } from "./effort.js";
import { TranspositionTable } from "./table.js";
import type { Parts } from "./parts.js";
import { later, MAX_EXACT, sooner } from "../times.js";
import type { Retracer } from "./timetable.js";

export class RoadSearch implements SearchKernel {
  private readonly table = new TranspositionTable();
  private readonly effort = new Effort();
  private readonly descent: Descent;
  private first = 0;
  private provenFrom = 0;
  private isSolved = false;
  private goal: Goal = Goal.rest;
  private isDescending = false;
  private guard = Infinity;
  private lower = Infinity;
  private limit = Infinity;
  private rise = Infinity;

  constructor(
    private readonly parts: Parts,
    private readonly timetable: Retracer,
  ) {
    this.descent = new Descent(parts, this.table);
  }

  beginRoadSearch(stackWords: number, tableWords: number, logCells: number): void {
    this.descent.stack.maxWords = stackWords;
    this.descent.logsMoves = logCells > 0;
    this.table.clear(tableWords);
    this.parts.exactLog.clear(logCells);
    this.provenFrom = this.parts.road.carriageCount;
    this.isSolved = false;
    this.beginPass();
  }

  beginPass(): void {
    this.first = this.provenFrom - 1;
    this.goal = Goal.rest;
    this.isDescending = false;
    this.effort.beginPass();
  }

  searchRoad(steps: number, allowance: number): number {
    const { effort } = this;
    const { budget } = this.parts;
    effort.capSavings(allowance);
    for (budget.left = steps; this.first >= 0;) {
      if (budget.left <= 0) return Status.paused;
      if (!this.isDescending) this.beginGoal(allowance);
      const credit = effort.creditFor(this.goal);
      if (credit <= 0 || this.lower > MAX_EXACT) {
        this.endGoal(false);
        continue;
      }
      const before = budget.left;
      const status = this.descent.run(later(0, before - Math.ceil(credit)) | 0);
      effort.charge(this.goal, before - budget.left);
      if (status === Status.done) this.takeResult();
      else if (status === Status.tooManyTails && credit < Infinity) this.endGoal(false);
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
    const seeksRest = this.isDescending && this.goal === Goal.rest;
    return later(rests[0], seeksRest ? this.lower + first : rests[first + 1] + first + 1);
  }

  isRoadSolved(): boolean {
    return this.isSolved;
  }

  beginSearchedTimetable(): void {
    this.timetable.begin(this.parts.exactLog, this.descent.witness);
  }

  private beginGoal(allowance: number): void {
    const { first, effort } = this;
    const { budget, road, bounds } = this.parts;
    const { rests, spreads } = bounds;
    budget.left--;
    const rest = later(rests[first], rests[first + 1] + 1);
    if (this.goal === Goal.spread) {
      this.guard = road.travel(first);
      this.lower = later(rest, this.guard + spreads[first]);
    } else {
      spreads[first] = later(spreads[first], spreads[first + 1]);
      this.guard = road.soonestArrivals[first];
      this.lower = rest;
      effort.beginRest(allowance);
      this.table.noteCarriage();
    }
    this.limit = sooner(effort.isEasyStretch ? this.lower + road.travel(first) : this.lower, MAX_EXACT);
    this.rise = 0;
    this.isDescending = true;
    this.beginDescent();
  }

  private beginDescent(): void {
    this.effort.beginDescent();
    if (this.lower <= this.limit) this.descent.begin(this.first, this.guard, this.lower, this.limit);
  }

  private takeResult(): void {
    this.lower = this.descent.result;
    if (this.lower <= this.limit) this.endGoal(true);
    else if (this.effort.affordsAnotherDescent(this.goal)) this.raiseCeiling();
    else this.endGoal(false);
  }

  private raiseCeiling(): void {
    const { limit, rise } = this;
    this.rise = later(this.lower - limit, this.effort.nextRise(rise, this.parts.road.distance));
    this.limit = sooner(limit + this.rise, MAX_EXACT);
    this.beginDescent();
  }

  private endGoal(isProven: boolean): void {
    const { first, lower } = this;
    const { bounds } = this.parts;
    this.isDescending = false;
    if (this.goal === Goal.spread) {
      if (lower <= MAX_EXACT) bounds.spreads[first] = lower - this.guard;
    } else {
      bounds.rests[first] = lower;
      if (isProven && this.provenFrom === first + 1) this.provenFrom = first;
      this.isSolved = isProven && first === 0;
    }
    this.goal = this.goal === Goal.rest && this.addsSpread(first) ? Goal.spread : Goal.rest;
    if (this.goal === Goal.rest) this.first--;
  }

  private addsSpread(carriage: number): boolean {
    const { carriageCount, paces } = this.parts.road;
    return carriage > 0 && carriage + 1 < carriageCount && paces[carriage] <= paces[carriage + 1];
  }
}
