/**
 * The documented exports of makespan.wasm, for a host of your own. docs/wasm.md gives the order of their calls.
 * The module checks only what these comments say. Apply `>>> 0` to an address.
 */
// Not an interface, as the loader wants a type that fits a record. It names no type of `WebAssembly`, which needs the DOM's.
export type MakespanExports = {
  /** A call that may grow it empties any typed array on it, so make your views afterwards. */
  memory: { readonly buffer: ArrayBuffer; grow(pages: number): number };

  /** The address of a buffer of 65,536 bytes. */
  TEXT: { readonly value: number };
  /** The address of a buffer of 32,776 `f64`s. */
  NUMBERS: { readonly value: number };
  /** Converts bytes of `TEXT`, which must end in white space, into `NUMBERS`, and returns their count. It stops before bad text. */
  scanPlain(from: 0, to: number, packs: 0): number;
  /** Where in `TEXT` that scan stopped. */
  scannedTo(): number;
  /** How many lines ended before there. */
  lineBreaks(): number;

  /** How many rows, from this index of `NUMBERS` on, come before the first that is out of order or has no such register. */
  countGoodRows(from: number, rows: number, registerCount: number, lastArrival: number): number;
  /** Starts a trip. */
  beginTrip(registers: number, payments: number, browseTime: number, start: number): void;
  /** Starts to play the trip while the rows are fed in. */
  beginSweep(registers: number): void;
  /** Feeds in the next rows. */
  sweepRows(from: number, rows: number): void;
  /** Plays the rest of the trip, after the last row. */
  finishSweep(): void;
  /** Starts an index of a store. */
  beginIndex(registers: number, customers: number): void;
  /** Adds the next rows to the index. */
  indexRows(from: number, rows: number): void;
  /** Completes the index, after the last row. */
  finishIndex(): void;
  /** Starts to play the trip on the index. */
  beginSearch(): void;
  /** Plays about this many rounds. Returns 1 once the trip is over, and 0 before. */
  searchRounds(budget: number): number;
  /** The time of the last payment. */
  lastPayment(): number;
  /** How many payments are still to make. */
  unpaid(): number;
  /** After `beginTrip`, records her runs. Take them after each call that plays rounds. */
  beginRuns(): void;
  /** How many `f64`s are at `runsAddress`. The next runs overwrite them. */
  takeRuns(): number;
  /** Each run has four `f64`s there: the register, when she joins, when she pays, and its rounds. */
  runsAddress(): number;

  /** Makes room for a road. */
  reserveRoad(length: number, carriages: number, spots: number): void;
  /** Where to write the paces, as `f64`s. */
  pacesAddress(): number;
  /** Where to write the wide spots, as `f64`s. */
  spotsAddress(): number;
  /** Loads the road that has been written. */
  prepareRoad(): void;
  /** Starts a search. `tableWords` is a power of two from 32 on. With no log, it finds no timetable. */
  beginRoadSearch(stackWords: number, tableWords: number, logCells: number): void;
  /** Returns 0 when done, 1 when the budget is spent, 2 if it needs more than `stackWords`, and 3 if more than `logCells`. */
  searchRoad(budget: number): number;
  /** Returns 1 once `lowerBound` is the answer, and 0 before. */
  isRoadSolved(): number;
  /** A time before which no timetable ends. */
  lowerBound(): number;
  /** Starts a sweep of the carriages from `first` on, for timetables that end by `ceiling`. With no history, it finds no timetable. */
  beginConvoys(first: number, ceiling: number, maxWords: number, maxHistory: number): void;
  /** Returns 0 when done, 1 when the budget is spent, 2 if it needs more than `maxWords`, and 3 if more than `maxHistory`. */
  sweepConvoys(budget: number): number;
  /** The answer, or infinity if that is above the ceiling. */
  bestArrival(): number;
  /** How many carriages the sweep has placed. */
  carriagesPlaced(): number;
  /** Starts on the timetable of a search that has solved the road with a log. */
  beginSearchedTimetable(): void;
  /** Starts on the timetable of a sweep from carriage 0 that has found one with a history. */
  beginSweptTimetable(): void;
  /** Works out the departures. Returns 0 when done, and 1 when the budget is spent. */
  retrace(budget: number): number;
  /** Where the departures then are, as `f64`s. */
  departuresAddress(): number;
  /** What the last call left of its budget. */
  unspentBudget(): number;
};
