import { List } from "../list";
import { MAX_EXACT, sooner } from "../times";
import { bounds } from "./bounds";
import { budget, Status } from "./budget";
import { gaps, MOST_BRANCH_CARRIAGES } from "./gaps";
import { road } from "./road";
import { split } from "./split";
import { timetable } from "./timetable";

// The side of a split that is still to be tried is a fact for `gaps.addFact`: from, to, and the least gap.
const FACT_WORDS: i32 = 3;

/**
 * Branch and bound over the gaps between departures. Like the search, it proves the rest of the last carriage, then of
 * the one before, and so on, each by descents under a rising ceiling. A descent is a tree of splits. If every case of it
 * closes, it proves that the carriages from `first` on cannot end by the ceiling.
 */
@final
@unmanaged
class Branch {
  /** The end of the best timetable of the carriages from `first` on, and its departures. */
  best: f64;
  departures: List<f64>;
  first: i32;
  private limit: f64;
  private rise: f64;
  private untried: List<f64>;
  private depth: i32;
  /** The two carriages of the latest split on the way to this case. */
  private splitFrom: i32;
  private splitTo: i32;

  run(): Status {
    while (bounds.provenFrom > 0) {
      if (budget.left <= 0) return Status.Paused;
      // The search may have proven this rest meanwhile.
      if (this.first != bounds.provenFrom - 1) this.beginRest(bounds.provenFrom - 1);
      if (bounds.rests[this.first] > MAX_EXACT) break;
      if (gaps.isClosed) this.backtrack();
      else if (gaps.round()) continue;
      else if (split.choose()) {
        if (!gaps.push()) return Status.TooManyTails;
        this.takeFirstSide();
      } else if (!gaps.isClosed) this.keepTimetable();
    }
    return Status.Done;
  }

  private beginRest(first: i32): void {
    this.first = first;
    this.best = Infinity;
    this.rise = 1;
    bounds.raiseRest(first, 0);
    this.beginDescent();
    split.begin();
  }

  private beginDescent(): void {
    const first = this.first;
    this.limit = sooner(bounds.rests[first] + (this.rise - 1), MAX_EXACT);
    this.depth = this.splitFrom = this.splitTo = 0;
    gaps.begin(first);
    for (let carriage = 1; carriage < gaps.end; carriage++) {
      gaps.addFact(carriage, gaps.end, bounds.rests[first + carriage]);
    }
    this.addEndFacts();
  }

  /** Both bounds on the end may have moved since the matrix was made. */
  private addEndFacts(): void {
    gaps.addFact(0, gaps.end, bounds.rests[this.first]);
    gaps.addFact(gaps.end, 0, -this.limit);
  }

  private takeFirstSide(): void {
    const at = FACT_WORDS * this.depth++;
    const untried = (this.untried = this.untried.grow(at + FACT_WORDS, at));
    const isLater = split.prefersLater;
    const from = isLater ? split.slow : split.fast;
    const to = isLater ? split.fast : split.slow;
    untried[at] = to;
    untried[at + 1] = from;
    untried[at + 2] = isLater ? -split.by : split.later;
    this.takeSide(from, to, isLater ? split.later : -split.by);
  }

  private takeSide(from: i32, to: i32, least: f64): void {
    this.splitFrom = from;
    this.splitTo = to;
    gaps.addFact(from, to, least);
  }

  private keepTimetable(): void {
    for (let carriage = 0; carriage < gaps.end; carriage++) this.departures[carriage] = gaps.least(0, carriage);
    this.best = gaps.least(0, gaps.end);
    this.limit = this.best - 1;
    this.addEndFacts();
  }

  private backtrack(): void {
    budget.left--;
    if (this.depth == 0) return this.endDescent();
    split.blamePair(gaps.closedFrom, gaps.closedTo);
    split.blamePair(this.splitFrom, this.splitTo);
    const at = FACT_WORDS * --this.depth;
    gaps.pop();
    this.addEndFacts();
    this.takeSide(<i32>this.untried[at], <i32>this.untried[at + 1], this.untried[at + 2]);
  }

  private endDescent(): void {
    if (bounds.raiseRest(this.first, this.limit + 1) == this.best) bounds.provenFrom = this.first;
    else {
      this.rise *= 2;
      this.beginDescent();
    }
  }
}

const branch = changetype<Branch>(memory.data(offsetof<Branch>(), 16));

/** Starts on a prepared road of at most 32 carriages. Its stack of matrices may take the given words. O(1). */
export function beginBranch(stackWords: i32): void {
  assert(road.carriageCount > 0 && road.carriageCount <= MOST_BRANCH_CARRIAGES && stackWords > 0);
  gaps.maxWords = stackWords;
  branch.departures = branch.departures.reserve(MOST_BRANCH_CARRIAGES);
  branch.first = road.carriageCount;
}

/** Works for about `steps` steps. Once it is done, `lowerBound` is the optimum, or is past 2^53 − 1 if that is. */
export function runBranch(steps: i32): Status {
  assert(steps > 0 && gaps.maxWords > 0 && road.carriageCount <= MOST_BRANCH_CARRIAGES);
  budget.left = steps;
  return branch.run();
}

/** The last arrival of the best timetable so far for the whole road, or Infinity. */
export function branchArrival(): f64 {
  return branch.first == 0 ? branch.best : Infinity;
}

/** Sets `retrace` to that timetable. O(carriages). */
export function beginBranchTimetable(): void {
  assert(branchArrival() < Infinity);
  timetable.beginKnown(branch.departures);
}
