import { budget, Status } from "./budget";
import { descent, searchLog } from "./descent";
import { Effort } from "./effort";
import { Pass } from "./pass";
import { road } from "./road";
import { table } from "./table";
import { timetable } from "./timetable";

// The exact pass stays with each rest until it is proven. A rationed one moves on, so it soon bounds the whole road.
const exactPass = changetype<Pass>(memory.data(offsetof<Pass>(), 16));
const rationedPass = changetype<Pass>(memory.data(offsetof<Pass>(), 16));

/**
 * Empties the transposition table, but keeps the bounds of the prepared road. The stack and the table may take the given
 * words, the latter a power of two from 32 on. It begins the exact pass. With a log of 0 cells there is no timetable. O(1).
 */
export function beginRoadSearch(stackWords: i32, tableWords: i32, logCells: i32): void {
  assert(road.carriageCount > 0 && stackWords > 0 && tableWords >= 32 && popcnt(tableWords) == 1 && logCells >= 0);
  descent.maxWords = stackWords;
  descent.logsMoves = logCells > 0;
  table.clear(tableWords);
  searchLog.clear(logCells);
  exactPass.effort = changetype<Effort>(memory.data(offsetof<Effort>(), 16));
  rationedPass.effort = changetype<Effort>(memory.data(offsetof<Effort>(), 16));
  exactPass.begin();
  rationedPass.begin();
}

/** Call it when anything else has run since `searchRoad`. O(spots). */
export function resumeSearch(): void {
  assert(descent.maxWords > 0 && !isRoadSolved());
  exactPass.resume();
}

/** Works on the exact pass for about `steps` steps. Once that is done, the road is solved or its optimum is too large. */
export function searchRoad(steps: i32): Status {
  assert(steps > 0 && exactPass.first < road.carriageCount);
  budget.left = steps;
  return exactPass.run(Infinity);
}

/** Starts a rationed pass towards carriage 0, from the last one whose rest is not proven. O(1). */
export function beginPass(): void {
  assert(descent.maxWords > 0 && !isRoadSolved());
  rationedPass.begin();
}

/**
 * Works on that pass for about `steps` steps. A rest that takes more than `allowance` steps, and what others have left
 * over, stays a lower bound.
 */
export function runPass(steps: i32, allowance: f64): Status {
  assert(steps > 0 && allowance >= 0 && rationedPass.first < road.carriageCount);
  budget.left = steps;
  return rationedPass.run(allowance);
}

/** How many carriages that pass has still to do. */
export function carriagesLeft(): i32 {
  return rationedPass.first + 1;
}

/** Whether a pass has found a timetable that ends at `lowerBound`. */
export function isRoadSolved(): bool {
  return exactPass.isSolved || rationedPass.isSolved;
}

/** Once the road is solved with a log, sets `retrace` to that timetable. */
export function beginSearchedTimetable(): void {
  assert(isRoadSolved() && descent.logsMoves);
  timetable.begin(searchLog, descent.witness);
}
