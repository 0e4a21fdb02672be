import { ceiling } from "./bounds";
import { budget, Status } from "./budget";
import { forwardCheck } from "./forward";
import { Frontier } from "./frontier";
import { MoveLog } from "./log";
import { moves } from "./moves";
import { road } from "./road";

// The sweep extends every tail of one layer before it goes on to the next.
const MOST_LOG_CELLS: i32 = 3 << 26;

const frontier = changetype<Frontier>(memory.data(offsetof<Frontier>(), 16));
const log = changetype<MoveLog>(memory.data(offsetof<MoveLog>(), 16));

/** Where the tail in hand lies in the current layer, and the one after it. */
let place: i32 = 0;
let nextPlace: i32 = 0;
let entriesLeft: i32 = 0;

/**
 * Starts on the timetables of the carriages from `first` on that end by `latest`, on a prepared road.
 * A layer may take `maxWords`. It records up to `maxHistory` tails, or with 0 no timetable. O(1).
 */
export function beginConvoys(first: i32, latest: f64, maxWords: i32, maxHistory: i32): void {
  assert(<u32>first < <u32>road.carriageCount && latest >= 0 && maxWords > 0 && maxHistory >= 0);
  ceiling.set(latest);
  log.clear(MOST_LOG_CELLS);
  frontier.begin(first, maxWords, maxHistory > 0 ? log : null);
  entriesLeft = maxHistory > 0 ? maxHistory : -1;
  place = nextPlace = 0;
}

/** Other algorithms use the same walk over moves, so after one of them the tail in hand is extended again. O(spots). */
export function resumeSweep(latest: f64): void {
  assert(frontier.carriage < road.carriageCount);
  ceiling.set(latest);
  moves.abandon();
  nextPlace = place;
}

/** After a recorded sweep from carriage 0, sets `retrace` to the best timetable. O(carriages). */
export function beginSweptTimetable(): void {
  frontier.beginTimetable();
}

/** Works for about `steps` steps. In all it takes time linear in the carriages and exponential in the spots. */
export function sweepConvoys(steps: i32): Status {
  assert(steps >= 0 && frontier.carriage < road.carriageCount);
  budget.left = steps;
  // With no rests to go by, a longer check would cut nothing off.
  forwardCheck.isHasty = true;
  while (budget.left > 0) {
    const current = frontier.current;
    if (moves.hasMore) {
      if (!moves.next(frontier.tail)) continue;
    } else if (nextPlace < current.used) {
      budget.left--;
      place = nextPlace;
      const tail = current.at(place);
      nextPlace += current.wordsFor(tail.count);
      if (place != current.earliest && current.outdoes(tail)) continue;
      if (entriesLeft == 0 || !frontier.open(tail)) return Status.TooMuchHistory;
      if (entriesLeft > 0) entriesLeft--;
      if (!moves.begin(tail, frontier.carriage)) continue;
    } else if (frontier.coming.count > 0 && frontier.carriage + 1 < road.carriageCount) {
      frontier.advance(frontier.carriage + 1);
      place = nextPlace = 0;
      continue;
    } else return Status.Done;

    if (!frontier.makeRoom()) return Status.TooManyTails;
    if (frontier.draft()) frontier.coming.keepDraft();
  }
  return Status.Paused;
}

/** How many carriages the sweep has placed for good. */
export function carriagesPlaced(): i32 {
  return frontier.carriage;
}

/** Once the sweep is done: the least last arrival, or Infinity if none is under the ceiling. */
export function bestArrival(): f64 {
  assert(changetype<usize>(frontier.coming) != 0);
  return frontier.coming.earliestArrival;
}
