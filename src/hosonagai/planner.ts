import { loneNumberComplaint, whetherAnswer, type AnswerRange } from "../plan/lone-number.js";
import { broken, type Violation } from "../plan/rules.js";
import type { Job, Planner } from "../problem.js";
import { LimitError } from "../support/errors.js";
import type { Task } from "../support/task.js";
import { counted } from "../support/text.js";
import { replay } from "./check.js";
import { findHole } from "./check-proof.js";
import { MAX_TIMETABLE_CARRIAGES, PROOF_LIMITS } from "./limits.js";
import { pastLimit } from "./proof/size.js";
import type { HosonagaiSolution, Road } from "./model.js";
import { RoadQueue } from "./queue.js";
import { improveOn } from "./solve/optimum.js";
import { settingsFor } from "./solve/settings.js";
import { drawChecked } from "./present/pictures.js";
import { solutionOf } from "./present/solution.js";
import { findWrongCell, parsePlan, PLAN_VOCABULARY, readPlan, type GivenTimetable } from "./input/plan.js";
import { readRoad } from "./input/read.js";
import { answer } from "./answer.js";
import { answerWithProof } from "./answer-with-proof.js";
import { NO_BOUNDS, type Bounds } from "./solve/bounds.js";

export const roadPlanner: Planner<HosonagaiSolution, GivenTimetable> = {
  planKey: "departures",
  planVocabulary: PLAN_VOCABULARY,
  solve: (job) => (job.options.proof ? answerWithProof(job) : answer(job, solutionOf)),
  queue: (job) => new RoadQueue(job, solutionOf),
  parsePlan,
  readPlan,

  *check(job, plan, claimed) {
    const { departures, proof } = plan;
    const road = yield* readRoad(job);
    const replayed = replay(road, departures);
    const found = (replayed.legal && findWrongCell(road, plan)) || replayed;
    if (!found.legal && departures.length === 1 && !plan.claims && !job.options.hideOptimum)
      found.message = yield* aboutLoneNumber(job, road, departures[0]);
    const picture = (best?: Bounds): string | undefined =>
      job.options.svg ? drawChecked(road, departures, found, best, job.options) : undefined;
    if (!found.legal) return { ...found, svg: picture() };
    if (proof !== undefined) {
      const bounds = { lowerBound: found.time, upperBound: found.time };
      const fault = findBadProof(road, proof, found.time);
      return fault ? { ...fault, svg: picture() } : { ...found, ...bounds, proven: true, svg: picture(bounds) };
    }
    const isMisstated = claimed !== undefined && claimed !== found.time;
    const best = isMisstated ? NO_BOUNDS : yield* optimumBeside(job, road, departures, found.time);
    return { ...found, lowerBound: best.lowerBound, upperBound: best.upperBound, svg: picture(best) };
  },
};

function findBadProof(road: Road, proof: unknown, time: number): Violation | undefined {
  if (road.paces.length > PROOF_LIMITS.carriages) throw pastLimit("carriages");
  const hole = findHole(road, proof, time);
  return hole
    ? broken("BAD_PROOF", `the plan is legal and takes ${time}, but is not proven optimal: ${hole}`)
    : undefined;
}

function* aboutLoneNumber(job: Job, road: Road, given: number): Task<string> {
  const complaint = loneNumberComplaint(given, `a departure for each of the ${counted(road.paces.length, "carriage")}`);
  let bounds: AnswerRange;
  try {
    bounds = yield* improveOn(job, road, undefined, settingsFor(job.options, false), job.options.keepsResult);
  } catch (error) {
    if (!(error instanceof LimitError)) throw error;
    bounds = error;
  }
  return `${complaint}; ${whetherAnswer(given, bounds, job.options.onTooLow)}`;
}

function* optimumBeside(job: Job, road: Road, departures: readonly number[], planTime: number): Task<Bounds> {
  const { svg, keepsResult, onLegal } = job.options;
  const settings = settingsFor(job.options, Boolean(svg) && road.paces.length <= MAX_TIMETABLE_CARRIAGES);
  onLegal?.(planTime);
  try {
    return yield* improveOn(job, road, departures, settings, keepsResult);
  } catch (error) {
    if (error instanceof LimitError)
      error.message = `the plan is legal and takes ${planTime}, but the optimum is unknown: ${error.message}`;
    throw error;
  }
}
