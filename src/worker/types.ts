import type { HosonagaiSolution, Road } from "../hosonagai/model.js";
import type { ShoppingSolution, Store, Trip } from "../shopping/model.js";
import type { ArraySolver, SolveOptions, Solver, SolverOptions } from "../solver/types.js";

/** A `Worker` that runs `makespan/worker-script`. That type is not named, as a project without the DOM's types does not have it. */
export interface SolverWorker {
  /** As that of a `Worker`. */
  postMessage(message: never, transfer: never): void;
  /** As that of a `Worker`. */
  addEventListener(type: "error", listener: never): void;
  /** As that of a `Worker`. */
  terminate(): void;
}

/** The options of `createWorkerSolver`. */
export interface WorkerSolverOptions extends SolverOptions {
  /** How many workers share out a long road's pieces, from 1 to 64; 1 unless given. */
  threads?: number;
  /** Where a bundler cannot find the worker's script: a function that starts a worker, or with one thread, the worker itself. */
  worker?: SolverWorker | (() => SolverWorker);
}

/** A store that is indexed in the worker. It is freed once the page holds it no more. */
export interface WorkerStore {
  /** Solves one trip through the store. A solver's trips run one after another. */
  trip(trip: Trip, options?: SolveOptions): Promise<ShoppingSolution>;
}

/** The library's calls, run in a Web Worker. All are asynchronous, and they may overlap. */
export interface WorkerSolver extends Omit<Solver, keyof ArraySolver> {
  /** Solves a store from arrays. They are copied at once, and are not changed. */
  solveShopping(input: Store & Trip, options?: SolveOptions): Promise<ShoppingSolution>;
  /** Solves a road from arrays. They are copied at once, and are not changed. */
  solveHosonagai(road: Road, options?: SolveOptions): Promise<HosonagaiSolution>;
  /** Copies and indexes a store once, so that many trips through it are quick. */
  indexStore(store: Store): Promise<WorkerStore>;
  /** Ends the workers. Every call that has not finished, and every later one, rejects with a `WorkerError`. */
  close(): void;
}
