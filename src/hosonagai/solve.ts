import type { Job } from "../problem.js";
import { LimitError } from "../support/errors.js";
import type { Task } from "../support/task.js";
import { grouped } from "../support/text.js";
import { draw } from "./draw.js";
import { explain } from "./explain.js";
import { MAX_TIMETABLE_CARRIAGES } from "./limits.js";
import type { HosonagaiSolution } from "./model.js";
import { RoadSolver } from "./optimum.js";
import { readRoad } from "./read.js";

export function* solve(job: Job): Task<HosonagaiSolution> {
  const { kernels, options } = job;
  const road = yield* readRoad(job);
  const wantsPlan = Boolean(options.explain || options.text || options.svg);
  if (wantsPlan && road.paces.length > MAX_TIMETABLE_CARRIAGES) {
    const limit = `the limit for a timetable is ${grouped(MAX_TIMETABLE_CARRIAGES)}`;
    throw new LimitError("PLAN_TOO_LONG", `number of carriages is ${road.paces.length}, but ${limit}`);
  }
  const solver = new RoadSolver(kernels, road, wantsPlan);
  const solution: HosonagaiSolution = { problem: "hosonagai", answer: yield* solver.optimum(), engine: kernels.engine };
  if (!wantsPlan) return solution;

  const timetable = { road, departures: yield* solver.departures(), answer: solution.answer };
  if (options.explain) solution.departures = timetable.departures;
  if (options.text) solution.text = { [Symbol.iterator]: () => explain(timetable) };
  if (options.svg) solution.svg = draw(timetable, options);
  return solution;
}
