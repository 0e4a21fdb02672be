import { grouped } from "../support/text.js";
import { byId } from "./dom.js";
import type { Page } from "./inputs.js";
import { MAX_LINK_LENGTH, toFragment, withoutComments } from "./link.js";

const asExercise = byId<HTMLInputElement>("as-exercise");
const withPlan = byId<HTMLInputElement>("with-plan");

function say(words: string): void {
  byId("share-note").textContent = words;
}

async function share({ problem, content, plan }: Page): Promise<void> {
  if (typeof content !== "string") return say("A link carries the text in the editor, and cannot carry a file.");
  const shared = {
    problem,
    text: asExercise.checked ? withoutComments(content) : content,
    isExercise: asExercise.checked,
    plan: withPlan.checked ? plan : "",
  };
  const fragment = toFragment(shared);
  if (fragment.length > MAX_LINK_LENGTH) {
    const what = toFragment({ ...shared, plan: "" }).length > MAX_LINK_LENGTH ? "This input" : "With the plan, this";
    return say(`${what} does not fit in a link, which holds ${grouped(MAX_LINK_LENGTH)} characters.`);
  }
  history.replaceState(null, "", fragment);
  try {
    await navigator.clipboard.writeText(location.href);
    say("Link copied.");
  } catch {
    say("The link is in the address bar.");
  }
}

/** A link shares the page as it is, unless the user says otherwise. */
export function resetSharing({ isExercise }: Page): void {
  [asExercise.checked, withPlan.checked] = [Boolean(isExercise), true];
  say("");
}

export function wireSharing(currentPage: () => Page): void {
  byId("share").onclick = () => void share(currentPage());
  // A teacher's own plan would give the exercise away.
  asExercise.onchange = () => {
    if (!currentPage().isExercise) withPlan.checked = !asExercise.checked;
  };
}

/** What was said of the last link is not true of what the page now holds. */
export function forgetLink(): void {
  say("");
  // A link left in the address bar would bring back the old input on a reload.
  if (location.hash) history.replaceState(null, "", location.pathname + location.search);
}
