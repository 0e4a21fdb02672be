import type { ProblemName } from "../index.js";

const PREFIX = "makespan.draft.1.";
const OPEN = "makespan.open";
const LEFT = "makespan.left";

/** Something that the user typed. Each has a key of its own, so no example, link or other window overwrites it. */
export interface Draft {
  key: string;
  problem: ProblemName;
  text: string;
  plan: string;
  isExercise?: boolean;
}

/** Storage can be forbidden or full, so drafts are also kept in memory. */
const unsaved = new Map<string, Draft>();

function attempt<Result>(work: () => Result): Result | undefined {
  try {
    return work();
  } catch {
    return undefined;
  }
}

/** Keys sort by age. */
export function newKey(): string {
  return `${PREFIX}${Date.now()}-${Math.random().toString(36).slice(2)}`;
}

export function saveDraft(draft: Draft): void {
  unsaved.set(draft.key, draft);
  attempt(() => {
    if (draft.text === "" && draft.plan === "") localStorage.removeItem(draft.key);
    else localStorage.setItem(draft.key, JSON.stringify(draft));
    unsaved.delete(draft.key);
  });
}

export function findDraft(key: string | null | undefined): Draft | undefined {
  if (!key?.startsWith(PREFIX)) return undefined;
  return unsaved.get(key) ?? attempt(() => JSON.parse(localStorage.getItem(key) ?? "") as Draft);
}

/** The newest first. */
export function allDrafts(): Draft[] {
  const keys = attempt(() => Object.keys(localStorage)) ?? [];
  return [...new Set([...keys, ...unsaved.keys()])]
    .sort()
    .reverse()
    .flatMap((key) => findDraft(key) ?? []);
}

// A duplicated tab gets a copy of sessionStorage, just as a reload does. But only a reload follows the page's end.
const isReloaded = attempt(() => sessionStorage.getItem(LEFT)) === "yes";
const noteLeft = (hasLeft: boolean): void => attempt(() => sessionStorage.setItem(LEFT, hasLeft ? "yes" : "no"));
noteLeft(false);
addEventListener("pagehide", () => noteLeft(true));
addEventListener("pageshow", () => noteLeft(false));

/** The draft that this tab had open. In a duplicated tab it is not its own, as the first tab still has it. */
export function resumedDraft(): { draft: Draft; isOwn: boolean } | undefined {
  const draft = findDraft(attempt(() => sessionStorage.getItem(OPEN)));
  return draft && { draft, isOwn: isReloaded };
}

export function noteOpen(key: string | undefined): void {
  attempt(() => sessionStorage.setItem(OPEN, key ?? ""));
}

addEventListener("beforeunload", (event) => {
  if (unsaved.size > 0) event.preventDefault();
});
