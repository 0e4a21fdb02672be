import { List } from "../list";
import { isWhole } from "../times";
import { resetHeap, soonestRegister } from "./heap";

let now: f64 = 0;
let browseTime: f64 = 0;
let paymentsLeft: f64 = 0;
let registerCount: i32 = 0;

const GLANCES: i32 = 64;
/** Where she last paid, if she did not wait there; otherwise -1. */
let lastIdle: i32 = -1;

// Register, joining time, paying time and number of rounds of each run since the host last took them.
// A run is a round with a wait, or rounds with none at one register.
let runs = List.empty<f64>();
let runsUsed: i32 = -1;
// A row ends at most two runs, and `searchRounds` plays one for each of its budget.
const MOST_RUNS: i32 = 1 << 15;

/** Starts a trip. O(1). */
export function beginTrip(registers: i32, payments: f64, browse: f64, start: f64): void {
  assert(registers > 0 && isWhole(payments) && isWhole(browse) && isWhole(start));
  resetHeap(registers);
  registerCount = registers;
  lastIdle = -1;
  now = start;
  browseTime = browse;
  paymentsLeft = payments;
  runsUsed = -1;
}

/** When she last paid, or else entered. Above 2^53 − 1 it may have been rounded. */
export function lastPayment(): f64 {
  assert(registerCount > 0);
  return now;
}

/** How many payments of the trip are left. */
export function unpaid(): f64 {
  assert(registerCount > 0);
  return paymentsLeft;
}

/** Records the runs of the trip just begun. The host must take them after each call that plays rounds. */
export function beginRuns(): void {
  assert(registerCount > 0);
  runs = runs.reserve(4 * MOST_RUNS);
  runsUsed = 0;
}

/** How many numbers are at `runsAddress`. The next runs overwrite them. */
export function takeRuns(): i32 {
  assert(runsUsed >= 0);
  const count = runsUsed;
  runsUsed = 0;
  return count;
}

/** Where the recorded runs lie. */
export function runsAddress(): usize {
  assert(runsUsed >= 0);
  return runs.address;
}

/** When she next joins a queue; Infinity once she has made every payment. */
export function nextJoin(): f64 {
  return paymentsLeft > 0 ? now + browseTime : Infinity;
}

/**
 * Plays one round, or all those that find its register idle.
 * `queues.quietUntil` says how long nobody joins a register that was just asked when it is free.
 */
export function playRound<Queues>(queues: Queues): void {
  const joins = now + browseTime;
  let register = glanceForIdle(queues, joins);
  if (register < 0) {
    const soonest = soonestRegister(queues, joins);
    register = soonest.register;
    if (soonest.freeAt > joins) {
      if (runsUsed >= 0) recordRun(register, joins, soonest.freeAt, 1);
      now = soonest.freeAt;
      paymentsLeft--;
      lastIdle = -1;
      return;
    }
  }
  lastIdle = register;
  const idleFor = queues.quietUntil(register) - joins;
  const rounds = idleFor <= browseTime ? 1 : min(paymentsLeft, ceil(idleFor / browseTime));
  if (runsUsed >= 0) recordRun(register, joins, joins, rounds);
  now += rounds * browseTime;
  paymentsLeft -= rounds;
}

/** Whether it matters at which register she pays. */
export function isRecording(): bool {
  return runsUsed >= 0;
}

/** As `playRound`, if no runs are recorded. Some register is free at `freeAt`, and nobody comes before `quietUntil`. */
export function playUnrecordedRound(freeAt: f64, quietUntil: f64): void {
  const joins = now + browseTime;
  if (freeAt > joins) {
    now = freeAt;
    paymentsLeft--;
    return;
  }
  const idleFor = quietUntil - joins;
  const rounds = idleFor <= browseTime ? 1 : min(paymentsLeft, ceil(idleFor / browseTime));
  now += rounds * browseTime;
  paymentsLeft -= rounds;
}

/** In a store that had an idle register a moment ago, looking along from it is cheaper than refreshing the heap. */
function glanceForIdle<Queues>(queues: Queues, time: f64): i32 {
  if (lastIdle < 0) return -1;
  for (let register = lastIdle, glances = min(GLANCES, registerCount); glances > 0; glances--) {
    if (queues.freeAt(register, time) <= time) return register;
    register = register + 1 < registerCount ? register + 1 : 0;
  }
  return -1;
}

function recordRun(register: i32, joins: f64, pays: f64, rounds: f64): void {
  // A host that has not taken its runs gets a trap, and not a wrong plan.
  if (runsUsed == 4 * MOST_RUNS) unreachable();
  runs[runsUsed++] = register + 1;
  runs[runsUsed++] = joins;
  runs[runsUsed++] = pays;
  runs[runsUsed++] = rounds;
}
