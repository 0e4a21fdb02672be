import type { ProblemName, Trip } from "../index.js";
import { PROBLEM_NAMES } from "../solver/problems.js";

export const MAX_LINK_LENGTH = 8000;

export interface Shared {
  problem: ProblemName;
  text: string;
  trip?: Trip;
}

/** Version 1 is `#v=1&problem=…&input=…`, and maybe `&trip=K-D-S` in place of the input's own. It must open for good. */
export function toFragment({ problem, text }: Shared): string {
  return `#${new URLSearchParams({ v: "1", problem, input: text }).toString()}`;
}

/** Undefined for a fragment that is no link of ours. Throws for one that cannot be read whole. */
export function fromFragment(fragment: string): Shared | undefined {
  const fields = new URLSearchParams(fragment.replace(/^#/, ""));
  if (!fields.has("v")) return undefined;
  if (fields.get("v") !== "1")
    throw new Error("This link was made by a newer playground, so an example is shown instead.");
  const problem = PROBLEM_NAMES.find((name) => name === fields.get("problem"));
  const text = fields.get("input");
  const trip = fields.get("trip");
  if (!problem || text === null || (trip !== null && !/^\d+-\d+-\d+$/.test(trip))) {
    throw new Error("This link is damaged, so an example is shown instead.");
  }
  if (trip === null) return { problem, text };
  const [payments, browseTime, start] = trip.split("-").map(Number);
  return { problem, text, trip: { payments, browseTime, start } };
}
