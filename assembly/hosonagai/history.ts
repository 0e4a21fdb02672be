import { List } from "../list";
import { carriageCount } from "./road";
import { Tail } from "./tail";

// The parent and the move of every tail that was carried on, in pairs.
let entries = List.empty<i32>();
export let historyLength: i32 = 0;

/** The move that each carriage makes in the best timetable. */
export let chosenMoves = List.empty<i32>();

export function clearHistory(): void {
  historyLength = 0;
}

export function remember(tail: Tail, maxLength: i32): i32 {
  if (2 * historyLength + 2 > entries.capacity)
    entries = entries.grow(2 * min(8 * historyLength + 64, maxLength), 2 * historyLength);
  entries[2 * historyLength] = tail.parent;
  entries[2 * historyLength + 1] = tail.move;
  return historyLength++;
}

export function traceBack(best: Tail): void {
  chosenMoves = chosenMoves.reserve(carriageCount);
  chosenMoves[carriageCount - 1] = best.move;
  let entry = best.parent;
  for (let carriage = carriageCount - 2; carriage >= 0; carriage--) {
    chosenMoves[carriage] = entries[2 * entry + 1];
    entry = entries[2 * entry];
  }
}
