import { Words } from "../../plan/words.js";
import type { Job } from "../../problem.js";
import type { HosonagaiSolution, Road } from "../model.js";
import type { Bounds } from "../solve/bounds.js";
import { writeTimetable } from "./csv.js";
import { explain } from "./explain.js";
import { drawSolution } from "./pictures.js";
import { plainSolutionOf } from "./plain-solution.js";

/** The answer, with all that the options ask for beside it. */
export function solutionOf(job: Job, road: Road, bounds: Bounds): HosonagaiSolution {
  const { options, csv } = job;
  const { lowerBound, upperBound: answer, departures } = bounds;
  const solution = plainSolutionOf(job, road, bounds);
  if (departures && csv) solution.writeRows = () => writeTimetable(csv, road, departures);
  if (!departures || !(options.text || options.svg)) return solution;

  const timetable = { road, departures: solution.departures ?? Array.from(departures), answer, lowerBound };
  if (options.text) solution.text = new Words(() => explain(timetable));
  if (options.svg) solution.svg = drawSolution(timetable, options);
  return solution;
}
