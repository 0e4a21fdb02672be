export { EngineError, InputError, LimitError, MakespanError, UsageError } from "../support/errors.js";
export { WorkerError } from "./page/connection.js";
export { createWorkerSolver } from "./page/solver.js";

export type { HosonagaiSolution, Road } from "../hosonagai/model.js";
export type { Source } from "../input/bytes/source.js";
export type { ProblemName, Solution } from "../registry/problems.js";
export type { Checkout, ShoppingSolution, Store, Trip, TripSolution } from "../shopping/model.js";
export type { BoundedVerdict, CheckOptions, CsvOptions, SolveOptions, TripsOptions, Verdict } from "../solver/types.js";
export type { Progress } from "../support/task.js";
export type { WorkerSolver, WorkerSolverOptions, WorkerStore } from "./types.js";
