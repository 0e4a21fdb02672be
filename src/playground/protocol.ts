import type { Timetable } from "../hosonagai/model.js";
import type {
  BoundedVerdict,
  ProblemName,
  Progress,
  Recipe,
  Road,
  SolverOptions,
  Store,
  SvgOptions,
  Trip,
  Verdict,
} from "../index.js";
import type { EngineName } from "../kernels.js";
import type { Excerpt } from "./excerpts/excerpt.js";

/** Larger inputs stay files, as an editor would freeze the page on them. */
export const MAX_EDITOR_BYTES = 100_000;

export interface Input {
  content: string | File;
  name?: string;
}

export interface Question {
  problem: ProblemName;
  input: Input;
  engine: SolverOptions["engine"];
  svg: SvgOptions;
  /** Nothing that is made for an exercise may show the optimum. */
  isExercise: boolean;
}

export type Judgement = Verdict | BoundedVerdict;

export interface Outcome {
  answer: number;
  /** Below the answer while a road is not solved. */
  lowerBound: number;
  engine: EngineName;
  milliseconds: number;
  notes: string[];
  /** A store comes drawn. A road comes as its timetable, so that the page can draw it while the worker searches on. */
  excerpt?: Excerpt;
  timetable?: Timetable;
}

/** What the worker can be asked, and what it answers. */
export interface Calls {
  solve(question: Question): Promise<Outcome>;
  /** Another stretch of the store that this worker last solved. */
  excerptStore(question: Question): Promise<Excerpt>;
  storeJson(question: Question): Promise<Blob>;
  check(question: Question & { plan: string }): Promise<Judgement>;
  read(question: Question): Promise<(Store & Trip) | Road>;
  drawEmpty(question: Question): Promise<string>;
  generate(order: { problem: ProblemName; recipe: Recipe<ProblemName> }): Promise<Blob>;
}

/** Asks the worker to give up the call in hand. */
export const GIVE_UP = "give up";

export interface Refusal {
  message: string;
  line?: number;
  readsAs?: string;
}

export type News = { progress: Progress } | { best: Outcome };

export type Reply = News | { result: unknown } | { refusal: Refusal };
