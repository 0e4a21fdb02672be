import type { Engine } from "../engine/engine.js";
import { startEngine } from "../engine/start.js";
import {
  createSolver,
  LimitError,
  type Road,
  type SolveOptions,
  type Solver,
  type Store,
  type Trip,
} from "../index.js";
import type { Excerpt } from "./excerpts/excerpt.js";
import type { Solved } from "../problem.js";
import { drawEmptyRoad, drawEmptyStore } from "./excerpts/no-plan.js";
import { TripExcerpts } from "./excerpts/trip-excerpts.js";
import type { Judgement, Outcome, Question } from "./protocol.js";

// A hard road is worked on until Stop, or for this long. The optimum beside a checked plan gets less.
const SOLVE_SECONDS = 600;
const CHECK_SECONDS = 2;

type Watching = Pick<SolveOptions, "signal" | "onProgress">;

const solvers = new Map<string, Solver>();
const engines = new Map<string, Engine>();
/** The store that was last solved. */
let store: TripExcerpts | undefined;

async function solverFor(choice: Question["engine"] = "auto"): Promise<Solver> {
  const solver = solvers.get(choice) ?? (await createSolver({ engine: choice }));
  solvers.set(choice, solver);
  return solver;
}

async function engineFor(choice: Question["engine"] = "auto"): Promise<Engine> {
  const engine = engines.get(choice) ?? (await startEngine(choice));
  engines.set(choice, engine);
  return engine;
}

function fallbackNotes({ fallbackReason }: Solver | Engine): Set<string> {
  return new Set(fallbackReason ? [`wasm cannot run here: ${fallbackReason}`] : []);
}

async function solveStore({ engine: choice, input, svg }: Question, watching: Watching): Promise<Outcome> {
  const engine = await engineFor(choice);
  const [began, notes] = [performance.now(), fallbackNotes(engine)];
  store = new TripExcerpts(engine, input.content);
  const { answer, ...excerpt } = await store.solve({
    ...watching,
    name: input.name,
    svg,
    onNote: (note) => notes.add(note),
  });
  const milliseconds = performance.now() - began;
  return { answer, lowerBound: answer, engine: engine.name, milliseconds, notes: [...notes], excerpt };
}

async function solveRoad(
  { engine, input }: Question,
  watching: Watching,
  onBest: (best: Outcome) => void,
): Promise<Outcome> {
  const solver = await solverFor(engine);
  const [began, notes] = [performance.now(), fallbackNotes(solver)];
  const options = { ...watching, name: input.name, onNote: (note: string) => notes.add(note) };
  const road = await solver.read("hosonagai", input.content, options);

  function outcome({ answer, lowerBound = answer, engine, departures }: Solved & { departures?: number[] }): Outcome {
    const timetable = departures && { road, departures, answer, lowerBound };
    return { answer, lowerBound, engine, milliseconds: performance.now() - began, notes: [...notes], timetable };
  }

  const effort: SolveOptions = { ...options, bestEffort: true, timeLimit: SOLVE_SECONDS };
  // The last solution is returned, so only the others are news.
  effort.onBest = (best) => best.optimal || onBest(outcome(best));
  try {
    return outcome(solver.solveHosonagai(road, { ...effort, explain: true }));
  } catch (error) {
    if (!(error instanceof LimitError && error.code === "PLAN_TOO_LONG")) throw error;
    notes.add("The timetable is too long to draw or to put in words");
    return outcome(solver.solveHosonagai(road, effort));
  }
}

export function answer(question: Question, watching: Watching, onBest: (best: Outcome) => void): Promise<Outcome> {
  store = undefined;
  return question.problem === "shopping" ? solveStore(question, watching) : solveRoad(question, watching, onBest);
}

/** A worker that has replaced the one that solved the store has to read it again. */
export async function excerptStore({ engine, input, svg }: Question, watching: Watching): Promise<Excerpt> {
  store ??= new TripExcerpts(await engineFor(engine), input.content);
  return store.excerpt({ ...watching, name: input.name, svg });
}

export async function storeJson({ engine, input }: Question): Promise<Blob> {
  const solver = await solverFor(engine);
  const solution = await solver.solve("shopping", input.content, { name: input.name, explain: true });
  return new Blob([JSON.stringify(solution), "\n"], { type: "application/json" });
}

export async function check({
  problem,
  engine,
  input,
  svg,
  plan,
  isExercise,
}: Question & { plan: string }): Promise<Judgement> {
  const effort = problem === "hosonagai" ? { bestEffort: true, timeLimit: CHECK_SECONDS } : {};
  const options = { ...effort, svg, name: input.name, hideOptimum: isExercise };
  return (await solverFor(engine)).check(problem, input.content, plan, options);
}

export async function read({ problem, engine, input }: Question): Promise<(Store & Trip) | Road> {
  return (await solverFor(engine)).read(problem, input.content);
}

export async function drawEmpty(question: Question): Promise<string> {
  const model = await read(question);
  return "paces" in model ? drawEmptyRoad(model, question) : drawEmptyStore(model, question);
}
