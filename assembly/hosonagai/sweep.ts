import { List } from "../list";
import { chosenMoves, clearHistory, historyLength, remember, traceBack } from "./history";
import { Layer } from "./layer";
import { beginMoves, hasMoves, nextMove, pins, resetMoves } from "./moves";
import { carriageCount, distance, paces, restBounds } from "./road";
import { Tail } from "./tail";
import { lookAhead, trim } from "./trim";

enum Status {
  Done,
  Paused,
  TooManyTails,
  TooMuchHistory,
}

const MAX_EXACT: f64 = f64.MAX_SAFE_INTEGER;

let current = new Layer();
let coming = new Layer();
let carriage: i32 = 0;
let ceiling: f64 = 0;
let lowestBoundCut: f64 = 0;
let maxWords: i32 = 0;
let maxHistory: i32 = 0;
let replaying: bool = false;
let departures = List.empty<f64>();
let budgetLeft: i32 = 0;

// The tail being extended: its place in the current layer, its history entry, and the number of its next move.
let place: i32 = 0;
let nextPlace: i32 = 0;
let entry: i32 = 0;
let move: i32 = 0;

/**
 * Starts on the timetables of the carriages from `first` on that end by `latest`.
 * With a `historyLimit` of 0 no timetable is recorded.
 */
export function beginConvoys(first: i32, latest: f64, wordLimit: i32, historyLimit: i32): void {
  ceiling = latest;
  lowestBoundCut = Infinity;
  maxWords = wordLimit;
  maxHistory = historyLimit;
  replaying = false;
  move = 0;
  clearHistory();
  resetMoves();
  coming.clear(0);
  coming.makeRoom(0, maxWords);
  memory.fill(coming.arena.address, 0, Tail.words(0) << 3);
  coming.keepDraft();
  beginLayer(first);
}

/** After a recorded sweep, starts another that makes only the best moves and writes down the departures. */
export function beginReplay(): void {
  traceBack(coming.at(coming.champion));
  beginConvoys(0, ceiling, maxWords, 0);
  replaying = true;
  departures = departures.reserve(carriageCount);
}

/** Works for about `budget` steps. */
export function sweepConvoys(budget: i32): Status {
  for (budgetLeft = budget; budgetLeft > 0; budgetLeft--) {
    if (hasMoves()) {
      const passed = nextMove(current.at(place), paces[carriage]);
      if (passed > 0 && !extend(passed, pins[passed - 1])) return Status.TooManyTails;
    } else if (nextPlace < current.used) {
      place = nextPlace;
      const tail = current.at(place);
      nextPlace += Tail.words(tail.count);
      if (place != current.champion && current.outdoes(tail.guard, tail.ready)) continue;
      if (maxHistory > 0) {
        if (historyLength == maxHistory) return Status.TooMuchHistory;
        entry = remember(tail, maxHistory);
      }
      move = 0;
      const earliest = tail.ready + paces[carriage] * distance;
      if (!extend(0, earliest)) return Status.TooManyTails;
      if (tail.count > 0) beginMoves(tail, paces[carriage], earliest);
    } else if (coming.count > 0 && carriage + 1 < carriageCount) {
      beginLayer(carriage + 1);
    } else {
      return Status.Done;
    }
  }
  return Status.Paused;
}

export function unspentBudget(): i32 {
  return budgetLeft;
}

export function carriagesPlaced(): i32 {
  return carriage;
}

/** The least last arrival; Infinity if no timetable ends by the ceiling. */
export function bestArrival(): f64 {
  return coming.championArrival;
}

/** No timetable that the ceiling cut off ends before this. */
export function lowestCut(): f64 {
  return lowestBoundCut;
}

export function departuresAddress(): usize {
  return departures.address;
}

function beginLayer(newcomer: i32): void {
  const spent = current;
  current = coming;
  coming = spent;
  coming.clear(current.count);
  carriage = newcomer;
  nextPlace = 0;
  lookAhead(newcomer + 1);
}

/** Offers the tail in which the newcomer passes `passed` cars and arrives no sooner than `earliest`. False if full. */
function extend(passed: i32, earliest: f64): bool {
  const thisMove = move++;
  if (replaying && thisMove != chosenMoves[carriage]) return true;
  const tail = current.at(place);
  if (!coming.makeRoom(tail.count + 1, maxWords)) return false;
  const draft = coming.at(coming.used);
  const pace = paces[carriage];
  const ahead = tail.arrivalAt(passed);
  const arrival = ahead > earliest ? ahead : earliest;

  // Each convoy that is passed moves later to meet the newcomer, and they all fuse into one.
  for (let depth = 0; depth < passed; depth++) {
    const car = tail.car(depth);
    draft.car(depth).set(car.pace, car.arrival + (arrival - pins[depth]), car.carriage, 0);
  }
  draft.car(passed).set(pace, arrival, carriage, passed > 0 ? tail.car(passed - 1).opens : 1);
  if (cutOff(draft, passed)) return true;
  for (let depth = passed; depth < tail.count; depth++) {
    const car = tail.car(depth);
    draft.car(depth + 1).set(car.pace, car.arrival, car.carriage, car.opens);
  }
  draft.ready = arrival - pace * distance + 1;
  draft.guard = tail.guard;
  draft.count = tail.count + 1;
  draft.parent = entry;
  draft.move = thisMove;
  if (replaying) writeDepartures(draft, passed);
  const steps = inline.always(trim(draft));
  budgetLeft -= steps;
  if (carriage + 1 == carriageCount || !overCeiling(draft.ready + restBounds[carriage + 1])) coming.keepDraft();
  return true;
}

/** Whether a car that has just been placed or moved leaves too late. Times that lost exactness always do. */
function cutOff(draft: Tail, passed: i32): bool {
  if (ceiling == MAX_EXACT) return overCeiling(draft.car(0).arrival);
  let bound: f64 = 0;
  for (let depth = 0; depth <= passed; depth++) {
    const car = draft.car(depth);
    const end = car.arrival + (restBounds[car.carriage] - car.pace * distance);
    if (end > bound) bound = end;
  }
  return overCeiling(bound);
}

function overCeiling(bound: f64): bool {
  if (bound <= ceiling) return false;
  if (bound < lowestBoundCut) lowestBoundCut = bound;
  return true;
}

function writeDepartures(draft: Tail, passed: i32): void {
  for (let depth = 0; depth <= passed; depth++) {
    const car = draft.car(depth);
    departures[car.carriage] = car.arrival - car.pace * distance;
  }
}
