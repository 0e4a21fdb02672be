/** `wasm` is WebAssembly, and `ts` is the TypeScript fallback. */
export type EngineName = "wasm" | "ts";

/**
 * The hot loops. Each engine implements all of them; assembly/ documents the functions, under the same names.
 *
 * A set of kernels holds the state of one call of the API. Each kernel below gives the order of its calls, in which
 * `a*` means any number of calls of `a`, and `[a]` means at most one. Starting an order again forgets the last run of it.
 */
export interface Kernels {
  readonly engine: EngineName;
  /** What a later call may have to clear, whether or not it was ever used. */
  reservedBytes(): number;
  readonly scanner: ScanKernel;
  readonly rows: RowsKernel;
  readonly trip: TripKernel;
  readonly storeSweep: StoreSweepKernel;
  readonly index: IndexKernel;
  readonly road: RoadKernel;
  readonly sweep: SweepKernel;
  readonly search: SearchKernel;
  readonly branch: BranchKernel;
  readonly beam: BeamKernel;
}

export const TEXT_CAPACITY = 65536;

/** A scan fills at most this many numbers. */
export const SCAN_CAPACITY = TEXT_CAPACITY / 2;

/** The numbers past a scan's are the kernels' own. */
export const NUMBER_CAPACITY = SCAN_CAPACITY + 8;

export const MOST_COLUMNS = 16;
export const GAP_BYTES = 16;

export const WIDEST_COLUMN = 4096;

/**
 * Turns text into numbers, one window at a time:
 *
 *     write `text`, scanPlain, then read `numbers`, scannedTo and lineBreaks
 *     write `text` and `gaps`, scanLaidOut, and then the same
 *     write `text` and `columns`, scanCells, and then the same, breaksAfterNumbers, scannedColumn and passedWords
 *
 * After a scan with `packs` that `isPacked`, `unpack` must come before the numbers are read.
 * Any call that allocates may invalidate a returned array, so ask again instead of keeping one.
 */
export interface ScanKernel {
  text(): Uint8Array;
  numbers(): Float64Array;
  gaps(): Uint8Array;
  columns(): Uint8Array;
  scanPlain(from: number, to: number, packs: boolean): number;
  scanLaidOut(from: number, to: number, columns: number, packs: boolean): number;
  scanCells(from: number, to: number, separator: number, column: number, leastCells: number, isStrict: boolean): number;
  breaksAfterNumbers(): number;
  scannedColumn(): number;
  passedWords(): boolean | number;
  /** Packing pays only with vectors, so the fallback never does it. */
  isPacked?(): boolean | number;
  packedNumber?(index: number): number;
  unpack?(count: number): void;
  scannedTo(): number;
  lineBreaks(): number;
}

/** Checks customers where they lie in the scanner's `numbers`, or puts one there. It keeps no state, so any order will do. */
export interface RowsKernel {
  countGoodRows(from: number, rowCount: number, registerCount: number, lastArrival: number): number;
  placeRow(arrival: number, serviceTime: number, register: number): number;
}

/**
 * The shopper, whom the sweep or the search moves on:
 *
 *     beginTrip, [beginRuns], the calls that play her rounds, lastPayment
 *
 * After `beginRuns`, call `takeRuns` after each call that plays rounds.
 */
export interface TripKernel {
  beginTrip(registerCount: number, payments: number, browseTime: number, start: number): void;
  lastPayment(): number;
  unpaid(): number;
  beginRuns(): void;
  takeRuns(): ArrayLike<number>;
}

/**
 * Plays the trip while the rows go by:
 *
 *     beginSweep, beginTrip, (sweepRows or sweepPackedRows)*, finishSweep
 */
export interface StoreSweepKernel {
  beginSweep(registerCount: number): void;
  sweepRows(from: number, rowCount: number): void;
  sweepPackedRows?: (rowCount: number, lastArrival: number) => number;
  finishSweep(): void;
}

/**
 * Indexes the rows, and plays any number of trips on them:
 *
 *     beginIndex, indexRows*, finishIndex, [keepIndex], [beginMerge, mergeRegisters* until it returns true, [keepIndex]]
 *     for each trip: [useIndex], beginTrip, beginSearch, searchRounds* until it returns true
 */
export interface IndexKernel {
  beginIndex(registerCount: number, customerCount: number): void;
  indexRows(from: number, rowCount: number): void;
  finishIndex(): void;
  keepIndex(): number;
  useIndex(kept: number): void;
  beginMerge(): void;
  mergeRegisters(budget: number): boolean | number;
  beginSearch(): void;
  searchRounds(budget: number): boolean | number;
}

/** What a call of one of Hosonagai's algorithms, or of `retrace`, returns. Only after `paused` may it be called again. */
export const Status = { done: 0, paused: 1, tooManyTails: 2, tooMuchHistory: 3 } as const;

/**
 * What Hosonagai's algorithms have in common:
 *
 *     loadRoad, then the calls of any of them
 *
 * They may take turns, and each says how it carries on after another. They share the rests that they prove, and so the
 * lower bound. A timetable is read straight after the call that found it, which must have had room to record its moves:
 *
 *     begin…Timetable, retrace* until done, departures
 */
export interface RoadKernel {
  loadRoad(distance: number, paces: ArrayLike<number>, wideSpots: ArrayLike<number>): void;
  unspentBudget(): number;
  lowerBound(): number;
  carriagesProven(): number;
  retrace(steps: number): number;
  departures(carriageCount: number): Float64Array;
}

/**
 * Solves the loaded road. After another algorithm's turn, call `resumeSweep`.
 *
 *     beginConvoys, sweepConvoys* until done, bestArrival, [beginSweptTimetable]
 */
export interface SweepKernel {
  beginConvoys(first: 0, ceiling: number, maxWords: number, maxHistory: number): void;
  resumeSweep(ceiling: number): void;
  sweepConvoys(steps: number): number;
  carriagesPlaced(): number;
  bestArrival(): number;
  beginSweptTimetable(): void;
}

/**
 * Solves the loaded road. After another algorithm's turn, or a pass, call `resumeSearch`. A pass only raises the lower
 * bound, unless it is lucky, and cannot carry on after anything else.
 *
 *     beginRoadSearch, searchRoad* until done
 *     at any time after beginRoadSearch: beginPass, runPass* until done
 *     once isRoadSolved: [beginSearchedTimetable]
 */
export interface SearchKernel {
  beginRoadSearch(stackWords: number, tableWords: number, logCells: number): void;
  resumeSearch(): void;
  searchRoad(steps: number): number;
  beginPass(): void;
  runPass(steps: number, allowance: number): number;
  carriagesLeft(): number;
  isRoadSolved(): boolean | number;
  beginSearchedTimetable(): void;
}

export const MOST_BRANCH_CARRIAGES = 32;

/**
 * Solves a loaded road of few carriages, and finds ever better timetables for it. It carries on after any other's turn.
 *
 *     beginBranch, runBranch* until done
 *     after any runBranch: branchArrival, [beginBranchTimetable]
 */
export interface BranchKernel {
  beginBranch(stackWords: number): void;
  runBranch(steps: number): number;
  branchArrival(): number;
  beginBranchTimetable(): void;
}

/**
 * Finds a good timetable for the loaded road. It cannot carry on after another algorithm's turn.
 *
 *     beginBeam, runBeam* until done, beamArrival, [beginBeamTimetable]
 */
export interface BeamKernel {
  beginBeam(maxWords: number, logCells: number): void;
  runBeam(steps: number, width: number, tailSteps: number): number;
  beamPlaced(): number;
  beamArrival(): number;
  beginBeamTimetable(): void;
}
