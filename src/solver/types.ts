import type { EngineChoice, WasmSource } from "../engine/choice.js";
import type { HosonagaiSolution, Road } from "../hosonagai/model.js";
import type { RawBytes } from "../input/bytes/bytes.js";
import type { Source } from "../input/bytes/source.js";
import type { EngineName } from "../kernels.js";
import type { CaseOptions, StoreOptions } from "../problem.js";
import type { ShoppingSolution, Store, Trip, TripSolution } from "../shopping/model.js";
import type { ChunkSink, TableOptions } from "../plan/csv-writer.js";
import type { BrokenRule } from "../plan/rules.js";
import type { WatchOptions } from "../support/task.js";
import type { Models, ProblemName, Solution, Solutions } from "../registry/problems.js";

/** The options of `createSolver`. */
export interface SolverOptions {
  /** `auto`, the default, takes wasm where it can run and the TypeScript fallback elsewhere. */
  engine?: EngineChoice;
  /** Loads this in place of the embedded module: `makespan.wasm` of this version, as a URL, bytes or a `WebAssembly.Module`. */
  wasm?: WasmSource;
}

/** The options of a call that reads or solves. One that is misspelt is refused. */
export interface SolveOptions extends Omit<CaseOptions, "hideOptimum" | "onTooLow" | "onLegal">, WatchOptions {
  /** Told of what was skipped, such as a title line. */
  onNote?: (note: string) => void;
  /** @internal */
  onRead?: (milliseconds: number) => void;
}

/** The options of a call of `makespan/core`. One that is misspelt is refused. */
export type CoreOptions = Omit<
  SolveOptions,
  "text" | "svg" | "proof" | "onNote" | "onRead" | "keepsResult" | keyof StoreOptions
>;

/** The options of `check`. */
export interface CheckOptions
  extends Omit<SolveOptions, "explain" | "text" | "proof" | "bestEffort" | "onBest">, Pick<CaseOptions, "hideOptimum"> {
  /** @internal */
  onTooLow?: () => void;
  /** @internal */
  onLegal?: (time: number) => void;
  /** What messages call the plan. */
  planName?: string;
}

/** The options of `csv`. */
export interface CsvOptions extends Omit<SolveOptions, "onBest">, TableOptions {
  /** Is told each case's solution, once its last row has been taken. Under best effort, that says what is proven. It may return a promise. */
  onSolved?: (solution: Solution) => unknown;
}

/** The options of `trips`. */
export interface TripsOptions
  extends StoreOptions, Pick<SolveOptions, "strict" | "name" | "timeLimit" | "signal" | "onProgress" | "onNote"> {
  /** What messages call the trips. */
  tripsName?: string;
}

/** What `check` makes of a plan. Its field `legal` says which kind it is. */
export type Verdict = (LegalPlan | BrokenRule) & {
  /** With the option `svg`: a drawing of the plan. */
  svg?: string;
};

/** The verdict on a plan that keeps every rule. */
type LegalPlan = {
  legal: true;
  /** How long the plan takes. */
  time: number;
  /** How long the best plan takes. */
  optimum: number;
  /** `time` less `optimum`, which is 0 for a best plan. */
  excess: number;
  /** Is there if the plan came with a `proof`. That has been verified, and the solver was not run. */
  proven?: true;
};

/** Under best effort, the verdict on a legal plan whose road was not solved. */
export interface BoundedVerdict {
  legal: true;
  /** How long the plan takes. */
  time: number;
  /** No plan takes less than this. */
  lowerBound: number;
  /** The time of the best plan known, which may be the one given. */
  upperBound: number;
  /** With the option `svg`: a drawing of the plan. */
  svg?: string;
}

/** A store that `indexStore` has prepared for many trips. */
export interface IndexedStore<Options = SolveOptions> {
  /** Solves one trip through the store, synchronously. */
  trip(trip: Trip, options?: Options): ShoppingSolution;
}

/** What the front ends get: they may read their own bytes. */
export interface FrontEndSolver extends Solver<Source | RawBytes> {
  /** As `csv`, with no copy of each chunk. */
  writeCsv(problem: ProblemName, source: Source | RawBytes, send: ChunkSink, options: CsvOptions): Promise<void>;
}

/**
 * Solves, reads and checks cases of both problems. Calls may overlap. A refusal is a `MakespanError`.
 * `From` is the type of its inputs, and can be left out.
 */
export interface Solver<From = Source> extends ArraySolver {
  /** The engine that was started: `wasm`, or the TypeScript fallback, `ts`. */
  readonly engine: EngineName;
  /** Why `auto` did not take wasm. */
  readonly fallbackReason: string | undefined;

  /**
   * Reads one case and solves it.
   *
   * @example
   * const { answer, departures } = await solver.solve("hosonagai", "10 4 2 5 1 4 2 1 7", { explain: true });
   * console.log(answer, departures); // 53 [ 0, 3, 7, 13 ]
   */
  solve<Name extends ProblemName>(problem: Name, source: From, options?: SolveOptions): Promise<Solutions[Name]>;
  /**
   * Solves cases that stand back to back. Those before a bad one are still delivered.
   *
   * @example
   * const answers = [];
   * for await (const { answer } of solver.solveBatch("hosonagai", "100 2 1 2 0  100 2 2 1 0")) answers.push(answer);
   * console.log(answers); // [ 201, 200 ]
   */
  solveBatch<Name extends ProblemName>(
    problem: Name,
    source: From,
    options?: SolveOptions,
  ): AsyncIterable<Solutions[Name]>;
  /**
   * Solves an input, and yields its plan as a CSV table of any length. Each chunk is whole rows, as UTF-8, and the work
   * goes on only while chunks are taken. If it throws, the table is incomplete.
   *
   * @example
   * const rows = [];
   * for await (const chunk of solver.csv("hosonagai", "100 2 1 2 0")) rows.push(...new TextDecoder().decode(chunk).split("\n"));
   * console.log(rows[0], rows[2]); // carriage,pace,departs,arrives 2,2,1,201
   */
  csv(problem: ProblemName, source: From, options?: CsvOptions): AsyncIterable<Uint8Array<ArrayBuffer>>;
  /**
   * Indexes a store once, and answers many trips through it, in order. They are an array, or a source that holds a table.
   * A number that a trip leaves out comes from the options, or else from the store's first line.
   *
   * @example
   * const answers = [];
   * for await (const { answer } of solver.trips("1 1 1 1 0  1 5 1", [{ start: 0 }, { start: 9 }])) answers.push(answer);
   * console.log(answers); // [ 6, 1 ]
   */
  trips(source: From, trips: readonly Partial<Trip>[] | From, options?: TripsOptions): AsyncIterable<TripSolution>;
  /**
   * Reads and checks a case without solving it. `solveShopping` and `solveHosonagai` take what it resolves to.
   *
   * @example
   * const road = await solver.read("hosonagai", "100 3 2 1 1 1 50");
   * console.log(road.distance, road.paces.length); // 100 3
   */
  read<Name extends ProblemName>(problem: Name, source: From, options?: SolveOptions): Promise<Models[Name]>;
  /**
   * Replays a plan against the rules, and compares it with the best. The plan may be a solution that was made with
   * `explain`, an object like one, its list alone, or the text of any of them. One that breaks a rule is no error.
   *
   * @example
   * console.log(await solver.check("hosonagai", "100 2 1 2 0", [0, 5])); // { legal: true, time: 205, optimum: 201, excess: 4 }
   */
  check(problem: ProblemName, source: From, plan: object | Source, options?: CheckOptions): Promise<Verdict>;
  /** With `bestEffort`, a legal plan on a road that is too hard gets bounds on the optimum in place of a refusal. */
  check(
    problem: ProblemName,
    source: From,
    plan: object | Source,
    options?: CheckOptions & { bestEffort?: boolean },
  ): Promise<Verdict | BoundedVerdict>;
}

/** The calls on arrays, which are synchronous. */
export interface ArraySolver<Options = SolveOptions> {
  /**
   * Solves a store from arrays, synchronously. They are checked as a file is, and are not changed.
   *
   * @example
   * const store = { registerCount: 2, arrivals: [1, 1, 4], serviceTimes: [5, 3, 2], registers: [1, 2, 2] };
   * console.log(solver.solveShopping({ ...store, payments: 2, browseTime: 1, start: 0 }).answer); // 6
   */
  solveShopping(input: Store & Trip, options?: Options): ShoppingSolution;
  /**
   * Solves a road from arrays, synchronously. They are checked as a file is, and are not changed.
   *
   * @example
   * console.log(solver.solveHosonagai({ distance: 100, paces: [2, 1, 1], wideSpots: [50] }).answer); // 200
   */
  solveHosonagai(road: Road, options?: Options): HosonagaiSolution;
  /**
   * Copies and indexes a store once, so that many trips through it are quick.
   *
   * @example
   * const store = { registerCount: 2, arrivals: [1, 1, 4], serviceTimes: [5, 3, 2], registers: [1, 2, 2] };
   * const indexed = solver.indexStore(store);
   * console.log([0, 3, 9].map((start) => indexed.trip({ payments: 2, browseTime: 1, start }).answer)); // [ 6, 4, 2 ]
   */
  indexStore(store: Store): IndexedStore<Options>;
}
