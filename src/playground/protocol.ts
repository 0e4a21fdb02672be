import type { Sample } from "../bench/trial.js";
import type { ProblemName, Progress, Recipe, Road, Solver, SolverOptions, Trip } from "../index.js";

/** Larger inputs stay files, as an editor would freeze the page on them. */
export const MAX_EDITOR_BYTES = 100_000;

export interface Input {
  /** Changes with the content, so that the worker knows when a store it has indexed is still good. */
  id: number;
  content: string | File;
  name?: string;
}

export interface Question {
  problem: ProblemName;
  input: Input;
  engine: SolverOptions["engine"];
  /** Replaces the trip in a Shopping input's header. */
  trip?: Trip;
  width: number;
}

/** The first carriages of a timetable. */
export interface Playback extends Road {
  carriageCount: number;
  departures: number[];
}

export interface Outcome {
  answer: number;
  engine: Solver["engine"];
  milliseconds: number;
  notes: string[];
  svg?: string;
  words?: string;
  /** The header's trip and the last arrival, if the store is indexed. */
  store?: { trip: Trip; lastArrival: number };
  playback?: Playback;
}

/** What the worker can be asked, and what it answers. */
export interface Calls {
  solve(question: Question): Promise<Outcome>;
  planJson(question: Question): Promise<Blob>;
  generate(order: { problem: ProblemName; recipe: Recipe<ProblemName> }): Promise<Blob>;
  sample(question: Question & { engine: Solver["engine"] }): Promise<Sample>;
}

export interface Refusal {
  message: string;
  line?: number;
  readsAs?: string;
}

export type Reply = { progress: Progress } | { result: unknown } | { refusal: Refusal };
