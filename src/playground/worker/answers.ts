import type { Engine } from "../../engine/engine.js";
import { startEngine } from "../../engine/start.js";
import { WHERE_IT_IS_WHOLE } from "../../hosonagai/present/proof-words.js";
import { LimitError, type SolveOptions, type Solver } from "../../index.js";
import type { Solved } from "../../problem.js";
import { solverOn } from "../../solver/solver.js";
import { MOST_PROVEN_MIB, whyNotFaster } from "../../solver/why-not-faster.js";
import type { Excerpt } from "../excerpts/excerpt.js";
import { TripExcerpts } from "../excerpts/trip-excerpts.js";
import { numbersIn } from "../state/boxes.js";
import { sizeOf } from "../state/model.js";
import type { Answers, Outcome, Questions, Subject } from "../state/questions.js";

// A hard road is worked on until Stop, or for this long.
const SOLVE_SECONDS = 600;

const engines: Partial<Record<Subject["engine"], Engine>> = {};
/** The store that was last solved, and its first view. */
let store: { excerpts: TripExcerpts; width?: number; first?: Excerpt } | undefined;

async function engineFor({ engine }: Subject): Promise<Engine> {
  return (engines[engine] ??= await startEngine(engine));
}

export async function solverFor(subject: Subject): Promise<Solver> {
  return solverOn(await engineFor(subject));
}

export function optionsFor({ name, boxes }: Subject): SolveOptions {
  return { name, ...numbersIn(boxes) };
}

export async function solve(
  question: Subject & { width: number },
  watching: Pick<SolveOptions, "signal" | "onProgress">,
  onBest: (best: Outcome) => void,
): Promise<Outcome> {
  const { problem, content, width } = question;
  store = undefined;
  const engine = await engineFor(question);
  const notes = new Set(engine.fallbackReason ? [`wasm cannot run here: ${engine.fallbackReason}`] : []);
  const options = { ...watching, ...optionsFor(question), onNote: (note: string) => notes.add(note) };
  const began = performance.now();
  const outcome = (answer: number, lowerBound = answer): Outcome => {
    return { answer, lowerBound, engine: engine.name, milliseconds: performance.now() - began, notes: [...notes] };
  };
  if (problem === "shopping") {
    const excerpts = new TripExcerpts(engine, content);
    const { answer, header, ...first } = await excerpts.solve({ ...options, svg: { width } });
    store = { excerpts, width, first };
    return { ...outcome(answer), header };
  }

  const solver = solverOn(engine);
  const road = await solver.read("hosonagai", content, options);
  function roadOutcome({ answer, lowerBound = answer, departures }: Solved & { departures?: number[] }): Outcome {
    return { ...outcome(answer, lowerBound), timetable: departures && { road, departures, answer, lowerBound } };
  }
  const effort: SolveOptions = { ...options, bestEffort: true, timeLimit: SOLVE_SECONDS };
  // The last solution is returned, so only the others are news.
  effort.onBest = (best) => best.optimal || onBest(roadOutcome(best));
  try {
    return roadOutcome(solver.solveHosonagai(road, { ...effort, explain: true }));
  } catch (error) {
    if (!(error instanceof LimitError && error.code === "PLAN_TOO_LONG")) throw error;
    notes.add("The timetable is too long to draw or to put in words");
    return roadOutcome(solver.solveHosonagai(road, effort));
  }
}

/** A worker that has replaced the one that solved the store has to read it again. */
export async function excerpt(question: Questions["drawing"], signal: AbortSignal): Promise<Excerpt> {
  const { content, width, from, to } = question;
  if (store?.first && store.width === width && from === undefined) return store.first;
  store ??= { excerpts: new TripExcerpts(await engineFor(question), content) };
  return store.excerpts.excerpt({ ...optionsFor(question), signal, svg: { width, from, to } });
}

export async function proof(question: Subject, signal: AbortSignal): Promise<string> {
  const { problem, content } = question;
  if (sizeOf(content) > MOST_PROVEN_MIB * 2 ** 20) throw new Error(`the input is larger than ${MOST_PROVEN_MIB} MiB`);
  const lines = await whyNotFaster(await solverFor(question), problem, content, { ...optionsFor(question), signal });
  return lines.join("\n").replace(WHERE_IT_IS_WHOLE, "It is too long to put in words.");
}

export async function storeJson(question: Subject): Promise<Blob> {
  const solver = await solverFor(question);
  const solution = await solver.solve("shopping", question.content, { ...optionsFor(question), explain: true });
  return new Blob([JSON.stringify(solution), "\n"]);
}

export async function read(question: Subject): Promise<Answers["facts"]> {
  return (await solverFor(question)).read(question.problem, question.content, optionsFor(question));
}
