import { later, MAX_EXACT, sooner } from "../times";
import { bounds } from "./bounds";
import { budget, Status } from "./budget";
import { descent } from "./descent";
import { lessons } from "./lessons";
import { exactLog } from "./log";
import { road } from "./road";
import { timetable } from "./timetable";

// The search solves the last carriage alone, then the last two, and so on. Each result bounds all that follow.
// For each first carriage it seeks the rest and then the spread, by descents under a rising ceiling.

// A spread is only an aid, and can be far harder than its rest. It gets this share of the steps that rests take.
const SPREAD_SHARE: f64 = 0.25;
// Where recent rests took fewer steps than this, spreads and low ceilings cost more than they save.
const EASY_STEPS: f64 = 160;
const HARD_STEPS: f64 = 100_000;
const RECENT_WEIGHT: f64 = 1.0 / 64;
// How many allowances can be saved up.
const MOST_SAVED: f64 = 8;

let first: i32 = 0;
/** The rests from this carriage on are exact, so a later pass need not seek them. */
let provenFrom: i32 = 0;
let isSolved: bool = false;
let seeksSpread: bool = false;
let isDescending: bool = false;
let guard: f64 = 0;
let lower: f64 = 0;
let limit: f64 = 0;
let rise: f64 = 0;
let descentSteps: f64 = 0;
let recentSteps: f64 = 0;
let restCredit: f64 = 0;
let spreadCredit: f64 = 0;

/**
 * Forgets all lessons about the prepared road, but not its bounds. The stack and the lessons may take the given
 * words, the latter a power of two from 32 on. It begins a pass. With a log of 0 cells there is no timetable. O(1).
 */
export function beginLearning(stackWords: i32, lessonWords: i32, logCells: i32): void {
  assert(road.carriageCount > 0 && stackWords > 0 && lessonWords >= 32 && popcnt(lessonWords) == 1 && logCells >= 0);
  descent.maxWords = stackWords;
  descent.logsMoves = logCells > 0;
  lessons.clear(lessonWords);
  exactLog.clear(logCells);
  provenFrom = road.carriageCount;
  isSolved = false;
  beginPass();
}

/** Starts a pass towards carriage 0, from the last one whose rest is not proven. O(1). */
export function beginPass(): void {
  assert(descent.maxWords > 0 && !isSolved);
  first = provenFrom - 1;
  seeksSpread = isDescending = false;
  restCredit = spreadCredit = 0;
  recentSteps = 2 * EASY_STEPS;
}

/**
 * Works on the pass for about `steps` steps. A rest that takes more than `allowance` steps, and what others have left
 * over, stays a lower bound. With an allowance of Infinity, a pass that is done has solved the road.
 */
export function searchRoad(steps: i32, allowance: f64): Status {
  assert(steps > 0 && allowance >= 0 && first < road.carriageCount);
  budget.left = steps;
  restCredit = sooner(restCredit, MOST_SAVED * allowance);
  if (allowance == 0) spreadCredit = 0;
  while (first >= 0) {
    if (budget.left <= 0) return Status.Paused;
    if (!isDescending) beginBound(allowance);
    const credit = seeksSpread ? spreadCredit : restCredit;
    if (credit <= 0 || lower > MAX_EXACT) {
      endBound(false);
      continue;
    }
    const before = budget.left;
    const status = descent.run(<i32>later(0, <f64>before - ceil(credit)));
    charge(before - budget.left);
    if (status == Status.Done) raiseCeiling();
    else if (status == Status.TooManyTails && credit < Infinity) endBound(false);
    else if (status != Status.Paused) return status;
  }
  return Status.Done;
}

/** How many carriages the pass has still to do. */
export function carriagesLeft(): i32 {
  return first + 1;
}

/** No timetable of the whole road ends before this. */
export function lowerBound(): f64 {
  assert(road.carriageCount > 0);
  return later(bounds.rests[0], isDescending && !seeksSpread ? lower + first : bounds.rests[first + 1] + first + 1);
}

/** Whether a pass has found a timetable that ends at `lowerBound`. */
export function isRoadSolved(): bool {
  return isSolved;
}

/** Once the road is solved with a log, sets `retrace` to that timetable. */
export function beginSearchedTimetable(): void {
  assert(isSolved && descent.logsMoves);
  timetable.begin(exactLog, descent.witness);
}

function beginBound(allowance: f64): void {
  budget.left--;
  const rest = later(bounds.rests[first], bounds.rests[first + 1] + 1);
  if (seeksSpread) {
    // Behind a guard this late the first departure is free, and only the span of the arrivals counts.
    guard = road.travel(first);
    lower = later(rest, guard + bounds.spreads[first]);
  } else {
    bounds.spreads[first] = later(bounds.spreads[first], bounds.spreads[first + 1]);
    guard = road.soonestArrivals[first];
    lower = rest;
    restCredit += allowance;
    recentSteps *= 1 - RECENT_WEIGHT;
    lessons.noteCarriage();
  }
  limit = sooner(isEasyStretch() ? lower + road.travel(first) : lower, MAX_EXACT);
  rise = 0;
  isDescending = true;
  beginDescent();
}

function beginDescent(): void {
  descentSteps = 0;
  if (lower <= limit) descent.begin(first, guard, lower, limit);
}

function isEasyStretch(): bool {
  return recentSteps < EASY_STEPS && restCredit == Infinity;
}

function charge(steps: i32): void {
  descentSteps += steps;
  if (seeksSpread) spreadCredit -= steps;
  else {
    restCredit -= steps;
    recentSteps += steps * RECENT_WEIGHT;
    if (!isEasyStretch()) spreadCredit += SPREAD_SHARE * steps;
  }
}

function raiseCeiling(): void {
  lower = descent.result;
  if (lower <= limit) return endBound(true);
  // A higher ceiling costs more, and a descent that is cut short proves nothing.
  if (descentSteps > (seeksSpread ? spreadCredit : restCredit)) return endBound(false);
  // So on an allowance or a hard stretch the ceiling creeps. Elsewhere it leaps, which keeps the failed descents few.
  const creeps = restCredit < Infinity || later(descentSteps, recentSteps) > HARD_STEPS;
  rise = later(lower - limit, creeps ? floor(1.5 * rise) : later(2 * rise, road.distance));
  limit = sooner(limit + rise, MAX_EXACT);
  beginDescent();
}

function endBound(isProven: bool): void {
  isDescending = false;
  if (seeksSpread) {
    if (lower <= MAX_EXACT) bounds.spreads[first] = lower - guard;
    seeksSpread = false;
  } else {
    bounds.rests[first] = lower;
    if (isProven && provenFrom == first + 1) provenFrom = first;
    isSolved = isProven && first == 0;
    // A carriage that is slower than the next can arrive together with the first of the others, and adds no spread.
    seeksSpread = first > 0 && first + 1 < road.carriageCount && road.paces[first] <= road.paces[first + 1];
  }
  if (!seeksSpread) first--;
}
