import { List } from "../list";
import { NUMBERS } from "../scan/buffers";
import { later, sooner } from "../times";
import { assertRows, Row, TWO_TO_THE_52 } from "./rows";
import { isRecording, nextJoin, playRound, playUnrecordedRound } from "./trip";

// Up to this many registers, vectors find the soonest more quickly than the heap does. They look at a group at a time.
const FEW_REGISTERS: i32 = 256;
const GROUP: i32 = 32;

/** The queues as they stand just before the next row is admitted. */
@final
@unmanaged
class LiveQueues {
  finishes: List<f64> = List.empty<f64>();
  registerCount: i32 = 0;
  /** The register that `soonestFinish` last found idle. */
  idle: i32 = 0;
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
export function beginSweep(registerCount: i32): void {
  assert(registerCount > 0);
  queues.finishes = queues.finishes.zeroed(registerCount + GROUP);
  queues.registerCount = registerCount;
  queues.idle = 0;
  for (let spare = 0; spare < GROUP; spare++) queues.finishes[registerCount + spare] = Infinity;
}

/** Admits checked rows, each after the rounds in which the shopper joins before it. O(rows × log registers). */
export function sweepRows(from: i32, rowCount: i32): void {
  assertRows(from, rowCount, queues.registerCount);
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

/**
 * Checks and admits the first rows of a scan that is still packed, in one pass. Returns how many come before the first
 * that `countGoodRows` would turn down. O(rows × log registers).
 */
export function sweepPackedRows(rowCount: i32, lastArrival: f64): i32 {
  const finishes = queues.finishes;
  const registerCount = <u32>queues.registerCount;
  const end = 12 * rowCount;
  let previous = asInteger(lastArrival);
  let at = 0;
  while (at < end) {
    let arrival = load<i32>(at, NUMBERS);
    const joins = asInteger(playBefore(<f64>arrival));
    do {
      const register = load<u32>(at, NUMBERS + 8) - 1;
      if (arrival < previous) return at / 12;
      if (register >= registerCount) return at / 12;
      finishes[register] = later(finishes[register], <f64>arrival) + <f64>load<i32>(at, NUMBERS + 4);
      at += 12;
      if (at == end) return rowCount;
      previous = arrival;
      arrival = load<i32>(at, NUMBERS);
    } while (arrival <= joins);
  }
  return rowCount;
}

/** A time past all packed numbers becomes the largest integer. A cast would check its range, which is slow. */
function asInteger(time: f64): i32 {
  return <i32>reinterpret<i64>(sooner(time, <f64>i32.MAX_VALUE) + TWO_TO_THE_52);
}

/** Plays the rounds that come after the last row. */
export function finishSweep(): void {
  assert(queues.registerCount > 0);
  playBefore(Infinity);
}

function playBefore(arrival: f64): f64 {
  const usesVectors = ASC_FEATURE_SIMD && queues.registerCount <= FEW_REGISTERS && !isRecording();
  if (!usesVectors) return playOnHeapBefore(arrival);
  let joins = nextJoin();
  for (; joins < arrival; joins = nextJoin()) playUnrecordedRound(soonestFinish(joins), arrival);
  return joins;
}

function playOnHeapBefore(arrival: f64): f64 {
  queues.nextArrival = arrival;
  while (nextJoin() < arrival) playRound(queues);
  return nextJoin();
}

/** The least finish of any register, or else one that is no later than `time`. */
function soonestFinish(time: f64): f64 {
  const finishes = queues.finishes;
  // A register that was idle a moment ago usually still is.
  if (finishes[queues.idle] <= time) return time;
  let soonest = Infinity;
  for (let first = 0; first < queues.registerCount; first += GROUP) {
    const group = finishes.address + 8 * first;
    const front = f64x2.pmin(Finishes.leastOfEight(group), Finishes.leastOfEight(group + 64));
    const back = f64x2.pmin(Finishes.leastOfEight(group + 128), Finishes.leastOfEight(group + 192));
    const least = f64x2.pmin(front, back);
    soonest = sooner(soonest, sooner(f64x2.extract_lane(least, 0), f64x2.extract_lane(least, 1)));
    if (soonest > time) continue;
    let idle = first;
    while (finishes[idle] > time) idle++;
    queues.idle = idle;
    break;
  }
  return soonest;
}

@unmanaged
class Finishes {
  /** In two lanes. */
  @inline
  static leastOfEight(at: usize): v128 {
    return f64x2.pmin(f64x2.pmin(v128.load(at), v128.load(at, 16)), f64x2.pmin(v128.load(at, 32), v128.load(at, 48)));
  }
}
