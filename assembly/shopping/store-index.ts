import { List } from "../list";
import { resetHeap, soonestRegister } from "./heap";
import { assertRows, Row } from "./rows";
import { nextJoin, playRound } from "./trip";

// Rows as they were read, until `finishIndex` groups them.
let rowArrivals = List.empty<f64>();
let rowServiceTimes = List.empty<f64>();
let rowRegisters = List.empty<i32>();
let rowsRead: i32 = 0;

/** A store's customers, grouped by register. Register r's are firsts[r] up to firsts[r + 1]. */
@final
@unmanaged
class StoreIndex {
  registerCount: i32 = 0;
  firsts: List<i32> = List.empty<i32>();
  arrivals: List<f64> = List.empty<f64>();
  finishes: List<f64> = List.empty<f64>();
  /** Each register's first customer who is still to come. A trip meets registers in order, and rewinds each then. */
  cursors: List<i32> = List.empty<i32>();
  rewound: i32 = 0;
  /** A lone register is asked in every round, and so is likely to move on about as far as it last did. */
  firstStride: i32 = 1;

  /** Gallops from the register's last position, then halves the last stride. */
  freeAt(register: i32, time: f64): f64 {
    const arrivals = this.arrivals;
    const cursors = this.cursors;
    const first = this.firsts[register];
    const end = this.firsts[register + 1];
    if (register == this.rewound) cursors[this.rewound++] = first;
    let low = cursors[register];
    let high = low;
    for (let stride = this.firstStride; high < end && arrivals[high] <= time; stride <<= 1) {
      low = high + 1;
      high = min(high + stride, end);
    }
    while (low < high) {
      const middle = (low + high) >> 1;
      if (arrivals[middle] <= time) low = middle + 1;
      else high = middle;
    }
    if (this.registerCount == 1 && low > cursors[register]) this.firstStride = low - cursors[register];
    cursors[register] = low;
    return low > first ? this.finishes[low - 1] : 0;
  }

  quietUntil(register: i32): f64 {
    const cursor = this.cursors[register];
    return cursor < this.firsts[register + 1] ? this.arrivals[cursor] : Infinity;
  }
}

let built = new StoreIndex();
let inUse = built;

/** Makes room for the index of a store. O(registers). */
export function beginIndex(registers: i32, customerCount: i32): void {
  assert(registers > 0 && customerCount >= 0);
  built.registerCount = registers;
  rowsRead = 0;
  built.firsts = built.firsts.zeroed(registers + 1);
  rowArrivals = rowArrivals.reserve(customerCount);
  rowServiceTimes = rowServiceTimes.reserve(customerCount);
  rowRegisters = rowRegisters.reserve(customerCount);
}

/** Takes checked rows, no more in all than were promised. O(rows). */
export function indexRows(from: i32, rowCount: i32): void {
  assertRows(from, rowCount, built.registerCount);
  const firsts = built.firsts;
  let row = Row.at(from);
  for (let customer = rowsRead; customer < rowsRead + rowCount; customer++, row = row.next) {
    const register = row.registerIndex;
    rowArrivals[customer] = row.arrival;
    rowServiceTimes[customer] = row.serviceTime;
    rowRegisters[customer] = register;
    firsts[register + 1] += 1;
  }
  rowsRead += rowCount;
}

/** Groups the rows by register, and works out when each is served. O(registers + customers). */
export function finishIndex(): void {
  assert(built.registerCount > 0);
  const registerCount = built.registerCount;
  const firsts = built.firsts;
  const arrivals = (built.arrivals = built.arrivals.reserve(rowsRead));
  const finishes = (built.finishes = built.finishes.reserve(rowsRead));
  const cursors = (built.cursors = built.cursors.reserve(registerCount));
  inUse = built;
  for (let register = 0; register < registerCount; register++) {
    cursors[register] = firsts[register];
    firsts[register + 1] += firsts[register];
  }
  for (let customer = 0; customer < rowsRead; customer++) {
    const register = rowRegisters[customer];
    const slot = cursors[register];
    cursors[register] = slot + 1;
    const arrival = rowArrivals[customer];
    const served = slot > firsts[register] ? max(finishes[slot - 1], arrival) : arrival;
    arrivals[slot] = arrival;
    finishes[slot] = served + rowServiceTimes[customer];
  }
}

/** Sets the finished index aside for good, so that the next does not replace it. Returns what `useIndex` takes. */
export function keepIndex(): StoreIndex {
  assert(built == inUse);
  const kept = built;
  built = new StoreIndex();
  return kept;
}

/** Makes the next trips look up a kept index. */
export function useIndex(kept: StoreIndex): void {
  assert(kept.registerCount > 0);
  inUse = kept;
}

// The merge has got as far as this time, and its register is busy until that one.
let mergedUntil: f64 = 0;
let busyUntil: f64 = 0;

/**
 * Starts to merge the store that was indexed last into one register, which is free whenever the first of them is.
 * A trip takes just as long there, and a round is one search. It cannot tell at which register she pays.
 */
export function beginMerge(): void {
  beginSearch();
  resetHeap(inUse.registerCount);
  mergedUntil = busyUntil = 0;
  rowsRead = 0;
}

/**
 * Looks for the soonest register up to `budget` times. That stays the soonest until its next customer comes.
 * Returns whether the merged store is now the finished index. O((registers + customers) log) in all.
 */
export function mergeRegisters(budget: i32): bool {
  assert(budget >= 0 && mergedUntil < Infinity);
  while (budget-- > 0 && mergedUntil < Infinity) {
    const soonest = soonestRegister(inUse, mergedUntil);
    const served = max(mergedUntil, busyUntil);
    // Each such row ends with another of the store's customers, so there is room for all.
    if (soonest.freeAt > served) {
      rowArrivals[rowsRead] = mergedUntil;
      rowServiceTimes[rowsRead] = soonest.freeAt - served;
      rowRegisters[rowsRead++] = 0;
      busyUntil = soonest.freeAt;
    }
    mergedUntil = inUse.quietUntil(soonest.register);
  }
  if (mergedUntil < Infinity) return false;
  built.registerCount = 1;
  built.firsts = built.firsts.zeroed(2);
  built.firsts[1] = rowsRead;
  finishIndex();
  return true;
}

/** Rewinds the finished index for a new trip. O(1). */
export function beginSearch(): void {
  assert(inUse.cursors.capacity >= inUse.registerCount && inUse.registerCount > 0);
  inUse.rewound = 0;
  inUse.firstStride = 1;
}

/** Plays up to `budget` rounds of the trip. Returns whether it is over. O((registers + customers) log) in all. */
export function searchRounds(budget: i32): bool {
  assert(budget >= 0 && inUse.registerCount > 0);
  while (budget-- > 0 && nextJoin() < Infinity) playRound(inUse);
  return nextJoin() == Infinity;
}
