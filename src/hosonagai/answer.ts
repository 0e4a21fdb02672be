import { wantsPlan } from "../plan/options.js";
import type { Job } from "../problem.js";
import { callOut, LimitError } from "../support/errors.js";
import type { Task } from "../support/task.js";
import { grouped } from "../support/text.js";
import { drawSolution } from "./present/pictures.js";
import { explain } from "./present/explain.js";
import { solveSmall, isSmall } from "./solve/small-road.js";
import { MAX_TIMETABLE_CARRIAGES } from "./limits.js";
import type { HosonagaiSolution, Road } from "./model.js";
import { findOptimum } from "./solve/optimum.js";
import { readRoad } from "./input/read.js";
import type { Bounds } from "./solve/bounds.js";

/** With `isDeferred`, the caller may take the road over once it is read, and there is then no solution. */
export function solve(job: Job): Task<HosonagaiSolution>;
export function solve(job: Job, isDeferred: (road: Road) => boolean): Task<HosonagaiSolution | undefined>;
export function* solve(job: Job, isDeferred?: (road: Road) => boolean): Task<HosonagaiSolution | undefined> {
  const { options } = job;
  const road = yield* readRoad(job);
  const wantsTimetable = wantsPlan(options);
  if (wantsTimetable) checkTimetableLength(road);
  if (isDeferred?.(road)) return undefined;
  const { method, bestEffort, onBest } = options;
  const quick = isSmall(road) && method !== "search" && !bestEffort && solveSmall(job.kernels, road, wantsTimetable);
  if (quick) return present(job, road, quick);
  const onBetter = onBest && ((bounds: Bounds): void => callOut(onBest, present(job, road, bounds)));
  return present(job, road, yield* findOptimum(job, road, { wantsTimetable, onBetter }));
}

function checkTimetableLength({ paces }: Road): void {
  if (paces.length <= MAX_TIMETABLE_CARRIAGES) return;
  const limit = `the limit for a timetable is ${grouped(MAX_TIMETABLE_CARRIAGES)}`;
  throw new LimitError("PLAN_TOO_LONG", `number of carriages is ${paces.length}, but ${limit}`);
}

export function present(
  { kernels, options }: Job,
  road: Road,
  { lowerBound, time, departures }: Bounds,
): HosonagaiSolution {
  const solution: HosonagaiSolution = { problem: "hosonagai", answer: time, engine: kernels.engine };
  if (options.bestEffort) Object.assign(solution, { lowerBound, optimal: lowerBound === time });
  if (!departures) return solution;

  const timetable = { road, departures: Array.from(departures), answer: time, lowerBound };
  if (options.explain) solution.departures = timetable.departures;
  if (options.text) solution.text = { [Symbol.iterator]: () => explain(timetable) };
  if (options.svg) solution.svg = drawSolution(timetable, options);
  return solution;
}
