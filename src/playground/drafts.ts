import type { ProblemName } from "../index.js";

const PREFIX = "makespan.draft.1.";
const OPEN = "makespan.open";

/** Something that the user typed. Each has a key of its own, so no example, link or other window overwrites it. */
export interface Draft {
  key: string;
  problem: ProblemName;
  text: string;
  plan: string;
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

/** The newest first. */
export function allDrafts(): Draft[] {
  const keys = attempt(() => Object.keys(localStorage).filter((key) => key.startsWith(PREFIX))) ?? [];
  return [...new Set([...keys, ...unsaved.keys()])]
    .sort()
    .reverse()
    .flatMap((key) => unsaved.get(key) ?? attempt(() => JSON.parse(localStorage.getItem(key) ?? "") as Draft) ?? []);
}

/** The draft that this window has open, which a reload goes on with. */
export function openKey(): string | undefined {
  return attempt(() => sessionStorage.getItem(OPEN)) ?? undefined;
}

export function noteOpen(key: string | undefined): void {
  attempt(() => sessionStorage.setItem(OPEN, key ?? ""));
}

addEventListener("beforeunload", (event) => {
  if (unsaved.size > 0) event.preventDefault();
});
