import type { Task } from "./task.js";

/** Another thread, which carries out orders one after another and sends reports on them. */
export interface Helper {
  /** Whether it has died. Its last reports can still be received. */
  readonly isGone: boolean;
  send(order: unknown): void;
  /** The next report, if one has come. */
  receive(): unknown;
  /** Calls off every order so far. No more reports on them are received. */
  recall(): void;
}

/** The threads that a front end lends to a solver. It starts with no helpers. */
export interface Crew {
  /** With the solver's own thread, and with the helpers that are still starting. */
  readonly threadCount: number;
  /** Whether a helper would run beside the solver's thread, and not by turns with it. */
  readonly hasSpareCores: boolean;
  readyHelpers(): readonly Helper[];
  /** Says that orders are waiting with no helper to take them, and how long the solver has worked. It may start some. */
  grow(waitingCount: number, busyMs: number): Task<void>;
  /** Resolves when a helper next reports or dies. */
  news(): Promise<void>;
}
