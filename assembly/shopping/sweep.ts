import { List } from "../list";
import { Row } from "./rows";
import { nextJoin, playRound } from "./trip";

let finishes = List.empty<f64>();

export function beginSweep(registerCount: i32): void {
  finishes = finishes.zeroed(registerCount);
}

/** Admits checked rows, each after the rounds in which the shopper joins before it. */
export function sweepRows(from: i32, rowCount: i32): void {
  const finishOf = finishes;
  let joins = nextJoin();
  let row = Row.at(from);
  for (let left = rowCount; left > 0; left--, row = row.next) {
    const arrival = row.arrival;
    if (joins < arrival) joins = playBefore(arrival);
    const register = <i32>row.register - 1;
    finishOf[register] = later(finishOf[register], arrival) + row.serviceTime;
  }
}

export function finishSweep(): void {
  playBefore(Infinity);
}

function playBefore(limit: f64): f64 {
  while (nextJoin() < limit) playRound(freeAt, nextArrival, limit);
  return nextJoin();
}

/** The vector form is one instruction; the scalar `max` branches, and this choice is unpredictable. */
function later(a: f64, b: f64): f64 {
  return f64x2.extract_lane(f64x2.pmax(f64x2.splat(a), f64x2.splat(b)), 0);
}

function freeAt(register: i32, _time: f64): f64 {
  return finishes[register];
}

function nextArrival(_register: i32): f64 {
  return Infinity;
}
