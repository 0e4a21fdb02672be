import type { EngineName } from "./choice.js";

/** The hot loops. Each engine implements all of them; assembly/ documents the functions, under the same names. */
export interface Kernels {
  readonly engine: EngineName;
  /** What a later call may have to clear, whether or not it was ever used. */
  reservedBytes(): number;
  readonly scanner: ScanKernel;
  readonly rows: RowsKernel;
  readonly trip: TripKernel;
  readonly sweep: SweepKernel;
  readonly search: SearchKernel;
  readonly road: RoadKernel;
  readonly convoys: ConvoyKernel;
}

export const TEXT_CAPACITY = 65536;

/** A scan fills at most this many numbers. */
export const SCAN_CAPACITY = TEXT_CAPACITY / 2;

/** The numbers past a scan's are the kernels' own. */
export const NUMBER_CAPACITY = SCAN_CAPACITY + 8;

/** Any call that allocates may invalidate a returned array, so ask again instead of keeping one. */
export interface ScanKernel {
  text(): Uint8Array;
  numbers(): Float64Array;
  scan(length: number): number;
  lineBreaks(): number;
}

export interface RowsKernel {
  countGoodRows(from: number, rowCount: number, registerCount: number, lastArrival: number): number;
  placeRow(arrival: number, serviceTime: number, register: number): number;
}

export interface TripKernel {
  beginTrip(registerCount: number, payments: number, browseTime: number, start: number, loggedPayments: number): void;
  lastPayment(): number;
  unpaid(): number;
  checkoutLog(loggedPayments: number): Float64Array;
}

export interface SweepKernel {
  beginSweep(registerCount: number): void;
  sweepRows(from: number, rowCount: number): void;
  finishSweep(): void;
}

export interface SearchKernel {
  beginIndex(registerCount: number, customerCount: number): void;
  indexRows(from: number, rowCount: number): void;
  finishIndex(): void;
  keepIndex(): number;
  useIndex(kept: number): void;
  beginSearch(): void;
  searchRounds(budget: number): boolean | number;
}

export interface RoadKernel {
  loadRoad(distance: number, paces: ArrayLike<number>, wideSpots: ArrayLike<number>): void;
  raiseRestBound(carriage: number, bound: number): number;
}

export const Status = { done: 0, paused: 1, tooManyTails: 2, tooMuchHistory: 3 } as const;

export interface ConvoyKernel {
  beginConvoys(first: number, ceiling: number, maxWords: number, maxHistory: number): void;
  beginReplay(): void;
  sweepConvoys(budget: number): number;
  unspentBudget(): number;
  carriagesPlaced(): number;
  bestArrival(): number;
  lowestCut(): number;
  departures(carriageCount: number): Float64Array;
}
