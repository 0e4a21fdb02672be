import { List } from "../list";
import { later } from "../times";
import { assertRows, Row } from "./rows";
import { nextJoin, playRound } from "./trip";

/** The queues as they stand just before the next row is admitted. */
@final
@unmanaged
class LiveQueues {
  finishes: List<f64> = List.empty<f64>();
  nextArrival: f64 = 0;

  @inline
  freeAt(register: i32, _time: f64): f64 {
    return this.finishes[register];
  }

  @inline
  quietUntil(_register: i32): f64 {
    return this.nextArrival;
  }
}

const queues = new LiveQueues();

/** Empties the queues of a store whose trip is played as its rows go by. O(registers). */
export function beginStream(registerCount: i32): void {
  assert(registerCount > 0);
  queues.finishes = queues.finishes.zeroed(registerCount);
}

/** Admits checked rows, each after the rounds in which the shopper joins before it. O(rows × log registers). */
export function streamRows(from: i32, rowCount: i32): void {
  assertRows(from, rowCount, queues.finishes.capacity);
  const finishes = queues.finishes;
  const end = Row.at(from + 3 * rowCount);
  let row = Row.at(from);
  while (row != end) {
    const joins = playBefore(row.arrival);
    do {
      const register = row.registerIndex;
      finishes[register] = later(finishes[register], row.arrival) + row.serviceTime;
      row = row.next;
      if (row == end) return;
    } while (row.arrival <= joins);
  }
}

/** Plays the rounds that come after the last row. */
export function finishStream(): void {
  assert(queues.finishes.capacity > 0);
  playBefore(Infinity);
}

function playBefore(arrival: f64): f64 {
  queues.nextArrival = arrival;
  while (nextJoin() < arrival) playRound(queues);
  return nextJoin();
}
