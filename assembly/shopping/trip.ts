import { List } from "../list";
import { FreeAt, resetHeap, soonestFreeAt, soonestRegister } from "./heap";

/** The next arrival at a register that was just asked when it is free, or Infinity if none is known. */
export type NextArrival = (register: i32) => f64;

let now: f64 = 0;
let browseTime: f64 = 0;
let paymentsLeft: f64 = 0;

// Register, joining time and paying time of the first payments.
let log = List.empty<f64>();
let logUsed: i32 = 0;
let logEnd: i32 = 0;

export function beginTrip(registerCount: i32, payments: f64, browse: f64, start: f64, loggedPayments: i32): void {
  resetHeap(registerCount);
  now = start;
  browseTime = browse;
  paymentsLeft = payments;
  logUsed = 0;
  logEnd = 3 * loggedPayments;
  log = log.reserve(logEnd);
}

export function lastPayment(): f64 {
  return now;
}

export function unpaid(): f64 {
  return paymentsLeft;
}

export function checkoutLogAddress(): usize {
  return log.address;
}

/** When she next joins a queue; Infinity once she has made every payment. */
export function nextJoin(): f64 {
  return paymentsLeft > 0 ? now + browseTime : Infinity;
}

/** Plays one round, or all those that find its register idle. She must join before `limit`. */
export function playRound(freeAt: FreeAt, nextArrival: NextArrival, limit: f64): void {
  const joins = now + browseTime;
  const register = soonestRegister(freeAt, joins);
  if (soonestFreeAt > joins) {
    if (logUsed < logEnd) logCheckout(register, joins, soonestFreeAt);
    now = soonestFreeAt;
    paymentsLeft--;
    return;
  }
  const idleFor = min(limit, nextArrival(register)) - joins;
  const rounds = idleFor <= browseTime ? 1 : min(paymentsLeft, ceil(idleFor / browseTime));
  for (let round: f64 = 0; logUsed < logEnd && round < rounds; round++) {
    logCheckout(register, joins + round * browseTime, joins + round * browseTime);
  }
  now += rounds * browseTime;
  paymentsLeft -= rounds;
}

function logCheckout(register: i32, joins: f64, pays: f64): void {
  log[logUsed++] = register + 1;
  log[logUsed++] = joins;
  log[logUsed++] = pays;
}
