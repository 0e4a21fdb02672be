import { later, MAX_EXACT, sooner } from "../times";
import { bounds } from "./bounds";
import { budget, Status } from "./budget";
import { descent } from "./descent";
import { Effort } from "./effort";
import { table } from "./table";

// A Russian-doll search. A _pass_ solves the last carriage alone, then the last two, and so on, and each result bounds
// all that follow. It finds the rest of each `first` carriage as IDA* does, by descents under a rising ceiling:
//
//   beginRest ──> descent ──┬── finds a timetable within the ceiling ──> endRest, proven
//                    ^      ├── runs out of credit ────────────────────> endRest, with only a lower bound
//                    │      └── finds none ──> raiseCeiling ──┐
//                    └────────────────────────────────────────┘
//
// A call may return in the middle of any descent. Between calls:
//
//   - Every rest and table entry is a true lower bound, whether or not it was proven. So a new pass, on a larger
//     allowance, keeps them all.
//   - While `isDescending`, the paused descent owns `moves`, `ceiling` and `forwardCheck`. Whatever else runs takes those over.

@final
@unmanaged
export class Pass {
  /** The carriage whose rest is in hand, or -1 once the pass is over. */
  first: i32;
  /** Whether it has found a timetable of the whole road that ends at the lower bound. */
  isSolved: bool;
  effort: Effort;
  private isDescending: bool;
  /** The rest's lower bound when work on it began. The descent looks as far as `limit`, which last went up by `rise`. */
  private firstBound: f64;
  private limit: f64;
  private rise: f64;

  begin(): void {
    this.isSolved = false;
    this.skipProven();
    this.effort.beginPass();
  }

  /** Begins its descent again, which the table makes short, unless others have done that work meanwhile. */
  resume(): void {
    if (bounds.provenFrom <= this.first) this.skipProven();
    else if (this.lower > this.limit) this.isDescending = false;
    else if (this.isDescending) this.beginDescent();
  }

  run(allowance: f64): Status {
    const effort = this.effort;
    effort.capSavings(allowance);
    while (this.first >= 0) {
      if (budget.left <= 0) return Status.Paused;
      if (!this.isDescending) this.beginRest(allowance);
      if (effort.credit <= 0 || this.lower > MAX_EXACT) {
        this.endRest(false);
        continue;
      }
      const before = budget.left;
      const status = descent.run(<i32>later(0, <f64>before - ceil(effort.credit)));
      effort.charge(before - budget.left);
      if (status == Status.Done) this.takeResult();
      else if (status == Status.TooManyTails && allowance < Infinity) this.endRest(false);
      else if (status != Status.Paused) return status;
    }
    return Status.Done;
  }

  private get lower(): f64 {
    return bounds.rests[this.first];
  }

  private skipProven(): void {
    this.first = bounds.provenFrom - 1;
    this.isDescending = false;
  }

  private beginRest(allowance: f64): void {
    budget.left--;
    this.effort.beginRest(allowance);
    table.noteCarriage();
    this.firstBound = bounds.raiseRest(this.first, 0);
    this.limit = sooner(this.firstBound + this.effort.firstRise, MAX_EXACT);
    this.rise = 0;
    this.isDescending = true;
    this.beginDescent();
  }

  private beginDescent(): void {
    this.effort.beginDescent();
    if (this.lower <= this.limit) descent.begin(this.first, this.lower, this.limit);
  }

  private takeResult(): void {
    if (bounds.raiseRest(this.first, descent.result) <= this.limit) this.endRest(true);
    else if (this.effort.affordsAnotherDescent) this.raiseCeiling();
    else this.endRest(false);
  }

  private raiseCeiling(): void {
    this.rise = later(this.lower - this.limit, this.effort.nextRise(this.rise));
    this.limit = sooner(this.limit + this.rise, MAX_EXACT);
    this.beginDescent();
  }

  private endRest(isProven: bool): void {
    this.effort.endRest(this.lower - this.firstBound);
    this.isDescending = false;
    if (isProven && bounds.provenFrom == this.first + 1) bounds.provenFrom = this.first;
    if (isProven && this.first == 0) this.isSolved = true;
    this.first--;
  }
}
