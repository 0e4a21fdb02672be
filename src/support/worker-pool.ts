import type { Task } from "./task.js";

/** The most that a user may ask for. */
export const MOST_THREADS = 64;

/** Another thread, which carries out requests one after another and sends reports on them. */
export interface PoolWorker {
  /** Whether it has died. Its last reports can still be received. */
  readonly isGone: boolean;
  send(request: unknown): void;
  /** The next report, if one has come. */
  receive(): unknown;
  /** Calls off every request so far. No more reports on them are received. */
  cancel(): void;
}

/** The threads that a front end lends to a solver. It starts with no workers. */
export interface WorkerPool {
  /** With the solver's own thread, and with the workers that are still starting. */
  readonly threadCount: number;
  /** Whether a worker would run beside the solver's thread, and not by turns with it. */
  readonly hasSpareCores: boolean;
  readyWorkers(): readonly PoolWorker[];
  /** Says that requests are waiting with no worker to take them, and how long the solver has worked. It may start some. */
  grow(waitingCount: number, busyMs: number): Task<void>;
  /** Resolves when a worker next reports or dies. */
  nextEvent(): Promise<void>;
}
