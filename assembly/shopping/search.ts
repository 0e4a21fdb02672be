import { List } from "../list";
import { Row } from "./rows";
import { nextJoin, playRound } from "./trip";

// Rows as they were read, until `finishIndex` groups them.
let rowArrivals = List.empty<f64>();
let rowServiceTimes = List.empty<f64>();
let rowRegisters = List.empty<i32>();
let rowsRead: i32 = 0;

// Register r's customers are firsts[r] up to firsts[r + 1].
let firsts = List.empty<i32>();
let arrivals = List.empty<f64>();
let finishes = List.empty<f64>();
let registerCount: i32 = 0;

// Each register's first customer who is still to come. A trip meets registers in order, and rewinds each then.
let cursors = List.empty<i32>();
let rewound: i32 = 0;

export function beginIndex(registers: i32, customerCount: i32): void {
  registerCount = registers;
  rowsRead = 0;
  firsts = firsts.zeroed(registers + 1);
  rowArrivals = rowArrivals.reserve(customerCount);
  rowServiceTimes = rowServiceTimes.reserve(customerCount);
  rowRegisters = rowRegisters.reserve(customerCount);
}

export function indexRows(from: i32, rowCount: i32): void {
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

export function finishIndex(): void {
  arrivals = arrivals.reserve(rowsRead);
  finishes = finishes.reserve(rowsRead);
  cursors = cursors.reserve(registerCount);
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

export function beginSearch(): void {
  rewound = 0;
}

/** Plays up to `budget` rounds of the trip. Returns whether it is over. */
export function searchRounds(budget: i32): bool {
  while (budget-- > 0 && nextJoin() < Infinity) playRound(queues);
  return nextJoin() == Infinity;
}

@final
@unmanaged
class IndexedQueues {
  /** Gallops from the register's last position, then halves the last stride. */
  freeAt(register: i32, time: f64): f64 {
    const first = firsts[register];
    const end = firsts[register + 1];
    if (register == rewound) cursors[rewound++] = first;
    let low = cursors[register];
    let high = low;
    for (let stride = 1; high < end && arrivals[high] <= time; stride <<= 1) {
      low = high + 1;
      high = min(high + stride, end);
    }
    while (low < high) {
      const middle = (low + high) >> 1;
      if (arrivals[middle] <= time) low = middle + 1;
      else high = middle;
    }
    cursors[register] = low;
    return low > first ? finishes[low - 1] : 0;
  }

  quietUntil(register: i32): f64 {
    const cursor = cursors[register];
    return cursor < firsts[register + 1] ? arrivals[cursor] : Infinity;
  }
}

const queues = new IndexedQueues();
