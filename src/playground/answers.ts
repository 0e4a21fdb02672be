import { createSolver, LimitError } from "../index.js";
import type { IndexedStore, Road, Solution, SolveOptions, Solver } from "../index.js";
import type { Input, Outcome, Playback, Question } from "./protocol.js";

const MAX_INDEXED_BYTES = 64_000_000;
const MAX_WORDED_PAYMENTS = 10_000;
const WORDED_LINES = 200;
const PLAYED_CARRIAGES = 12;

interface Kept {
  key: string;
  notes: string[];
  store?: Outcome["store"] & { indexed: IndexedStore };
  road?: Road;
}

const solvers = new Map<string, Solver>();
let kept: Kept | undefined;

async function solverFor(engine: Question["engine"] = "auto"): Promise<Solver> {
  const solver = solvers.get(engine) ?? (await createSolver({ engine }));
  solvers.set(engine, solver);
  return solver;
}

function sizeOf({ content }: Input): number {
  return typeof content === "string" ? content.length : content.size;
}

/** Reads an input once. A store too large to keep is left for the solver to stream. */
async function keep(solver: Solver, { problem, input, engine }: Question, options: SolveOptions): Promise<Kept> {
  const key = `${problem} ${engine} ${input.id}`;
  if (kept?.key === key) return kept;
  kept = undefined;
  const fresh: Kept = { key, notes: [] };
  const reading = { ...options, onNote: (note: string) => fresh.notes.push(note) };
  if (problem === "hosonagai") fresh.road = await solver.read(problem, input.content, reading);
  else if (sizeOf(input) <= MAX_INDEXED_BYTES) {
    try {
      const model = await solver.read(problem, input.content, reading);
      const { payments, browseTime, start, arrivals } = model;
      const lastArrival = arrivals.length > 0 ? arrivals[arrivals.length - 1] : 0;
      fresh.store = { indexed: solver.indexStore(model), trip: { payments, browseTime, start }, lastArrival };
    } catch (error) {
      if (!(error instanceof LimitError && error.code === "TOO_MANY_CUSTOMERS")) throw error;
    }
  }
  return (kept = fresh);
}

async function solveKept(
  solver: Solver,
  question: Question,
  { road, store }: Kept,
  options: SolveOptions,
): Promise<Solution> {
  if (road) return solver.solveHosonagai(road, options);
  if (store) return store.indexed.trip(question.trip ?? store.trip, options);
  return solver.solve("shopping", question.input.content, options);
}

function firstLines(lines: Iterable<string>): string {
  const taken = [];
  for (const line of lines) {
    if (taken.push(line) === WORDED_LINES) return `${taken.join("\n")}\n… the JSON has the whole plan.`;
  }
  return taken.join("\n");
}

function playback({ distance, paces, wideSpots }: Road, departures: number[]): Playback {
  const played = departures.slice(0, PLAYED_CARRIAGES);
  return {
    distance,
    wideSpots,
    carriageCount: paces.length,
    departures: played,
    paces: played.map((_, carriage) => paces[carriage]),
  };
}

export async function answer(question: Question, onProgress: SolveOptions["onProgress"]): Promise<Outcome> {
  const solver = await solverFor(question.engine);
  const began = performance.now();
  const options = { name: question.input.name, onProgress };
  const read = await keep(solver, question, options);
  const { road, store } = read;
  const notes = [...read.notes];
  if (solver.fallbackReason) notes.push(`wasm cannot run here: ${solver.fallbackReason}`);
  if (!road && !store) notes.push("This store is too large to keep, so it was streamed");

  const text =
    road !== undefined || (store !== undefined && (question.trip ?? store.trip).payments <= MAX_WORDED_PAYMENTS);
  if (store && !text) notes.push("The plan is too long to put in words here");
  const planning = { svg: { width: question.width }, text, explain: road !== undefined };
  const solution = await solveKept(solver, question, read, { ...options, ...planning }).catch((error: unknown) => {
    if (!(error instanceof LimitError && error.code === "PLAN_TOO_LONG")) throw error;
    notes.push(`No picture: ${error.message}`);
    return solveKept(solver, question, read, options);
  });
  return {
    answer: solution.answer,
    engine: solver.engine,
    milliseconds: performance.now() - began,
    notes,
    svg: solution.svg,
    words: solution.text && firstLines(solution.text),
    store: store && { trip: store.trip, lastArrival: store.lastArrival },
    playback: road && "departures" in solution && solution.departures ? playback(road, solution.departures) : undefined,
  };
}

export async function planJson(question: Question, onProgress: SolveOptions["onProgress"]): Promise<Blob> {
  const solver = await solverFor(question.engine);
  const options = { name: question.input.name, onProgress };
  const solution = await solveKept(solver, question, await keep(solver, question, options), {
    ...options,
    explain: true,
  });
  return new Blob([JSON.stringify(solution), "\n"], { type: "application/json" });
}
