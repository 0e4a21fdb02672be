import { List } from "../list";
import { Row } from "./rows";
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

export function beginSweep(registerCount: i32): void {
  queues.finishes = queues.finishes.zeroed(registerCount);
}

/** Admits checked rows, each after the rounds in which the shopper joins before it. */
export function sweepRows(from: i32, rowCount: i32): void {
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

export function finishSweep(): void {
  playBefore(Infinity);
}

function playBefore(arrival: f64): f64 {
  queues.nextArrival = arrival;
  while (nextJoin() < arrival) playRound(queues);
  return nextJoin();
}

/** The vector form is one instruction; the scalar `max` branches, and this choice is unpredictable. */
function later(a: f64, b: f64): f64 {
  return f64x2.extract_lane(f64x2.pmax(f64x2.splat(a), f64x2.splat(b)), 0);
}
