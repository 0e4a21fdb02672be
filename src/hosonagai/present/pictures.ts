import { brokenCaption, legalCaption } from "../../plan/captions.js";
import type { PlanOptions } from "../../plan/options.js";
import type { CaseOptions } from "../../problem.js";
import type { Finding } from "../../plan/rules.js";
import { counted, grouped } from "../../support/text.js";
import { draw } from "./draw.js";
import { unprovenNote } from "./explain.js";
import type { Road, Timetable } from "../model.js";
import type { Bounds } from "../solve/bounds.js";

export function drawSolution({ road, departures, answer, lowerBound }: Timetable, options: PlanOptions): string {
  const title = `the last carriage arrives after ${counted(answer, "minute")}`;
  const note = lowerBound < answer ? unprovenNote(grouped(lowerBound)) : "";
  return draw({ title, note }, road, [{ departures }], options);
}

/** A given plan with the place where it breaks a rule, or over a better one that starts at the same minute. */
export function drawChecked(
  road: Road,
  given: readonly number[],
  found: Finding,
  best: Bounds | undefined,
  options: CaseOptions,
): string {
  const departures = given.slice(0, road.paces.length);
  if (!found.legal) return draw(brokenCaption(found), road, [{ departures, violation: found }], options);
  const caption = legalCaption(counted(found.time, "minute"), best?.lowerBound === found.time);
  if (options.hideOptimum || !best?.departures || best.upperBound >= found.time)
    return draw(caption, road, [{ departures }], options);
  const heading = `${best.lowerBound < best.upperBound ? "The best timetable found" : "The optimum"}: ${counted(best.upperBound, "minute")}`;
  const better = Array.from(best.departures, (departure) => departure + departures[0]);
  const panels = [
    { departures, heading: "This plan" },
    { departures: better, heading },
  ];
  return draw(caption, road, panels, options);
}
