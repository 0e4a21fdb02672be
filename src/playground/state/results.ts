// Which questions a state asks, and the steps that their answers take.
import type { Timetable } from "../../hosonagai/model.js";
import { areValid } from "./boxes.js";
import { takeGenerated } from "./inputs.js";
import type { State } from "./model.js";
import type { QuestionKind, Outcome, Questions, Result, Subject } from "./questions.js";

/** These say only how to work or to draw. While only they change, the last result stays until the next is ready. */
const OF_THE_MEANS = ["engine", "width", "from", "to", "timetable", "lowerBound", "withWords"];

function areEqual(a: object, b: object, ignored: readonly string[] = []): boolean {
  return Object.keys({ ...a, ...b }).every((key) => ignored.includes(key) || a[key as never] === b[key as never]);
}

export function subjectOf({ open: { problem, content, name, boxes }, engine }: State): Subject {
  return { problem, content, name, boxes, engine };
}

/** Whether it is quick to draw and to put in words. */
function isShort(timetable: Timetable): boolean {
  return timetable.departures.length <= 1000;
}

function askDrawing(state: State): Questions["drawing"] | undefined {
  const { value: outcome, status } = state.results.solve ?? {};
  const [from, to] = state.stretches.drawing ?? [];
  const question = { ...subjectOf(state), width: state.width, from, to };
  if (!outcome?.timetable) return outcome && state.open.problem === "shopping" ? question : undefined;
  const { timetable } = outcome;
  const { lowerBound } = status === "working" && !isShort(timetable) ? timetable : outcome;
  return { ...question, timetable, lowerBound, withWords: state.showsWords || isShort(timetable) };
}

function askCheck(state: State): Questions["check"] | undefined {
  const { content, boxes, plan, isExercise = false } = state.open;
  const [from, to] = state.stretches.check ?? [];
  if (!isExercise && (content === "" || plan.trim() === "" || !areValid(boxes))) return undefined;
  return { ...subjectOf(state), plan, isExercise, width: state.width, from, to };
}

/** A race on the user's own input lasts as long as that is open or parked. */
function askRace({ results: { race }, open, parked }: State): Questions["race"] | undefined {
  const { workload, content, boxes } = race?.question ?? {};
  const isHeld = [open, ...parked].some((work) => work.content === content && work.boxes === boxes);
  return workload !== "own" || isHeld ? race?.question : undefined;
}

/** In an order in which each may depend on those before. The last three are asked by a button, and only kept here. */
const ASK: { [Name in QuestionKind]: (state: State) => Questions[Name] | false | undefined } = {
  generate: ({ open: { problem, recipe } }) => recipe && { problem, recipe },
  facts: (state) => state.open.isExercise && subjectOf(state),
  solve: (state) =>
    !state.open.isExercise && state.open.content !== "" && areValid(state.open.boxes) && subjectOf(state),
  drawing: askDrawing,
  proof: ({ showsProof, results: { solve } }) => showsProof && solve?.value && solve.question,
  check: askCheck,
  json: ({ results: { json, solve } }) =>
    json && solve && areEqual(json.question, solve.question, ["outcome", "engine"]) && json.question,
  race: askRace,
  copy: ({ results }) => results.copy?.question,
};

export const KINDS = Object.keys(ASK) as QuestionKind[];

function withResult<Name extends QuestionKind>(state: State, kind: Name, result: Result<Name> | undefined): State {
  return { ...state, results: { ...state.results, [kind]: result } };
}

export function ask<Name extends QuestionKind>(state: State, kind: Name, question: Questions[Name]): State {
  return withResult(state, kind, { question, status: "working" });
}

/** Follows every step. It drops each result whose question is no longer asked, so that none can be shown for another. */
export function settle(state: State): State {
  return KINDS.reduce(<Name extends QuestionKind>(state: State, kind: Name) => {
    const [question, old] = [ASK[kind](state), state.results[kind]];
    if (!question) return withResult(state, kind, undefined);
    if (old && areEqual(old.question, question, old.status === "stopped" ? ["engine"] : [])) return state;
    const value = old && areEqual(old.question, question, OF_THE_MEANS) ? old.value : undefined;
    return withResult(state, kind, { question, status: "working", value });
  }, state);
}

/** A second try at a hard road starts from nothing, but must not take away what the first has found. */
function bestOf(old: Outcome | undefined, { value = old, progress }: Partial<Result<"solve">>): Outcome | undefined {
  if (!value) return undefined;
  const lowerBound = Math.max(value.lowerBound, old?.lowerBound ?? 0, progress?.lowerBound ?? 0);
  return { ...(old && old.answer < value.answer ? old : value), lowerBound };
}

export function report<Name extends QuestionKind>(state: State, kind: Name, news: Partial<Result<Name>>): State {
  if (kind === "generate" && news.value) return takeGenerated(state, news.value as string | File);
  const best = kind === "solve" && { value: bestOf(state.results.solve?.value, news as Result<"solve">) };
  return withResult(state, kind, { ...state.results[kind], ...news, ...best } as Result<Name>);
}

export function stop<Name extends QuestionKind>(state: State, kind: Name): State {
  const old = state.results[kind];
  return old?.status === "working" ? withResult(state, kind, { ...old, status: "stopped" }) : state;
}

export function retry<Name extends QuestionKind>(state: State, kind: Name): State {
  const old = state.results[kind];
  const question = old?.status === "stopped" && ASK[kind](state);
  return question ? withResult(state, kind, { question, status: "working", value: old.value }) : state;
}
