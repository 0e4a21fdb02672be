import type { Job } from "../../problem.js";
import type { HosonagaiSolution, Road } from "../model.js";
import type { Bounds } from "../solve/bounds.js";

/** The answer, with its timetable as data if that is wanted. */
export function plainSolutionOf(
  { kernels, options }: Job,
  _road: Road,
  { lowerBound, upperBound, departures }: Bounds,
): HosonagaiSolution {
  const solution: HosonagaiSolution = { problem: "hosonagai", answer: upperBound, engine: kernels.engine };
  if (options.bestEffort) Object.assign(solution, { lowerBound, optimal: lowerBound === upperBound });
  if (departures && options.explain) solution.departures = Array.from(departures);
  return solution;
}
