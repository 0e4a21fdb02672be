import type { EngineChoice, WasmSource } from "../engine/choice.js";
import type { HosonagaiSolution, Road } from "../hosonagai/model.js";
import type { RawBytes } from "../input/bytes/bytes.js";
import type { Source } from "../input/bytes/source.js";
import type { EngineName } from "../kernels.js";
import type { CaseOptions } from "../problem.js";
import type { ShoppingSolution, Store, Trip } from "../shopping/model.js";
import type { BrokenRule } from "../plan/rules.js";
import type { WatchOptions } from "../support/task.js";
import type { Models, ProblemName, Solutions } from "../registry/problems.js";

export interface SolverOptions {
  /** `auto`, the default, takes wasm where it can run and the TypeScript fallback elsewhere. */
  engine?: EngineChoice;
  /** Loads this instead of the embedded module. */
  wasm?: WasmSource;
}

export interface SolveOptions extends Omit<CaseOptions, "hideOptimum">, WatchOptions {
  /** Told of what was skipped, such as a title line. */
  onNote?: (note: string) => void;
  /** @internal */
  onRead?: (milliseconds: number) => void;
}

export interface CheckOptions
  extends Omit<SolveOptions, "explain" | "text" | "bestEffort" | "onBest">, Pick<CaseOptions, "hideOptimum"> {
  /** What messages call the plan. */
  planName?: string;
}

/** With the option `svg`, it has a drawing of the plan. */
export type Verdict = ({ legal: true; time: number; optimum: number; excess: number } | BrokenRule) & { svg?: string };

/** Under best effort, the verdict on a legal plan whose road was not solved. */
export interface BoundedVerdict {
  legal: true;
  time: number;
  /** The optimum lies between these. */
  lowerBound: number;
  upperBound: number;
  svg?: string;
}

export interface IndexedStore {
  trip(trip: Trip, options?: SolveOptions): ShoppingSolution;
}

/** What the front ends get: they may read their own bytes, and take a batch's quick answers without a promise each. */
export interface FrontEndSolver extends Solver<Source | RawBytes> {
  solveBatch<Name extends ProblemName>(
    problem: Name,
    source: Source | RawBytes,
    options?: SolveOptions,
    takesAtOnce?: (solution: Solutions[Name]) => boolean,
  ): AsyncIterable<Solutions[Name]>;
}

export interface Solver<From = Source> {
  readonly engine: EngineName;
  /** Why `auto` did not take wasm. */
  readonly fallbackReason: string | undefined;

  solve<Name extends ProblemName>(problem: Name, source: From, options?: SolveOptions): Promise<Solutions[Name]>;
  /** Solves cases that stand back to back. Those before a bad one are still delivered. */
  solveBatch<Name extends ProblemName>(
    problem: Name,
    source: From,
    options?: SolveOptions,
  ): AsyncIterable<Solutions[Name]>;
  /** Reads and checks a case without solving it. */
  read<Name extends ProblemName>(problem: Name, source: From, options?: SolveOptions): Promise<Models[Name]>;
  /** Replays a plan: a solution with `explain`, an object like one, its list alone, or the text of any of them. */
  check(problem: ProblemName, source: From, plan: object | Source, options?: CheckOptions): Promise<Verdict>;
  check(
    problem: ProblemName,
    source: From,
    plan: object | Source,
    options?: CheckOptions & { bestEffort?: boolean },
  ): Promise<Verdict | BoundedVerdict>;

  solveShopping(input: Store & Trip, options?: SolveOptions): ShoppingSolution;
  solveHosonagai(road: Road, options?: SolveOptions): HosonagaiSolution;
  /** Copies and indexes a store, to answer many trips. */
  indexStore(store: Store): IndexedStore;
}
