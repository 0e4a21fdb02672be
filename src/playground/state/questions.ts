// All that takes time is a question that the state asks. The effects answer it, and report back.
import type { Results } from "../../bench/results.js";
import type { Stretch, SvgOptions } from "../../drawing/stretch.js";
import type { Timetable } from "../../hosonagai/model.js";
import type { MakespanError, ProblemName, Progress, Recipe, Road, SolverOptions, Store, Trip } from "../../index.js";
import type { EngineName } from "../../kernels.js";
import type { StoreHeader } from "../../shopping/model.js";
import type { Boxes } from "./boxes.js";

/** An input, and the engine that is to work on it. */
export interface Subject {
  problem: ProblemName;
  content: string | File;
  name?: string;
  boxes?: Boxes;
  engine: NonNullable<SolverOptions["engine"]>;
}

export interface Questions {
  generate: { problem: ProblemName; recipe: Recipe<ProblemName> };
  facts: Subject;
  solve: Subject;
  /** The page draws a road from its timetable, so that the worker can search on. */
  drawing: Subject & SvgOptions & { timetable?: Timetable; lowerBound?: number; withWords?: boolean };
  proof: Subject;
  check: Subject & SvgOptions & { plan: string; isExercise: boolean };
  json: Subject & { outcome: Outcome };
  /** It has an input only if it runs on that. */
  race: { problem: ProblemName; workload: "large" | "own" | "sweep"; withScalar: boolean } & Partial<Subject>;
  copy: { fragment: string };
}

export interface Answers {
  generate: string | File;
  facts: (Store & Trip) | Road;
  solve: Outcome;
  drawing: Picture;
  proof: string;
  check: Judgement;
  json: void;
  race: { note: string; results?: Results };
  copy: { isOnClipboard: boolean };
}

export type QuestionKind = keyof Questions;

export interface Result<Name extends QuestionKind> {
  question: Questions[Name];
  status: "working" | "done" | "failed" | "stopped";
  /** Until it is done, the best there is so far. */
  value?: Answers[Name];
  progress?: Progress;
  refusal?: Refusal;
}

export type Refusal = Pick<MakespanError, "message" | "line" | "readsAs">;

export interface Outcome {
  answer: number;
  /** Below the answer while a road is not solved. */
  lowerBound: number;
  engine: EngineName;
  milliseconds: number;
  notes: string[];
  timetable?: Timetable;
  /** The numbers with which a store was solved. */
  header?: StoreHeader;
}

export interface Picture {
  svg?: string;
  words?: string;
  /** How far it can be zoomed out, where the drawing does not say. */
  whole?: Stretch;
}

/** What is said of the user's plan. That of an exercise has nothing that tells the optimum. */
export interface Judgement extends Picture {
  verdict: string;
  isBad?: boolean;
  /** Which of an exercise's rules it breaks, counting from 1. */
  rule?: number;
}
