import { wantsPlan } from "../../plan/options.js";
import type { Job } from "../../problem.js";
import type { HosonagaiSolution, Road } from "../model.js";
import type { Bounds } from "../solve/bounds.js";
import { writeTimetable } from "./csv.js";
import { explain } from "./explain.js";
import { drawSolution } from "./pictures.js";

/** The answer, with all that the options ask for beside it. */
export function solutionOf(
  { kernels, options, csv }: Job,
  road: Road,
  { lowerBound, upperBound, departures }: Bounds,
): HosonagaiSolution {
  const solution: HosonagaiSolution = { problem: "hosonagai", answer: upperBound, engine: kernels.engine };
  if (options.bestEffort) Object.assign(solution, { lowerBound, optimal: lowerBound === upperBound });
  if (departures && csv) solution.writeRows = () => writeTimetable(csv, road, departures);
  if (!departures || !wantsPlan(options)) return solution;

  const timetable = { road, departures: Array.from(departures), answer: upperBound, lowerBound };
  if (options.explain) solution.departures = timetable.departures;
  if (options.text) solution.text = { [Symbol.iterator]: () => explain(timetable) };
  if (options.svg) solution.svg = drawSolution(timetable, options);
  return solution;
}
