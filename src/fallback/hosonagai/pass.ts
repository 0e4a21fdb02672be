import { Status } from "../../kernels.js";
import { later, MAX_EXACT, sooner } from "../times.js";
import type { Descent } from "./descent.js";
import { Effort, Goal } from "./effort.js";
import type { Parts } from "./parts.js";
import type { TranspositionTable } from "./table.js";

export class Pass {
  first = 0;
  isSolved = false;
  private readonly effort: Effort;
  private goal: Goal = Goal.rest;
  private isDescending = false;
  private guard = Infinity;
  private lower = Infinity;
  private limit = Infinity;
  private rise = Infinity;

  constructor(
    private readonly parts: Parts,
    private readonly table: TranspositionTable,
    private readonly descent: Descent,
  ) {
    this.effort = new Effort(parts.spots);
  }

  begin(): void {
    this.isSolved = false;
    this.skipProven();
    this.effort.beginPass();
  }

  resume(): void {
    const { bounds } = this.parts;
    if (bounds.provenFrom < this.first + Number(this.goal === Goal.rest)) this.skipProven();
    else if (bounds.rests[this.first] > this.limit) this.isDescending = false;
    else if (this.isDescending) this.beginDescent();
  }

  run(steps: number, allowance: number): number {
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

  private skipProven(): void {
    this.first = this.parts.bounds.provenFrom - 1;
    this.goal = Goal.rest;
    this.isDescending = false;
  }

  private beginGoal(allowance: number): void {
    const { first, effort } = this;
    const { budget, road, bounds } = this.parts;
    const { spreads } = bounds;
    budget.left--;
    const rest = bounds.raiseRest(first, 0);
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
    this.limit = sooner(this.lower + effort.firstRise(road.travel(first)), MAX_EXACT);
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
    if (this.goal === Goal.rest) this.parts.bounds.raiseRest(this.first, this.lower);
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
      if (isProven && bounds.provenFrom === first + 1) bounds.provenFrom = first;
      if (isProven && first === 0) this.isSolved = true;
    }
    this.goal = this.goal === Goal.rest && this.addsSpread(first) ? Goal.spread : Goal.rest;
    if (this.goal === Goal.rest) this.first--;
  }

  private addsSpread(carriage: number): boolean {
    const { carriageCount, paces } = this.parts.road;
    return carriage > 0 && carriage + 1 < carriageCount && paces[carriage] <= paces[carriage + 1];
  }
}
