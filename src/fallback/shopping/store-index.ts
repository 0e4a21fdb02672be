import type { IndexKernel } from "../../kernels.js";
import { NO_DOUBLES, NO_INTS, reserveDoubles, reserveInts, zeroedInts } from "../list.js";
import type { Queues } from "./heap.js";
import type { TripState } from "./trip.js";

class StoreIndex implements Queues {
  registerCount = 0;
  firsts = NO_INTS;
  arrivals = NO_DOUBLES;
  finishes = NO_DOUBLES;
  cursors = NO_INTS;
  rewound = 0;
  firstStride = 1;

  freeAt(register: number, time: number): number {
    const { arrivals, cursors } = this;
    const first = this.firsts[register];
    const end = this.firsts[register + 1];
    if (register === this.rewound) cursors[this.rewound++] = first;
    let low = cursors[register];
    let high = low;
    for (let stride = this.firstStride; high < end && arrivals[high] <= time; stride <<= 1) {
      low = high + 1;
      high = Math.min(high + stride, end);
    }
    while (low < high) {
      const middle = (low + high) >> 1;
      if (arrivals[middle] <= time) low = middle + 1;
      else high = middle;
    }
    if (this.registerCount === 1 && low > cursors[register]) this.firstStride = low - cursors[register];
    cursors[register] = low;
    return low > first ? this.finishes[low - 1] : 0;
  }

  quietUntil(register: number): number {
    const cursor = this.cursors[register];
    return cursor < this.firsts[register + 1] ? this.arrivals[cursor] : Infinity;
  }
}

export class StoreIndexes implements IndexKernel {
  private rowArrivals = NO_DOUBLES;
  private rowServiceTimes = NO_DOUBLES;
  private rowRegisters = NO_INTS;
  private rowsRead = 0;
  private readonly kept: StoreIndex[] = [];
  private built = new StoreIndex();
  private inUse = this.built;
  private mergedUntil = 0;
  private busyUntil = 0;

  constructor(
    private readonly numbers: Float64Array,
    private readonly trip: TripState,
  ) {}

  beginIndex(registerCount: number, customerCount: number): void {
    this.built.registerCount = registerCount | 0;
    this.rowsRead = 0;
    this.built.firsts = zeroedInts(this.built.firsts, registerCount + 1);
    this.rowArrivals = reserveDoubles(this.rowArrivals, customerCount);
    this.rowServiceTimes = reserveDoubles(this.rowServiceTimes, customerCount);
    this.rowRegisters = reserveInts(this.rowRegisters, customerCount);
  }

  indexRows(from: number, rowCount: number): void {
    const { numbers, rowArrivals, rowServiceTimes, rowRegisters } = this;
    const { firsts } = this.built;
    const end = (this.rowsRead + rowCount) | 0;
    for (let customer = this.rowsRead, row = from; customer < end; customer++, row += 3) {
      const register = (numbers[row + 2] | 0) - 1;
      rowArrivals[customer] = numbers[row];
      rowServiceTimes[customer] = numbers[row + 1];
      rowRegisters[customer] = register;
      firsts[register + 1]++;
    }
    this.rowsRead = end;
  }

  finishIndex(): void {
    const { rowArrivals, rowServiceTimes, rowRegisters, rowsRead, built } = this;
    const { firsts, registerCount } = (this.inUse = built);
    const arrivals = (built.arrivals = reserveDoubles(built.arrivals, rowsRead));
    const finishes = (built.finishes = reserveDoubles(built.finishes, rowsRead));
    const cursors = (built.cursors = reserveInts(built.cursors, registerCount));
    for (let register = 0; register < registerCount; register++) {
      cursors[register] = firsts[register];
      firsts[register + 1] += firsts[register];
    }
    for (let customer = 0; customer < rowsRead; customer++) {
      const register = rowRegisters[customer];
      const slot = cursors[register]++;
      const arrival = rowArrivals[customer];
      const served = slot > firsts[register] ? Math.max(finishes[slot - 1], arrival) : arrival;
      arrivals[slot] = arrival;
      finishes[slot] = served + rowServiceTimes[customer];
    }
  }

  keepIndex(): number {
    this.kept.push(this.built);
    this.built = new StoreIndex();
    return this.kept.length - 1;
  }

  useIndex(kept: number): void {
    this.inUse = this.kept[kept];
  }

  beginMerge(): void {
    this.beginSearch();
    this.trip.heap.resetHeap(this.inUse.registerCount);
    this.mergedUntil = this.busyUntil = this.rowsRead = 0;
  }

  mergeRegisters(budget: number): boolean {
    const { inUse, built, rowArrivals, rowServiceTimes, rowRegisters } = this;
    const { heap } = this.trip;
    while (budget-- > 0 && this.mergedUntil < Infinity) {
      const register = heap.soonestRegister(inUse, this.mergedUntil);
      const served = Math.max(this.mergedUntil, this.busyUntil);
      if (heap.soonestFreeAt > served) {
        rowArrivals[this.rowsRead] = this.mergedUntil;
        rowServiceTimes[this.rowsRead] = heap.soonestFreeAt - served;
        rowRegisters[this.rowsRead++] = 0;
        this.busyUntil = heap.soonestFreeAt;
      }
      this.mergedUntil = inUse.quietUntil(register);
    }
    if (this.mergedUntil < Infinity) return false;
    built.registerCount = 1;
    built.firsts = zeroedInts(built.firsts, 2);
    built.firsts[1] = this.rowsRead;
    this.finishIndex();
    return true;
  }

  beginSearch(): void {
    this.inUse.rewound = 0;
    this.inUse.firstStride = 1;
  }

  searchRounds(budget: number): boolean {
    const { trip } = this;
    while (budget-- > 0 && trip.nextJoin() < Infinity) trip.playRound(this.inUse);
    return trip.nextJoin() === Infinity;
  }
}
