import type { Planner } from "../problem.js";
import { answer, solveRows } from "./answer.js";
import { ItineraryChecker } from "./check.js";
import { parsePlan, PLAN_VOCABULARY, readPlan } from "./input/plan.js";
import { openStore } from "./input/read.js";
import type { Itinerary } from "./itinerary.js";
import { MAX_ITINERARY_PAYMENTS } from "./limits.js";
import type { ShoppingSolution } from "./model.js";
import { drawChecked } from "./present/pictures.js";
import { presentTrip, SolutionBuilder } from "./present/solution.js";
import { recorderFor } from "./present/trace/recorded-customers.js";

export const tripPlanner: Planner<ShoppingSolution, Itinerary> = {
  planKey: "checkouts",
  planVocabulary: PLAN_VOCABULARY,
  solve: (job) => answer(job, presentTrip),
  parsePlan,
  readPlan,

  // The input may be a pipe, so the checker and the solver share one pass over it.
  *check(job, checkouts) {
    const { scanner } = job.kernels;
    const { header, readRows } = yield* openStore(job);
    const checker = new ItineraryChecker(scanner, header, checkouts);
    const recorder = job.options.svg ? recorderFor(scanner, header) : undefined;
    const explain = recorder && header.payments === checkouts.length && header.payments <= MAX_ITINERARY_PAYMENTS;
    const best = new SolutionBuilder(header, { explain });
    const optimum = (yield* solveRows(job, readRows, best, recorder ? [checker, recorder] : [checker])) - header.start;
    const found = checker.finish();
    const svg = recorder && drawChecked(job, header, recorder.finish(), checkouts, found, best.checkouts);
    return found.legal ? { ...found, lowerBound: optimum, upperBound: optimum, svg } : { ...found, svg };
  },
};
