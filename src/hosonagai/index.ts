import type { Problem } from "../problem.js";
import { LimitError } from "../support/errors.js";
import { parsePlan, replay } from "./check.js";
import type { HosonagaiSolution, Road } from "./model.js";
import { findOptimum } from "./optimum.js";
import { readRoad } from "./read.js";
import { solve } from "./solve.js";

export const hosonagai: Problem<Road, HosonagaiSolution, number[]> = {
  title: "Hosonagai",
  planKey: "departures",
  read: readRoad,
  validate: readRoad,
  solve,
  parsePlan,

  *check(job, departures) {
    const road = yield* readRoad(job);
    const found = replay(road, departures);
    if (!found.legal) return found;
    try {
      const { lowerBound, time } = yield* findOptimum(job, road, { wantsTimetable: false });
      return { ...found, lowerBound, upperBound: Math.min(time, found.time) };
    } catch (error) {
      if (error instanceof LimitError) {
        error.message = `the plan is legal and takes ${found.time}, but the optimum is unknown: ${error.message}`;
      }
      throw error;
    }
  },
};
