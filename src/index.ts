export { generate } from "./registry/generate.js";
export { createSolver } from "./solver/solver.js";
export { EngineError, InputError, LimitError, MakespanError, UsageError } from "./support/errors.js";

export type { MakespanExports } from "./engine/exports.js";
export type { CaseSplit, Claim, HosonagaiSolution, Road } from "./hosonagai/model.js";
export type { Source } from "./input/bytes/source.js";
export type { Checkout, ShoppingSolution, Store, Trip, TripSolution } from "./shopping/model.js";
export type { Recipe } from "./registry/generate.js";
export type { ProblemName, Solution } from "./registry/problems.js";
export type {
  BoundedVerdict,
  CheckOptions,
  CsvOptions,
  IndexedStore,
  SolveOptions,
  Solver,
  SolverOptions,
  TripsOptions,
  Verdict,
} from "./solver/types.js";
export type { SvgOptions } from "./drawing/stretch.js";
export type { Progress } from "./support/task.js";
