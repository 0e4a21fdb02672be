import type { Engine } from "../engine/engine.js";
import type { WorkerPool } from "../support/worker-pool.js";
import { sideBySide } from "./read-ahead.js";
import { solverOn } from "./solver.js";
import type { FrontEndSolver } from "./types.js";

/** A solver with other threads. A pool serves one call at a time, and only a call on a source. */
export function pooledSolver(engine: Engine, pool: WorkerPool | undefined): FrontEndSolver {
  return solverOn(engine, pool, sideBySide);
}
