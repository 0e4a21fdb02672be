import { List } from "../list";
import { later, MAX_EXACT } from "../times";
import { bounds, ceiling } from "./bounds";
import { budget, Status } from "./budget";
import { frontier } from "./frontier";
import { MoveLog } from "./log";
import { moves } from "./moves";
import { Ranking } from "./ranking";
import { road } from "./road";
import { spots } from "./spots";
import { Tail } from "./tail";

// The beam is a sweep that carries on only the tails with the lowest bounds. It proves nothing, but it always ends.

// A tail can have too many moves to list, so each gets this long at most.
const STEPS_PER_SPOT: i32 = 64;

const log = changetype<MoveLog>(memory.data(offsetof<MoveLog>(), 16));
/** The best tails of the coming layer. Their ranks are negated, so that the worst is on top. */
const kept = changetype<Ranking>(memory.data(offsetof<Ranking>(), 16));
/** The tails of the current layer that are still to be extended, the best last. */
let waiting = List.empty<i32>();
let waitingCount: i32 = 0;
let width: i32 = 0;
let stepsPerTail: i32 = 0;
// Of the tail being extended: the bound from its cars, and the steps that its moves may still take.
let inherited: f64 = 0;
let stepsLeft: i32 = 0;

/** Starts a beam on the prepared road. With a log of 0 cells there is no timetable. O(1). */
export function beginBeam(maxWords: i32, logCells: i32): void {
  assert(road.carriageCount > 0 && maxWords >= 2 * Tail.words(spots.count + 1) && logCells >= 0);
  log.clear(logCells);
  frontier.begin(0, maxWords, logCells > 0 ? log : null);
  ceiling.set(MAX_EXACT);
  kept.base = kept.end = 0;
  waiting = waiting.reserve(1);
  waiting[0] = 0;
  waitingCount = 1;
}

/**
 * Works for about `steps` steps, keeping `tails` a layer and giving each up to `tailSteps`.
 * It takes O(carriages × tails × spots) in all.
 */
export function runBeam(steps: i32, tails: i32, tailSteps: f64): Status {
  assert(steps > 0 && tails > 0 && waiting.capacity > 0);
  width = tails;
  stepsPerTail = <i32>min(tailSteps, STEPS_PER_SPOT * spots.count);
  budget.left = steps;
  while (budget.left > 0) {
    const before = budget.left;
    let isFound = false;
    if (moves.hasMore) {
      isFound = moves.next(frontier.tail);
    } else if (waitingCount > 0) {
      const tail = frontier.current.at(waiting[--waitingCount]);
      if (!frontier.open(tail)) return Status.TooMuchHistory;
      isFound = beginTail(tail);
    } else if (kept.size > 0 && frontier.carriage + 1 < road.carriageCount) {
      waiting = waiting.reserve(kept.size);
      while (kept.size > 0) waiting[waitingCount++] = kept.pop();
      frontier.advance(frontier.carriage + 1);
      ceiling.set(MAX_EXACT);
    } else return Status.Done;
    if (isFound) offer();
    stepsLeft -= before - budget.left;
    if (stepsLeft <= 0) moves.abandon();
  }
  return Status.Paused;
}

/** After a beam with a log has found a timetable, sets `retrace` to it. O(carriages). */
export function beginBeamTimetable(): void {
  frontier.beginTimetable();
}

function beginTail(tail: Tail): bool {
  budget.left--;
  inherited = 0;
  for (let depth = 0; depth < tail.count; depth++) {
    inherited = later(inherited, tail.car(depth).arrival + bounds.afterCar(tail.car(depth)));
  }
  stepsLeft = stepsPerTail;
  return moves.begin(tail, frontier.carriage);
}

function offer(): void {
  const draft = frontier.draft();
  if (!draft) {
    // The layer is full, so the beam goes on with what it has.
    stepsLeft = waitingCount = 0;
    return;
  }
  const lower = later(later(inherited, moves.bound), bounds.ofTail(draft, frontier.carriage + 1));
  const place = frontier.coming.used;
  const lastArrival = draft.arrivalAt(0);
  if (ceiling.cuts(lower) || !frontier.coming.keepDraft()) return;
  kept.push(-lower, -lastArrival, place);
  while (kept.size > width) kept.pop();
  if (kept.size == width) ceiling.limit = -kept.least.bound;
}
