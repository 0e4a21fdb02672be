import { Status } from "../../kernels.js";
import { later, MAX_EXACT, sooner } from "../times.js";
import type { Descent } from "./descent.js";
import { Effort } from "./effort.js";
import type { Parts } from "./parts.js";
import type { TranspositionTable } from "./table.js";

export class Pass {
  first = 0;
  isSolved = false;
  private readonly effort = new Effort();
  private isDescending = false;
  private firstBound = Infinity;
  private limit = Infinity;
  private rise = Infinity;

  constructor(
    private readonly parts: Parts,
    private readonly table: TranspositionTable,
    private readonly descent: Descent,
  ) {}

  begin(): void {
    this.isSolved = false;
    this.skipProven();
    this.effort.beginPass();
  }

  resume(): void {
    if (this.parts.bounds.provenFrom <= this.first) this.skipProven();
    else if (this.lower > this.limit) this.isDescending = false;
    else if (this.isDescending) this.beginDescent();
  }

  run(steps: number, allowance: number): number {
    const { effort } = this;
    const { budget } = this.parts;
    effort.capSavings(allowance);
    for (budget.left = steps; this.first >= 0;) {
      if (budget.left <= 0) return Status.paused;
      if (!this.isDescending) this.beginRest(allowance);
      if (effort.credit <= 0 || this.lower > MAX_EXACT) {
        this.endRest(false);
        continue;
      }
      const before = budget.left;
      const status = this.descent.run(later(0, before - Math.ceil(effort.credit)) | 0);
      effort.charge(before - budget.left);
      if (status === Status.done) this.takeResult();
      else if (status === Status.tooManyTails && allowance < Infinity) this.endRest(false);
      else if (status !== Status.paused) return status;
    }
    return Status.done;
  }

  private get lower(): number {
    return this.parts.bounds.rests[this.first];
  }

  private skipProven(): void {
    this.first = this.parts.bounds.provenFrom - 1;
    this.isDescending = false;
  }

  private beginRest(allowance: number): void {
    this.parts.budget.left--;
    this.effort.beginRest(allowance);
    this.table.noteCarriage();
    this.firstBound = this.parts.bounds.raiseRest(this.first, 0);
    this.limit = sooner(this.firstBound + this.effort.firstRise, MAX_EXACT);
    this.rise = 0;
    this.isDescending = true;
    this.beginDescent();
  }

  private beginDescent(): void {
    this.effort.beginDescent();
    if (this.lower <= this.limit) this.descent.begin(this.first, this.lower, this.limit);
  }

  private takeResult(): void {
    if (this.parts.bounds.raiseRest(this.first, this.descent.result) <= this.limit) this.endRest(true);
    else if (this.effort.affordsAnotherDescent) this.raiseCeiling();
    else this.endRest(false);
  }

  private raiseCeiling(): void {
    this.rise = later(this.lower - this.limit, this.effort.nextRise(this.rise));
    this.limit = sooner(this.limit + this.rise, MAX_EXACT);
    this.beginDescent();
  }

  private endRest(isProven: boolean): void {
    const { bounds } = this.parts;
    this.effort.endRest(this.lower - this.firstBound);
    this.isDescending = false;
    if (isProven && bounds.provenFrom === this.first + 1) bounds.provenFrom = this.first;
    if (isProven && this.first === 0) this.isSolved = true;
    this.first--;
  }
}
