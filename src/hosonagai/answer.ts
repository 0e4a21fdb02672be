import { wantsPlan } from "../plan/options.js";
import type { Job } from "../problem.js";
import { callOut, LimitError } from "../support/errors.js";
import type { Task } from "../support/task.js";
import { grouped } from "../support/text.js";
import { readRoad } from "./input/read.js";
import { MAX_TIMETABLE_CARRIAGES } from "./limits.js";
import type { HosonagaiSolution, Road } from "./model.js";
import type { Bounds } from "./solve/bounds.js";
import { findOptimum } from "./solve/optimum.js";
import { settingsFor, type Settings } from "./solve/settings.js";

export type RoadPresenter = (job: Job, road: Road, bounds: Bounds) => HosonagaiSolution;

/** Reads one case, solves it and presents it. */
export function* answer(job: Job, present: RoadPresenter): Task<HosonagaiSolution> {
  const { onBest } = job.options;
  const road = yield* readRoad(job);
  checkTimetableLength(job, road);
  const onBetter = onBest && ((bounds: Bounds): void => callOut(onBest, present(job, road, bounds)));
  return present(job, road, yield* findOptimum(job, road, settingsOfAnswer(job), onBetter));
}

export function settingsOfAnswer({ options, csv }: Job): Settings {
  return settingsFor(options, wantsPlan(options) || csv !== undefined);
}

export function checkTimetableLength({ options }: Job, { paces }: Road): void {
  if (paces.length <= MAX_TIMETABLE_CARRIAGES || !wantsPlan(options)) return;
  const limit = `the limit for a timetable is ${grouped(MAX_TIMETABLE_CARRIAGES)}, unless it is CSV`;
  throw new LimitError("PLAN_TOO_LONG", `number of carriages is ${paces.length}, but ${limit}`);
}
