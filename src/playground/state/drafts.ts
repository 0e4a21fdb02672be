import { shorten } from "../../support/text.js";
import { inWords } from "./boxes.js";
import { withoutComments } from "./link.js";
import type { Draft, State, Work } from "./model.js";

export const DRAFT_PREFIX = "makespan.draft.1.";

type Contents = Omit<Draft, "key">;

export function contentsOf({ problem, content, boxes, plan, isExercise }: Work): Contents {
  return { problem, text: typeof content === "string" ? content : "", boxes, plan, isExercise };
}

export function workOf({ key, problem, text, boxes, plan, isExercise }: Draft): Work {
  return { key, problem, content: text, boxes, plan, isExercise };
}

export function areAlike(a: Contents, b: Contents): boolean {
  const haveOneInput = a.problem === b.problem && a.text === b.text && inWords(a.boxes) === inWords(b.boxes);
  return haveOneInput && a.plan === b.plan && !a.isExercise === !b.isExercise;
}

/** The draft that has all that a work has, if there is one. */
export function draftLike({ drafts }: State, work: Work): Draft | undefined {
  return drafts.find((draft) => areAlike(draft, contentsOf(work)));
}

/** Writes the open work to its draft, or to a new one. */
export function keep(state: State): State {
  const key = state.open.key ?? DRAFT_PREFIX + state.stamp;
  const draft = { key, ...contentsOf(state.open), changed: parseInt(state.stamp) };
  const others = state.drafts.filter((other) => other.key !== key);
  if (draft.text === "" && draft.plan === "") return withDrafts(state, others);
  return { ...state, open: { ...state.open, key }, drafts: [draft, ...others] };
}

/** Its likes go with it, since the menu lists them as one. */
export function forget(state: State, work: Work): State {
  const others = state.drafts.filter((draft) => !areAlike(draft, contentsOf(work)));
  return withDrafts(state, others);
}

/**
 * Takes the drafts as they now are. If another tab has changed one that this tab has open or parked, this tab's version
 * becomes a draft of its own. If one has been removed it stays so, though the page does not take away what it shows.
 */
export function withDrafts(state: State, stored: readonly Draft[]): State {
  const drafts = [...stored];
  function follow(work: Work): Work {
    const draft = stored.find(({ key }) => key === work.key);
    if (!draft) return work.key ? { ...work, key: undefined } : work;
    if (areAlike(draft, contentsOf(work))) return work;
    const key = `${DRAFT_PREFIX}${state.stamp}-${work.problem}`;
    drafts.push({ key, ...contentsOf(work), changed: timeOf(draft) - 1 });
    return { ...work, key };
  }
  const parked = state.parked.filter(({ key }) => !key || stored.some((draft) => draft.key === key));
  return { ...state, open: follow(state.open), parked: parked.map(follow), drafts };
}

function timeOf({ key, changed }: Draft): number {
  return changed ?? parseInt(key.slice(DRAFT_PREFIX.length));
}

export function newestFirst(drafts: readonly Draft[]): Draft[] {
  return [...drafts].sort((a, b) => timeOf(b) - timeOf(a));
}

/** Names from the shortest to the fullest. */
function namesOf(draft: Draft): string[] {
  const opening = (words: string): string => shorten(words.slice(0, 1000).trim().replace(/\s+/g, " "), 22);
  const [text, plan] = [withoutComments(draft.text.slice(0, 10_000)), draft.plan].map(opening);
  const input = [text, inWords(draft.boxes)].filter(Boolean).join(" with ");
  const tried = plan ? `Your try: ${plan}` : `Exercise: ${input}`;
  const short = draft.isExercise ? tried : `Yours: ${input || plan || opening(draft.text)}`;
  const full = input && plan ? `${short}, ${draft.isExercise ? `on ${input}` : `plan ${plan}`}` : short;
  return [short, full];
}

/** The menu's entries, each with a name that no other has. */
export function listed(drafts: readonly Draft[]): { draft: Draft; name: string }[] {
  const distinct = newestFirst(drafts).filter((draft, _, all) => all.find((it) => areAlike(it, draft)) === draft);
  const names = distinct.map(namesOf);
  return distinct.map((draft, index) => {
    const rivals = (level: number, from = 0): number =>
      names.slice(from).filter((other) => other[level] === names[index][level]).length;
    const name = names[index].find((_, level) => rivals(level) === 1);
    const time = (): string => new Date(timeOf(draft)).toLocaleString([], { dateStyle: "medium", timeStyle: "short" });
    return { draft, name: name ?? `${names[index][1]} (no. ${rivals(1, index)}, ${time()})` };
  });
}
