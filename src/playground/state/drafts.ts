import { shorten } from "../../support/text.js";
import { inWords } from "./boxes.js";
import type { Draft, State, Work } from "./model.js";

export const DRAFT_PREFIX = "makespan.draft.1.";

type Contents = Omit<Draft, "key">;

export function contentsOf({ problem, content, name, boxes, plan, isExercise }: Work): Contents {
  return { problem, text: typeof content === "string" ? content : "", name, boxes, plan, isExercise };
}

export function workOf({ key, problem, text, name, boxes, plan, isExercise }: Draft): Work {
  return { key, problem, content: text, name, boxes, plan, isExercise };
}

export function areAlike(a: Contents, b: Contents): boolean {
  const haveOneInput = a.problem === b.problem && a.text === b.text && a.name === b.name;
  return haveOneInput && inWords(a.boxes) === inWords(b.boxes) && a.plan === b.plan && !a.isExercise === !b.isExercise;
}

/** The draft that has all that a work has, if there is one. */
export function draftLike({ drafts }: State, work: Work): Draft | undefined {
  return drafts.find((draft) => areAlike(draft, contentsOf(work)));
}

/** A file or an exercise, with what was last typed for it. An exercise's boxes are a part of it, and a file's are not. */
export function withLastTry({ drafts }: State, work: Work): Work {
  const isTry = ({ boxes, ...draft }: Draft): boolean =>
    Boolean(draft.plan || draft.name) &&
    areAlike({ ...draft, boxes: work.name ? work.boxes : boxes, plan: "" }, contentsOf(work));
  const draft = newestFirst(drafts).find(isTry);
  return draft ? { ...workOf(draft), content: work.content } : work;
}

/** Writes the open work to its draft, or to a new one. */
export function keep(state: State): State {
  const key = state.open.key ?? DRAFT_PREFIX + state.stamp;
  const draft = { key, ...contentsOf(state.open), changed: parseInt(state.stamp) };
  const others = state.drafts.filter((other) => other.key !== key);
  if (!draft.text && !draft.plan && !(draft.name && inWords(draft.boxes))) return withDrafts(state, others);
  return { ...state, open: { ...state.open, key }, drafts: [draft, ...others] };
}

/**
 * Takes the drafts as they now are. A tab stores only what was typed in it, so if another tab has changed such a draft,
 * this tab's version becomes a draft of its own. Any other that has changed or gone is still shown, but is not stored.
 */
export function withDrafts(state: State, stored: readonly Draft[]): State {
  const drafts = [...stored];
  function follow(work: Work): Work {
    const draft = stored.find(({ key }) => key === work.key);
    if (!work.key || (draft && areAlike(draft, contentsOf(work)))) return work;
    if (!draft || !work.isTyped) return { ...work, key: undefined };
    const key = `${DRAFT_PREFIX}${state.stamp}-${work.problem}`;
    drafts.push({ key, ...contentsOf(work), changed: timeOf(draft) - 1 });
    return { ...work, key };
  }
  const parked = state.parked.map(follow).filter(({ key }, at) => key || !state.parked[at].key);
  return { ...state, open: follow(state.open), parked, drafts };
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
  const [text, plan] = [draft.name ?? draft.text.slice(0, 10_000).replace(/#.*/g, ""), draft.plan].map(opening);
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
