import type { Trial, TrialOrder } from "../../bench/trial.js";
import type { LifeSigns } from "../../worker/protocol.js";
import type { Answers, Questions, Result, Subject } from "../state/questions.js";

/** What the page can ask of its workers. */
export interface PlaygroundCalls extends LifeSigns {
  /** A store is drawn at this width as it is read, in case it is too large to record. */
  solve(question: Subject & { width: number }): Promise<Answers["solve"]>;
  /** A stretch of the store that this worker last solved. */
  excerpt(question: Questions["drawing"]): Promise<Answers["drawing"]>;
  proof(question: Subject): Promise<Answers["proof"]>;
  check(question: Questions["check"]): Promise<Answers["check"]>;
  read(question: Subject): Promise<Answers["facts"]>;
  storeJson(question: Subject): Promise<Blob>;
  generate(question: Questions["generate"]): Blob;
  /** Only the race's worker serves this, and it serves no other. */
  trial(order: TrialOrder & { input: Blob }): Promise<Trial>;
  giveUp(): void;
}

export type News = Pick<Result<"solve">, "value" | "progress">;
