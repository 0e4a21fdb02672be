import type { Effect } from "../state/loop.js";
import type { Act, State } from "../state/model.js";
import type { Answers, QuestionKind, Questions, Result } from "../state/questions.js";
import { KINDS, report } from "../state/results.js";
import { refusalOf } from "../worker/refusal.js";

export interface Watch<Name extends QuestionKind> {
  signal: AbortSignal;
  tell: (news: Pick<Result<Name>, "value" | "progress">) => void;
}

export type Answerers = {
  [Name in QuestionKind]: (question: Questions[Name], watch: Watch<Name>, state: State) => Promise<Answers[Name]>;
};

/** Starts on each question that the state asks, and gives up each that it asks no more. */
export function answering(answerers: Answerers): Effect {
  const running = new Map<QuestionKind, { question: object; controller: AbortController }>();

  function follow<Name extends QuestionKind>(kind: Name, state: State, act: Act): void {
    const result = state.results[kind];
    const question = result?.status === "working" ? result.question : undefined;
    if (running.get(kind)?.question === question) return;
    running.get(kind)?.controller.abort();
    running.delete(kind);
    if (!question) return;
    const controller = new AbortController();
    running.set(kind, { question, controller });
    const { signal } = controller;
    const tell = (news: Partial<Result<Name>>): void =>
      act((state) => (signal.aborted ? state : report(state, kind, news)));
    answerers[kind](question, { signal, tell }, state).then(
      (value) => tell({ status: "done", value }),
      async (error: unknown) => tell({ status: "failed", refusal: await refusalOf(error, question) }),
    );
  }
  return (state, _, act) => KINDS.forEach((kind) => follow(kind, state, act));
}
