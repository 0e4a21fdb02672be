import { later, MAX_EXACT, sooner } from "../times";
import { bounds } from "./bounds";
import { budget, Status } from "./budget";
import { descent } from "./descent";
import { effort, Goal } from "./effort";
import { table } from "./table";
import { exactLog } from "./log";
import { road } from "./road";
import { timetable } from "./timetable";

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
//   - The rests from `provenFrom` on are exact.
//   - While `isDescending`, `lower` is a true lower bound on the goal, and the paused descent owns `moves`, `ceiling`
//     and `trimmer`. A sweep or a beam takes those over, so after either the host must begin a new pass.

@final
@unmanaged
class Pass {
  /** The first carriage of the goal in hand, or -1 once the pass is over. */
  first: i32;
  provenFrom: i32;
  isSolved: bool;
  private goal: Goal;
  private isDescending: bool;
  /** The goal in hand, as a question for descents: when can the carriages end, if none arrives before this? */
  private guard: f64;
  /** They end no sooner than `lower`. The current descent looks as far as `limit`, which last went up by `rise`. */
  private lower: f64;
  private limit: f64;
  private rise: f64;

  begin(): void {
    this.first = this.provenFrom - 1;
    this.goal = Goal.Rest;
    this.isDescending = false;
    effort.beginPass();
  }

  run(allowance: f64): Status {
    effort.capSavings(allowance);
    while (this.first >= 0) {
      if (budget.left <= 0) return Status.Paused;
      if (!this.isDescending) this.beginGoal(allowance);
      const credit = effort.creditFor(this.goal);
      if (credit <= 0 || this.lower > MAX_EXACT) {
        this.endGoal(false);
        continue;
      }
      const before = budget.left;
      const status = descent.run(<i32>later(0, <f64>before - ceil(credit)));
      effort.charge(this.goal, before - budget.left);
      if (status == Status.Done) this.takeResult();
      else if (status == Status.TooManyTails && credit < Infinity) this.endGoal(false);
      else if (status != Status.Paused) return status;
    }
    return Status.Done;
  }

  /** Carriage c leaves at minute c at the earliest, so the road takes at least c + rest(c). */
  get lowerBound(): f64 {
    const first = this.first;
    const seeksRest = this.isDescending && this.goal == Goal.Rest;
    return later(bounds.rests[0], seeksRest ? this.lower + first : bounds.rests[first + 1] + first + 1);
  }

  private beginGoal(allowance: f64): void {
    budget.left--;
    const first = this.first;
    const rest = later(bounds.rests[first], bounds.rests[first + 1] + 1);
    if (this.goal == Goal.Spread) {
      // Behind a guard this late the first departure is free, and only the span of the arrivals counts.
      this.guard = road.travel(first);
      this.lower = later(rest, this.guard + bounds.spreads[first]);
    } else {
      bounds.spreads[first] = later(bounds.spreads[first], bounds.spreads[first + 1]);
      this.guard = road.soonestArrivals[first];
      this.lower = rest;
      effort.beginRest(allowance);
      table.noteCarriage();
    }
    this.limit = sooner(effort.isEasyStretch ? this.lower + road.travel(first) : this.lower, MAX_EXACT);
    this.rise = 0;
    this.isDescending = true;
    this.beginDescent();
  }

  private beginDescent(): void {
    effort.beginDescent();
    if (this.lower <= this.limit) descent.begin(this.first, this.guard, this.lower, this.limit);
  }

  private takeResult(): void {
    this.lower = descent.result;
    if (this.lower <= this.limit) this.endGoal(true);
    else if (effort.affordsAnotherDescent(this.goal)) this.raiseCeiling();
    else this.endGoal(false);
  }

  private raiseCeiling(): void {
    this.rise = later(this.lower - this.limit, effort.nextRise(this.rise, road.distance));
    this.limit = sooner(this.limit + this.rise, MAX_EXACT);
    this.beginDescent();
  }

  private endGoal(isProven: bool): void {
    const first = this.first;
    this.isDescending = false;
    if (this.goal == Goal.Spread) {
      if (this.lower <= MAX_EXACT) bounds.spreads[first] = this.lower - this.guard;
    } else {
      bounds.rests[first] = this.lower;
      if (isProven && this.provenFrom == first + 1) this.provenFrom = first;
      this.isSolved = isProven && first == 0;
    }
    this.goal = this.goal == Goal.Rest && addsSpread(first) ? Goal.Spread : Goal.Rest;
    if (this.goal == Goal.Rest) this.first--;
  }
}

const pass = changetype<Pass>(memory.data(offsetof<Pass>(), 16));

/** One that is slower than the next can arrive with the first of the others. Nothing uses the spread of carriage 0. */
function addsSpread(carriage: i32): bool {
  return carriage > 0 && carriage + 1 < road.carriageCount && road.paces[carriage] <= road.paces[carriage + 1];
}

/**
 * Empties the transposition table, but keeps the bounds of the prepared road. The stack and the table may take the given
 * words, the latter a power of two from 32 on. It begins a pass. With a log of 0 cells there is no timetable. O(1).
 */
export function beginRoadSearch(stackWords: i32, tableWords: i32, logCells: i32): void {
  assert(road.carriageCount > 0 && stackWords > 0 && tableWords >= 32 && popcnt(tableWords) == 1 && logCells >= 0);
  descent.maxWords = stackWords;
  descent.logsMoves = logCells > 0;
  table.clear(tableWords);
  exactLog.clear(logCells);
  pass.provenFrom = road.carriageCount;
  pass.isSolved = false;
  pass.begin();
}

/** Starts a pass towards carriage 0, from the last one whose rest is not proven. O(1). */
export function beginPass(): void {
  assert(descent.maxWords > 0 && !pass.isSolved);
  pass.begin();
}

/**
 * Works on the pass for about `steps` steps. A rest that takes more than `allowance` steps, and what others have left
 * over, stays a lower bound. With an allowance of Infinity, a pass that is done has solved the road.
 */
export function searchRoad(steps: i32, allowance: f64): Status {
  assert(steps > 0 && allowance >= 0 && pass.first < road.carriageCount);
  budget.left = steps;
  return pass.run(allowance);
}

/** How many carriages the pass has still to do. */
export function carriagesLeft(): i32 {
  return pass.first + 1;
}

/** No timetable of the whole road ends before this. */
export function lowerBound(): f64 {
  assert(road.carriageCount > 0);
  return pass.lowerBound;
}

/** Whether a pass has found a timetable that ends at `lowerBound`. */
export function isRoadSolved(): bool {
  return pass.isSolved;
}

/** Once the road is solved with a log, sets `retrace` to that timetable. */
export function beginSearchedTimetable(): void {
  assert(pass.isSolved && descent.logsMoves);
  timetable.begin(exactLog, descent.witness);
}
