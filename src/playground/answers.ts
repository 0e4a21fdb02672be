import {
  createSolver,
  LimitError,
  type BoundedVerdict,
  type Road,
  type SolveOptions,
  type Solver,
  type Verdict,
} from "../index.js";
import type { Solved } from "../problem.js";
import type { Outcome, Question } from "./protocol.js";

const WORDED_LINES = 200;
// Up to this size a store is put in words, which takes a second solve if it has too many payments for that.
const MAX_WORDED_BYTES = 20_000_000;
// A hard road is worked on until Stop, or for this long. The optimum beside a checked plan gets less.
const SOLVE_SECONDS = 600;
const CHECK_SECONDS = 2;

const solvers = new Map<string, Solver>();

async function solverFor(engine: Question["engine"] = "auto"): Promise<Solver> {
  const solver = solvers.get(engine) ?? (await createSolver({ engine }));
  solvers.set(engine, solver);
  return solver;
}

function firstLines(lines: Iterable<string>): string {
  const taken = [];
  for (const line of lines) {
    if (taken.push(line) === WORDED_LINES) return `${taken.join("\n")}\n… the JSON has the whole plan.`;
  }
  return taken.join("\n");
}

export async function answer(
  question: Question,
  onProgress: SolveOptions["onProgress"],
  onBest: (best: Outcome) => void,
): Promise<Outcome> {
  const { content, name } = question.input;
  const solver = await solverFor(question.engine);
  const began = performance.now();
  const notes = new Set(solver.fallbackReason ? [`wasm cannot run here: ${solver.fallbackReason}`] : []);
  const options = { name, onProgress, onNote: (note: string) => notes.add(note) };

  function outcome(
    { answer, lowerBound = answer, engine, text, svg, departures }: Solved & { departures?: number[] },
    road?: Road,
  ): Outcome {
    const timetable = road && departures && { road, departures, answer, lowerBound };
    const milliseconds = performance.now() - began;
    return {
      answer,
      lowerBound,
      engine,
      milliseconds,
      notes: [...notes],
      words: text && firstLines(text),
      svg,
      timetable,
    };
  }

  /** Tries with the whole plan first, and says so if that is too long. */
  async function withPlanIfShort(
    solve: (hasPlan: boolean) => Promise<Outcome> | Outcome,
    note: string,
  ): Promise<Outcome> {
    try {
      return await solve(true);
    } catch (error) {
      if (!(error instanceof LimitError && error.code === "PLAN_TOO_LONG")) throw error;
      notes.add(note);
      return solve(false);
    }
  }

  if (question.problem === "shopping") {
    const isSmall = new Blob([content]).size <= MAX_WORDED_BYTES;
    const solve = async (text: boolean): Promise<Outcome> =>
      outcome(await solver.solve("shopping", content, { ...options, svg: question.svg, text: text && isSmall }));
    return withPlanIfShort(solve, "The plan is too long to put in words");
  }
  const road = await solver.read("hosonagai", content, options);
  const effort: SolveOptions = { ...options, bestEffort: true, timeLimit: SOLVE_SECONDS };
  // The last solution is returned, so only the others are news.
  effort.onBest = (best) => best.optimal || onBest(outcome(best, road));
  const solve = (hasPlan: boolean): Outcome =>
    outcome(solver.solveHosonagai(road, { ...effort, explain: hasPlan, text: hasPlan }), road);
  return withPlanIfShort(solve, "The timetable is too long to draw");
}

export async function drawStore({ engine, input, svg }: Question): Promise<string> {
  return (await (await solverFor(engine)).solve("shopping", input.content, { name: input.name, svg })).svg ?? "";
}

export async function storeJson({ engine, input }: Question): Promise<Blob> {
  const solution = await (
    await solverFor(engine)
  ).solve("shopping", input.content, { name: input.name, explain: true });
  return new Blob([JSON.stringify(solution), "\n"], { type: "application/json" });
}

export async function check({
  problem,
  engine,
  input,
  svg,
  plan,
}: Question & { plan: string }): Promise<Verdict | BoundedVerdict> {
  const effort = problem === "hosonagai" ? { bestEffort: true, timeLimit: CHECK_SECONDS } : {};
  return (await solverFor(engine)).check(problem, input.content, plan, {
    ...effort,
    svg,
    name: input.name,
    planName: "your plan",
  });
}
