import type { Job } from "../problem.js";
import { UsageError } from "../support/errors.js";
import type { Task } from "../support/task.js";
import { checkTimetableLength, settingsOfAnswer } from "./answer.js";
import { readRoad } from "./input/read.js";
import { PROOF_LIMITS } from "./limits.js";
import type { HosonagaiSolution } from "./model.js";
import { solutionOf } from "./present/solution.js";
import { prove } from "./proof/prove.js";
import { isShortage } from "./solve/bounds.js";
import { findOptimum } from "./solve/optimum.js";

/** Reads one case, solves it and proves the answer. If the job `keepsResult`, a proof that is refused leaves that. */
export function* answerWithProof(job: Job): Task<HosonagaiSolution> {
  const { options } = job;
  if (options.bestEffort) throw new UsageError("the option proof cannot go with bestEffort");
  const road = yield* readRoad(job);
  const own = road.paces.length > PROOF_LIMITS.carriages ? job : { ...job, options: { ...options, explain: true } };
  checkTimetableLength(own, road);
  const known = options.keepsResult ? yield* findOptimum(own, road, settingsOfAnswer(own)) : undefined;
  try {
    const { optimum, proof } = yield* prove(job, road, known);
    return Object.defineProperty({ ...solutionOf(own, road, optimum), proof }, "road", { value: road });
  } catch (error) {
    if (!known || !isShortage(error)) throw error;
    return Object.defineProperty(solutionOf(own, road, known), "whyNoProof", { value: error.message });
  }
}
