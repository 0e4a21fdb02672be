import type { Timetable } from "../hosonagai/model.js";
import type { BoundedVerdict, ProblemName, Progress, Recipe, SolverOptions, SvgOptions, Verdict } from "../index.js";
import type { EngineName } from "../kernels.js";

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
}

export interface Outcome {
  answer: number;
  /** Below the answer while a road is not solved. */
  lowerBound: number;
  engine: EngineName;
  milliseconds: number;
  notes: string[];
  words?: string;
  /** A store comes drawn. A road comes as its timetable, so that the page can draw it while the worker searches on. */
  svg?: string;
  timetable?: Timetable;
}

/** What the worker can be asked, and what it answers. */
export interface Calls {
  solve(question: Question): Promise<Outcome>;
  drawStore(question: Question): Promise<string>;
  storeJson(question: Question): Promise<Blob>;
  check(question: Question & { plan: string }): Promise<Verdict | BoundedVerdict>;
  generate(order: { problem: ProblemName; recipe: Recipe<ProblemName> }): Promise<Blob>;
}

export interface Refusal {
  message: string;
  line?: number;
  readsAs?: string;
}

export type News = { progress: Progress } | { best: Outcome };

export type Reply = News | { result: unknown } | { refusal: Refusal };
