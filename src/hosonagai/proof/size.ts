import { LimitError } from "../../support/errors.js";
import { grouped } from "../../support/text.js";
import { PROOF_LIMITS } from "../limits.js";
import type { CaseSplit, Claim } from "../model.js";

/** For a proof that was given. Its writer knows the format's words. */
export function pastLimit(limit: keyof typeof PROOF_LIMITS): LimitError {
  const unit = limit === "depth" ? "splits within one another" : limit;
  return new LimitError("PROOF_TOO_LARGE", `the proof is past the limit of ${grouped(PROOF_LIMITS[limit])} ${unit}`);
}

/** For a proof that is being made, whichever limit it has reached. */
export function tooManyCases(): LimitError {
  const why = "on this road the carriages can pass each other in too many ways for a proof to go through them all";
  return new LimitError("PROOF_TOO_LARGE", why);
}

/** Refuses a proof that is too large. It may be a user's, and of any form. */
export function checkProofSize(proof: unknown, refusal = pastLimit): void {
  if (!Array.isArray(proof)) return;
  if (proof.length > PROOF_LIMITS.claims) throw refusal("claims");
  let splits = 0;
  function count(cases: Partial<CaseSplit> | null | undefined, depth: number): void {
    if (!cases) return;
    if (depth > PROOF_LIMITS.depth) throw refusal("depth");
    if (++splits > PROOF_LIMITS.splits) throw refusal("splits");
    count(cases.by, depth + 1);
    count(cases.later, depth + 1);
  }
  for (const claim of proof as (Partial<Claim> | undefined)[]) count(claim?.cases, 1);
}
