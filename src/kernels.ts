export type EngineName = "wasm" | "ts";

/** The hot loops. Each engine implements all of them; assembly/ documents the functions, under the same names. */
export interface Kernels {
  readonly engine: EngineName;
  /** What a later call may have to clear, whether or not it was ever used. */
  reservedBytes(): number;
  readonly scanner: ScanKernel;
  readonly rows: RowsKernel;
  readonly trip: TripKernel;
  readonly stream: StreamKernel;
  readonly index: IndexKernel;
  readonly road: RoadKernel;
  readonly sweep: SweepKernel;
  readonly search: SearchKernel;
  readonly beam: BeamKernel;
}

export const TEXT_CAPACITY = 65536;

/** A scan fills at most this many numbers. */
export const SCAN_CAPACITY = TEXT_CAPACITY / 2;

/** The numbers past a scan's are the kernels' own. */
export const NUMBER_CAPACITY = SCAN_CAPACITY + 8;

export const MOST_COLUMNS = 16;
export const GAP_BYTES = 16;

/** Any call that allocates may invalidate a returned array, so ask again instead of keeping one. */
export interface ScanKernel {
  text(): Uint8Array;
  numbers(): Float64Array;
  gaps(): Uint8Array;
  wide(): Uint8Array;
  scanPlain(from: number, to: number, packs: boolean): number;
  scanLaidOut(from: number, to: number, columns: number, packs: boolean): number;
  /** Packing pays only with vectors, so the fallback never does it. */
  isPacked?(): boolean | number;
  unpack?(count: number): void;
  scannedTo(): number;
  narrow(units: number, isBigEndian: boolean): number;
  lineBreaks(): number;
}

export interface RowsKernel {
  countGoodRows(from: number, rowCount: number, registerCount: number, lastArrival: number): number;
  placeRow(arrival: number, serviceTime: number, register: number): number;
}

export interface TripKernel {
  beginTrip(registerCount: number, payments: number, browseTime: number, start: number, loggedPayments: 0): void;
  lastPayment(): number;
  unpaid(): number;
  beginRuns(): void;
  takeRuns(): ArrayLike<number>;
}

export interface StreamKernel {
  beginStream(registerCount: number): void;
  streamRows(from: number, rowCount: number): void;
  finishStream(): void;
}

export interface IndexKernel {
  beginIndex(registerCount: number, customerCount: number): void;
  indexRows(from: number, rowCount: number): void;
  finishIndex(): void;
  keepIndex(): number;
  useIndex(kept: number): void;
  beginLookups(): void;
  lookUpRounds(budget: number): boolean | number;
}

export const Status = { done: 0, paused: 1, tooManyTails: 2, tooMuchHistory: 3 } as const;

/** What the sweep, the search and the beam have in common. */
export interface RoadKernel {
  loadRoad(distance: number, paces: ArrayLike<number>, wideSpots: ArrayLike<number>): void;
  /** The rests of all carriages, and then their spreads. */
  copyBounds(carriageCount: number): Float64Array;
  setBounds(bounds: Float64Array): void;
  unspentBudget(): number;
  carriagesPlaced(): number;
  bestArrival(): number;
  retrace(steps: number): number;
  departures(carriageCount: number): Float64Array;
}

export interface SweepKernel {
  beginConvoys(first: 0, ceiling: number, maxWords: number, maxHistory: number): void;
  sweepConvoys(steps: number): number;
  beginSweptTimetable(): void;
}

export interface SearchKernel {
  beginRoadSearch(stackWords: number, tableWords: number, logCells: number): void;
  beginPass(): void;
  searchRoad(steps: number, allowance: number): number;
  carriagesLeft(): number;
  lowerBound(): number;
  isRoadSolved(): boolean | number;
  beginSearchedTimetable(): void;
}

export interface BeamKernel {
  beginBeam(maxWords: number, logCells: number): void;
  runBeam(steps: number, width: number, tailSteps: number): number;
  beginBeamTimetable(): void;
}
