import type { ProblemName, Trip } from "../../index.js";
import { Names, wordsOf, type Vocabulary } from "../../input/heading/names.js";
import { PROBLEM_NAMES } from "../../registry/problems.js";
import { storeVocabulary } from "../../shopping/input/names.js";

export const MAX_LINK_LENGTH = 8000;

export interface Shared {
  problem: ProblemName;
  text: string;
  trip?: Trip;
  isExercise?: boolean;
  /** The user's own plan. */
  plan?: string;
}

/**
 * Version 1 is `#v=1&problem=…&input=…`. It may have `&trip=K-D-S` in place of the input's own, `&exercise=1` and
 * `&plan=…`. It must open for good.
 */
export function toFragment({ problem, text, isExercise, plan }: Shared): string {
  // Of a link that is cut short, the start must not be one that shows the answer.
  const fields = new URLSearchParams({ v: "1", problem, ...(isExercise && { exercise: "1" }), input: text });
  if (plan?.trim()) fields.set("plan", plan);
  return `#${fields.toString()}`;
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
  const shared: Shared = { problem, text, plan: fields.get("plan") ?? undefined };
  if ((fields.get("exercise") ?? "0") !== "0") shared.isExercise = true;
  if (trip === null) return shared;
  const [payments, browseTime, start] = trip.split("-").map(Number);
  return { ...shared, trip: { payments, browseTime, start } };
}

/** For an exercise. A comment may tell the answer, as that of one example does. One that is a row of names stays. */
export function withoutComments(text: string, { row }: Vocabulary = storeVocabulary(undefined)): string {
  return text.replace(/^[ \t]*#.*\r?\n|#.*/gm, (comment) =>
    row && new Names(wordsOf(comment.trim(), 0), row).likelihood === "sure" ? comment : "",
  );
}
