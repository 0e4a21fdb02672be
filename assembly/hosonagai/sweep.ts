import { bounds, ceiling } from "./bounds";
import { budget, Status } from "./budget";
import { frontier } from "./frontier";
import { exactLog } from "./log";
import { moves } from "./moves";
import { road } from "./road";
import { timetable } from "./timetable";

// The sweep extends every tail of one layer before it goes on to the next.
const MOST_LOG_CELLS: i32 = 3 << 26;

let nextPlace: i32 = 0;
let entriesLeft: i32 = 0;
let isRetracing: bool = false;

/**
 * Starts on the timetables of the carriages from `first` on that end by `latest`, on a prepared road.
 * A layer may take `maxWords`. It records up to `maxHistory` tails, or with 0 no timetable. O(1).
 */
export function beginConvoys(first: i32, latest: f64, maxWords: i32, maxHistory: i32): void {
  assert(<u32>first < <u32>road.carriageCount && latest >= 0 && maxWords > 0 && maxHistory >= 0);
  ceiling.set(latest);
  exactLog.clear(MOST_LOG_CELLS);
  frontier.begin(first, maxWords, maxHistory > 0 ? exactLog : null);
  entriesLeft = maxHistory > 0 ? maxHistory : -1;
  nextPlace = 0;
  isRetracing = false;
}

/** After a recorded sweep from carriage 0, makes `sweepConvoys` write down the best timetable. O(carriages). */
export function beginSweptTimetable(): void {
  if (!isRetracing) frontier.beginTimetable();
  isRetracing = true;
}

/** Works for about `steps` steps. In all it takes time linear in the carriages and exponential in the spots. */
export function sweepConvoys(steps: i32): Status {
  assert(steps >= 0 && frontier.carriage < road.carriageCount);
  budget.left = steps;
  if (isRetracing) return timetable.retrace();
  while (budget.left > 0) {
    const current = frontier.current;
    if (moves.hasMore) {
      if (!moves.next(frontier.tail)) continue;
    } else if (nextPlace < current.used) {
      budget.left--;
      const place = nextPlace;
      const tail = current.at(place);
      nextPlace += current.wordsFor(tail.count);
      if (place != current.earliest && current.outdoes(tail)) continue;
      if (entriesLeft == 0 || !frontier.open(tail)) return Status.TooMuchHistory;
      if (entriesLeft > 0) entriesLeft--;
      if (!moves.begin(tail, frontier.carriage)) continue;
    } else if (frontier.coming.count > 0 && frontier.carriage + 1 < road.carriageCount) {
      frontier.advance(frontier.carriage + 1);
      nextPlace = 0;
      continue;
    } else return Status.Done;

    const draft = frontier.draft();
    if (!draft) return Status.TooManyTails;
    if (!ceiling.cuts(bounds.ofTail(draft, frontier.carriage + 1))) frontier.coming.keepDraft();
  }
  return Status.Paused;
}
