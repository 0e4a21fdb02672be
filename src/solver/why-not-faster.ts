// For the front ends. The library leaves these words out, to stay small.
import { proofInWords } from "../hosonagai/present/proof-words.js";
import type { Source } from "../input/bytes/source.js";
import type { ProblemName } from "../registry/problems.js";
import { MOST_PAYMENTS, turnsInWords } from "../shopping/present/turns.js";
import type { SolveOptions, Solver } from "./types.js";

/** The whole input is held in memory, so the front ends offer this only for one of up to so many MiB. */
export const MOST_PROVEN_MIB = 8;

/** Why no plan is faster than the answer to one case, line by line. */
export async function whyNotFaster(
  solver: Solver,
  problem: ProblemName,
  source: Source,
  options: SolveOptions = {},
): Promise<string[]> {
  if (problem === "hosonagai") {
    const { road, proof } = await solver.solve(problem, source, { ...options, proof: true });
    return road && proof ? proofInWords(road, proof) : [];
  }
  const store = await solver.read(problem, source, options);
  const shown = { ...store, payments: Math.min(store.payments, MOST_PAYMENTS) };
  const { checkouts = [] } = solver.solveShopping(shown, { explain: true });
  return turnsInWords(store, solver.solveShopping(store).answer, checkouts);
}
