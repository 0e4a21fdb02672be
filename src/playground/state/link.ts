import { Names, wordsOf } from "../../input/heading/names.js";
import { PROBLEM_NAMES } from "../../registry/problems.js";
import { storeVocabulary } from "../../shopping/input/names.js";
import { numbersIn } from "./boxes.js";
import type { Work } from "./model.js";

export const MAX_LINK_LENGTH = 8000;

type Shared = Pick<Work, "problem" | "boxes" | "isExercise"> & { text: string; plan?: string };

/** Version 1, which docs/playground.md describes, must open for good. */
export function toFragment({ problem, text, boxes, isExercise, plan }: Shared): string {
  const { registers, payments, browseTime, start } = numbersIn(boxes);
  const trip = [payments, browseTime, start].join("-");
  // Of a link that is cut short, the start must not be one that shows the answer, or another trip's.
  const fields = new URLSearchParams({ v: "1", problem, ...(isExercise && { exercise: "1" }) });
  if (registers) fields.set("registers", `${registers}`);
  if (trip !== "--") fields.set("trip", trip);
  fields.set("input", text);
  if (plan) fields.set("plan", plan);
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
  const numbers = `${fields.get("registers") ?? ""}-${fields.get("trip") ?? "--"}`;
  if (!problem || text === null || !/^\d*(-\d*){3}$/.test(numbers))
    throw new Error("This link is damaged, so an example is shown instead.");
  const shared: Shared = { problem, text, plan: fields.get("plan") ?? undefined };
  if ((fields.get("exercise") ?? "0") !== "0") shared.isExercise = true;
  if (problem !== "shopping" || numbers === "---") return shared;
  const [registers, payments, browseTime, start] = numbers.split("-").map((number) => number || undefined);
  return { ...shared, boxes: { registers, payments, browseTime, start } };
}

/** For an exercise. A comment may tell the answer, as that of one example does. One that is a row of names stays. */
export function withoutComments(text: string): string {
  const { row } = storeVocabulary(undefined);
  return text.replace(/^[ \t]*#.*\r?\n|#.*/gm, (comment) =>
    row && new Names(wordsOf(comment.trim(), 0), row).likelihood === "sure" ? comment : "",
  );
}
