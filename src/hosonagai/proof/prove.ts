import type { Job } from "../../problem.js";
import { LimitError } from "../../support/errors.js";
import type { Task } from "../../support/task.js";
import { PROOF_LIMITS } from "../limits.js";
import type { Claim, Road } from "../model.js";
import type { Bounds } from "../solve/bounds.js";
import { findOptimum } from "../solve/optimum.js";
import { settingsFor } from "../solve/settings.js";
import { RoadFacts, type ClaimedBound } from "./facts.js";
import { GapMatrix } from "./gaps.js";
import { checkProofSize, tooManyCases } from "./size.js";
import { Splitter } from "./splitter.js";

// About a second's work. A hard road could otherwise take minutes to solve before its proof is refused.
const MOST_SOLVER_CALLS = 1000;
// On so few carriages, a claim about the later ones takes more splits than it saves.
const MOST_CARRIAGES_FOR_ONE_CLAIM = 8;

/** Solves a road, unless its optimum is `known`, and proves that no timetable is faster. */
export function* prove(job: Job, road: Road, known?: Bounds): Task<{ optimum: Bounds; proof: Claim[] }> {
  const count = road.paces.length;
  if (count > PROOF_LIMITS.carriages) {
    const why = `this road has ${count} carriages, and a proof can cover at most ${PROOF_LIMITS.carriages}`;
    throw new LimitError("PROOF_TOO_LARGE", why);
  }
  let calls = 0;
  function* solveFrom(first: number): Task<Bounds> {
    const rest = { ...road, paces: Array.from(road.paces).slice(first - 1) };
    // On one thread, the solver yields after each call of a kernel.
    const task = findOptimum({ ...job, pool: undefined }, rest, settingsFor(job.options, first === 1));
    // What stops this is not passed on to the solver, which would give its bounds as those of the whole road.
    for (let step = task.next(); ; step = task.next()) {
      if (step.done) return step.value;
      if (++calls > MOST_SOLVER_CALLS) throw tooManyCases();
      yield step.value;
    }
  }

  const optimum = known ?? (yield* solveFrom(1));
  const claims: ClaimedBound[] = [{ first: 1, bound: optimum.upperBound }];
  for (let first = 2; count > MOST_CARRIAGES_FOR_ONE_CLAIM && first < count; first++)
    claims.push({ first, bound: (yield* solveFrom(first)).upperBound });
  const proof = yield* proveFirst(new RoadFacts(road), claims);
  checkProofSize(proof, tooManyCases);
  return { optimum, proof };
}

/** Proves the first claim with the help of the others, and then each other that has turned out to be needed. */
function* proveFirst(road: RoadFacts, claims: ClaimedBound[]): Task<Claim[]> {
  const splitter = new Splitter();
  const proof: Claim[] = [];
  for (const claim of claims) {
    const others = claims.filter((other) => other !== claim);
    const doesWithout = (proven: Claim): boolean => splitter.closes(proven.cases, GapMatrix.of(road, proven, others));
    if (claim.first > 1 && proof.every(doesWithout)) claims = others;
    else proof.unshift({ ...claim, cases: yield* splitter.split(GapMatrix.of(road, claim, others)) });
  }
  return proof;
}
