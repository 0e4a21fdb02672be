import { LimitError } from "../../support/errors.js";
import { grouped } from "../../support/text.js";
import { PROOF_LIMITS } from "../limits.js";
import type { CaseSplit, Claim } from "../model.js";

export function pastLimit(limit: keyof typeof PROOF_LIMITS | "work"): LimitError {
  const unit = limit === "depth" ? "splits within one another" : limit;
  const amount = limit === "work" ? "on work" : `of ${grouped(PROOF_LIMITS[limit])} ${unit}`;
  return new LimitError("PROOF_TOO_LARGE", `the proof is past the limit ${amount}`);
}

/** Refuses a proof that is too large. It may be a user's, and of any form. */
export function checkProofSize(proof: unknown): void {
  if (!Array.isArray(proof)) return;
  if (proof.length > PROOF_LIMITS.claims) throw pastLimit("claims");
  let splits = 0;
  function count(cases: Partial<CaseSplit> | null | undefined, depth: number): void {
    if (!cases) return;
    if (depth > PROOF_LIMITS.depth) throw pastLimit("depth");
    if (++splits > PROOF_LIMITS.splits) throw pastLimit("splits");
    count(cases.by, depth + 1);
    count(cases.later, depth + 1);
  }
  for (const claim of proof as (Partial<Claim> | undefined)[]) count(claim?.cases, 1);
}
