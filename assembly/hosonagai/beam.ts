import { List } from "../list";
import { later, MAX_EXACT } from "../times";
import { bounds, ceiling } from "./bounds";
import { budget, Status } from "./budget";
import { forwardCheck } from "./forward";
import { Frontier } from "./frontier";
import { MoveLog } from "./log";
import { moves } from "./moves";
import { road } from "./road";
import { shortlist } from "./shortlist";
import { spots } from "./spots";
import { Tail } from "./tail";

// A tail can have too many moves to list, so each gets this long at most.
const STEPS_PER_SPOT: i32 = 1024;

const frontier = changetype<Frontier>(memory.data(offsetof<Frontier>(), 16));
const log = changetype<MoveLog>(memory.data(offsetof<MoveLog>(), 16));

/** A sweep that carries on only the most promising tails. It proves nothing, but it always ends. */
@final
@unmanaged
class Beam {
  width: i32;
  stepsPerTail: i32;
  /** The tails of the current layer that are still to be extended, the best last. */
  waiting: List<i32>;
  private waitingCount: i32;
  // Of the tail being extended: the bound from its cars, and the steps that its overtakes may still take.
  private inherited: f64;
  private stepsLeft: i32;

  begin(): void {
    ceiling.set(MAX_EXACT);
    shortlist.clear();
    shortlist.prepare(1);
    this.waiting = this.waiting.reserve(1);
    this.waiting[0] = 0;
    this.waitingCount = 1;
  }

  run(): Status {
    while (budget.left > 0) {
      if (moves.hasMore) {
        const before = budget.left;
        if (moves.next(frontier.tail)) this.offer();
        this.stepsLeft -= before - budget.left;
      } else if (this.waitingCount > 0) {
        const tail = frontier.current.at(this.waiting[--this.waitingCount]);
        if (!frontier.open(tail)) return Status.TooMuchHistory;
        if (this.beginTail(tail)) this.offer();
      } else if (shortlist.size > 0 && frontier.carriage + 1 < road.carriageCount) {
        this.waiting = this.waiting.reserve(shortlist.size);
        while (shortlist.size > 0) this.waiting[this.waitingCount++] = shortlist.takeWorst();
        shortlist.prepare(this.width);
        frontier.advance(frontier.carriage + 1);
        ceiling.set(MAX_EXACT);
      } else return Status.Done;
      if (this.stepsLeft <= 0) moves.abandon();
    }
    return Status.Paused;
  }

  private beginTail(tail: Tail): bool {
    budget.left--;
    this.inherited = 0;
    for (let depth = 0; depth < tail.count; depth++) {
      this.inherited = later(this.inherited, tail.car(depth).arrival + bounds.afterCar(tail.car(depth)));
    }
    this.stepsLeft = this.stepsPerTail;
    return moves.begin(tail, frontier.carriage);
  }

  private offer(): void {
    if (!frontier.makeRoom()) {
      // The layer is full, so the beam goes on with what it has.
      this.stepsLeft = this.waitingCount = 0;
      return;
    }
    const draft = frontier.draft();
    const lower = later(this.inherited, moves.bound);
    const coming = frontier.coming;
    if (!draft || ceiling.cuts(lower) || coming.outdoes(draft)) return;
    // Tails of one order of arrival share so many keys that they fill at most half of a wide beam.
    const key = orderHash(draft) + (draft.shapeHash(0) % max(2, this.width >> 1));
    if (!shortlist.offer(key, lower + meanBound(draft, frontier.carriage + 1), lower, coming.used)) return;
    coming.appendDraft();
    while (shortlist.size > this.width) shortlist.takeWorst();
    if (shortlist.size == this.width) ceiling.limit = shortlist.worstBound;
  }
}

const beam = changetype<Beam>(memory.data(offsetof<Beam>(), 16));

function orderHash(tail: Tail): u32 {
  let hash: u32 = 1;
  for (let depth = 0; depth < tail.count; depth++) hash = (rotl<u32>(hash, 13) ^ tail.car(depth).carriage) * 0x9e3779b1;
  return hash;
}

/** A tail's bound is the greatest of several, and many tails tie on it. Adding their mean favours those with room to spare. */
function meanBound(tail: Tail, next: i32): f64 {
  let sum = tail.ready + bounds.rests[next];
  for (let depth = 0; depth < tail.count; depth++) sum += tail.car(depth).arrival + bounds.afterCar(tail.car(depth));
  return sum / (tail.count + 1);
}

/** Starts a beam on the prepared road. With a log of 0 cells there is no timetable. O(1). */
export function beginBeam(maxWords: i32, logCells: i32): void {
  assert(road.carriageCount > 0 && maxWords >= 2 * Tail.words(spots.count + 1) && logCells >= 0);
  log.clear(logCells);
  frontier.begin(0, maxWords, logCells > 0 ? log : null);
  beam.begin();
}

/**
 * Works for about `steps` steps, keeping `tails` a layer and giving each up to `tailSteps`.
 * It takes O(carriages × tails × spots) in all.
 */
export function runBeam(steps: i32, tails: i32, tailSteps: f64): Status {
  assert(steps > 0 && tails > 0 && beam.waiting.capacity > 0);
  beam.width = tails;
  beam.stepsPerTail = <i32>min(tailSteps, STEPS_PER_SPOT * spots.count);
  budget.left = steps;
  // A beam of one tail has few steps and poor rests. By those, forward checking would favour moves that pass nobody.
  forwardCheck.isHasty = tails == 1;
  return beam.run();
}

/** How many carriages the beam has placed for good. */
export function beamPlaced(): i32 {
  return frontier.carriage;
}

/** Once the beam is done: the last arrival of its best timetable, or Infinity if it has none. */
export function beamArrival(): f64 {
  assert(changetype<usize>(frontier.coming) != 0);
  return frontier.coming.earliestArrival;
}

/** After a beam with a log has found a timetable, sets `retrace` to it. O(carriages). */
export function beginBeamTimetable(): void {
  frontier.beginTimetable();
}
