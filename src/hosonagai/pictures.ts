import type { PlanOptions } from "../problem.js";
import type { Finding } from "../plan/rules.js";
import { counted, grouped } from "../support/text.js";
import { draw } from "./draw.js";
import type { Road, Timetable } from "./model.js";
import type { Standing } from "./standing.js";

function unproven(lowerBound: number, time: number): string {
  return lowerBound < time ? `This is the best timetable found. None takes less than ${grouped(lowerBound)}.` : "";
}

export function drawSolution({ road, departures, answer, lowerBound }: Timetable, options: PlanOptions): string {
  const title = `the last carriage arrives after ${counted(answer, "minute")}`;
  return draw(title, unproven(lowerBound, answer), road, [{ departures }], options);
}

/** A given plan with the place where it breaks a rule, or over a better one that starts at the same minute. */
export function drawChecked(
  road: Road,
  given: readonly number[],
  found: Finding,
  best: Standing | undefined,
  options: PlanOptions,
): string {
  const departures = given.slice(0, road.paces.length);
  if (!found.legal)
    return draw(
      "this plan breaks a rule",
      `The fault: ${found.message}.`,
      road,
      [{ departures, breach: found }],
      options,
    );
  const title = `this plan is legal, and takes ${counted(found.time, "minute")}`;
  if (!best?.departures || best.time >= found.time) {
    return draw(title, best?.lowerBound === found.time ? "That is optimal." : "", road, [{ departures }], options);
  }
  const heading = `${best.lowerBound < best.time ? "The best timetable found" : "The optimum"}: ${counted(best.time, "minute")}`;
  const better = Array.from(best.departures, (departure) => departure + departures[0]);
  return draw(
    title,
    "",
    road,
    [
      { departures, heading: "This plan" },
      { departures: better, heading },
    ],
    options,
  );
}
