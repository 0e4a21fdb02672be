import { later, MAX_EXACT, sooner } from "../times";
import { bounds } from "./bounds";
import { budget, Status } from "./budget";
import { descent } from "./descent";
import { Effort, Goal } from "./effort";
import { table } from "./table";
import { road } from "./road";

// A Russian-doll search. A _pass_ solves the last carriage alone, then the last two, and so on, and each result bounds
// all that follow. For each `first` carriage it has up to two goals, in this order:
//
//   Rest     the optimum of the carriages from `first` on
//   Spread   the least time from their first arrival to their last
//
// It reaches a goal as IDA* does, by descents under a rising ceiling:
//
//   beginGoal ──> descent ──┬── finds a timetable within the ceiling ──> endGoal, proven
//                    ^      ├── runs out of credit ────────────────────> endGoal, with only a lower bound
//                    │      └── finds none ──> raiseCeiling ──┐
//                    └────────────────────────────────────────┘
//
// A call may return in the middle of any descent. Between calls:
//
//   - Every rest, spread and table entry is a true lower bound, whether or not its goal was proven. So a new pass, on a
//     larger allowance, keeps them all.
//   - While `isDescending`, `lower` is a true lower bound on the goal, and the paused descent owns `moves`, `ceiling`
//     and `trimmer`. Whatever else runs takes those over.

@final
@unmanaged
export class Pass {
  /** The first carriage of the goal in hand, or -1 once the pass is over. */
  first: i32;
  /** Whether it has found a timetable of the whole road that ends at the lower bound. */
  isSolved: bool;
  effort: Effort;
  private goal: Goal;
  private isDescending: bool;
  /** The goal in hand, as a question for descents: when can the carriages end, if none arrives before this? */
  private guard: f64;
  /** They end no sooner than `lower`. The current descent looks as far as `limit`, which last went up by `rise`. */
  private lower: f64;
  private limit: f64;
  private rise: f64;

  begin(): void {
    this.isSolved = false;
    this.skipProven();
    this.effort.beginPass();
  }

  /** Begins its descent again, which the table makes short, unless others have done that work meanwhile. */
  resume(): void {
    if (bounds.provenFrom < this.first + <i32>(this.goal == Goal.Rest)) this.skipProven();
    else if (bounds.rests[this.first] > this.limit) this.isDescending = false;
    else if (this.isDescending) this.beginDescent();
  }

  run(allowance: f64): Status {
    this.effort.capSavings(allowance);
    while (this.first >= 0) {
      if (budget.left <= 0) return Status.Paused;
      if (!this.isDescending) this.beginGoal(allowance);
      const credit = this.effort.creditFor(this.goal);
      if (credit <= 0 || this.lower > MAX_EXACT) {
        this.endGoal(false);
        continue;
      }
      const before = budget.left;
      const status = descent.run(<i32>later(0, <f64>before - ceil(credit)));
      this.effort.charge(this.goal, before - budget.left);
      if (status == Status.Done) this.takeResult();
      else if (status == Status.TooManyTails && credit < Infinity) this.endGoal(false);
      else if (status != Status.Paused) return status;
    }
    return Status.Done;
  }

  private skipProven(): void {
    this.first = bounds.provenFrom - 1;
    this.goal = Goal.Rest;
    this.isDescending = false;
  }

  private beginGoal(allowance: f64): void {
    budget.left--;
    const first = this.first;
    const rest = bounds.raiseRest(first, 0);
    if (this.goal == Goal.Spread) {
      // Behind a guard this late the first departure is free, and only the span of the arrivals counts.
      this.guard = road.travel(first);
      this.lower = later(rest, this.guard + bounds.spreads[first]);
    } else {
      bounds.spreads[first] = later(bounds.spreads[first], bounds.spreads[first + 1]);
      this.guard = road.soonestArrivals[first];
      this.lower = rest;
      this.effort.beginRest(allowance);
      table.noteCarriage();
    }
    this.limit = sooner(this.lower + this.effort.firstRise(road.travel(first)), MAX_EXACT);
    this.rise = 0;
    this.isDescending = true;
    this.beginDescent();
  }

  private beginDescent(): void {
    this.effort.beginDescent();
    if (this.lower <= this.limit) descent.begin(this.first, this.guard, this.lower, this.limit);
  }

  private takeResult(): void {
    this.lower = descent.result;
    if (this.goal == Goal.Rest) bounds.raiseRest(this.first, this.lower);
    if (this.lower <= this.limit) this.endGoal(true);
    else if (this.effort.affordsAnotherDescent(this.goal)) this.raiseCeiling();
    else this.endGoal(false);
  }

  private raiseCeiling(): void {
    this.rise = later(this.lower - this.limit, this.effort.nextRise(this.rise, road.distance));
    this.limit = sooner(this.limit + this.rise, MAX_EXACT);
    this.beginDescent();
  }

  private endGoal(isProven: bool): void {
    const first = this.first;
    this.isDescending = false;
    if (this.goal == Goal.Spread) {
      if (this.lower <= MAX_EXACT) bounds.spreads[first] = this.lower - this.guard;
    } else {
      if (isProven && bounds.provenFrom == first + 1) bounds.provenFrom = first;
      if (isProven && first == 0) this.isSolved = true;
    }
    this.goal = this.goal == Goal.Rest && addsSpread(first) ? Goal.Spread : Goal.Rest;
    if (this.goal == Goal.Rest) this.first--;
  }
}

/** One that is slower than the next can arrive with the first of the others. Nothing uses the spread of carriage 0. */
function addsSpread(carriage: i32): bool {
  return carriage > 0 && carriage + 1 < road.carriageCount && road.paces[carriage] <= road.paces[carriage + 1];
}
