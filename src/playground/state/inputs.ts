// The steps that open a work, change it or remove it.
import type { ProblemName, Recipe } from "../../index.js";
import type { Box } from "./boxes.js";
import { areAlike, contentsOf, draftLike, keep, newestFirst, withDrafts, withLastTry, workOf } from "./drafts.js";
import { CATALOGUES } from "./examples.js";
import { BLANK, fitsEditor, sizeOf, type Draft, type State, type Step, type Work } from "./model.js";

// A road that took longer than this is not solved again when the user comes back to it.
const DEAR_MS = 500;
const FRESH_VIEW = { stretches: {}, complaint: undefined, beforeDeleting: undefined };

function isSame(a: Work, b: Work): boolean {
  return a.content === b.content && a.recipe === b.recipe && areAlike(contentsOf(a), contentsOf(b));
}

function isBlank({ content, plan, recipe }: Work): boolean {
  return content === "" && plan === "" && !recipe;
}

function show(state: State, work: Work): State {
  const parked = [...state.parked, state.open].filter((other) => other.problem !== work.problem && !isBlank(other));
  const { solve } = state.results;
  // A store's answer is of no use without its recording, which the worker drops.
  const isDear = solve?.status === "stopped" || (solve?.value?.timetable && solve.value.milliseconds > DEAR_MS);
  const parkedSolve = isDear ? solve : state.parkedSolve;
  const results = { ...state.results, solve: parkedSolve?.question.content === work.content ? parkedSolve : solve };
  return { ...state, ...FRESH_VIEW, open: work, parked, parkedSolve, results, isUntouched: true };
}

export function openWork(state: State, work: Work): State {
  return show(isBlank(state.open) ? state : { ...state, earlier: [...state.earlier, state.open] }, work);
}

export function openExample(state: State, problem: ProblemName, example = 0): State {
  const { source } = CATALOGUES[problem].examples[example];
  const input = typeof source === "string" ? { content: source } : { content: "", recipe: source };
  return openWork(state, { problem, ...input, plan: "", example });
}

export function openFile(state: State, content: string | File, name: string): State {
  const boxes = name === state.open.name ? state.open.boxes : undefined;
  return openWork(state, withLastTry(state, { problem: state.open.problem, content, name, boxes, plan: "" }));
}

export function openGenerated(state: State, recipe: Recipe<ProblemName>): State {
  const { seed, open } = state;
  const work = { problem: open.problem, content: "", plan: "", recipe: { ...recipe, seed } };
  return openWork({ ...state, seed: seed + 1 }, work);
}

export function takeGenerated(state: State, content: string | File): State {
  const next = { ...state, open: { ...state.open, content, recipe: undefined, madeBy: state.open.recipe } };
  return next.open.key ? keep(next) : next;
}

/** Opens the newest draft that the editor can show, or else an example. */
function openNewest(state: State, problem?: ProblemName): State {
  const draft = newestFirst(state.drafts).find(
    (draft) => draft.text !== "" && fitsEditor(draft.text) && draft.problem === (problem ?? draft.problem),
  );
  return draft ? openWork(state, workOf(draft)) : openExample(state, problem ?? "shopping");
}

export function returnToEditor(state: State): State {
  return openNewest(state, state.open.problem);
}

/** The first step. `held` is what this tab had open and parked before a reload, which the address may replace. */
export function begin(state: State, drafts: readonly Draft[], held: Partial<State>, openAddress: Step): State {
  const resumed = openAddress(
    withDrafts({ ...state, open: held.open ?? BLANK.open, parked: held.parked ?? [] }, drafts),
  );
  return resumed.open === BLANK.open ? openNewest(resumed) : resumed;
}

export function openLink(state: State, work: Work, fragment: string): State {
  const address = { fragment, work };
  if (isSame(work, state.open)) return { ...state, address };
  if (!work.isExercise || work.plan) return { ...openWork(state, work), address };
  // An exercise is kept from the start, or a later visit could open the same problem with its answer.
  const tried = withLastTry(state, { ...work, key: draftLike(state, work)?.key });
  const opened = { ...openWork(state, tried), address };
  return tried.key ? opened : keep(opened);
}

export function refuseLink(state: State, complaint: string): State {
  return { ...openExample(state, state.open.problem), complaint };
}

export function addressOf({ address, open }: State): string {
  return address && isSame(address.work, open) ? address.fragment : "";
}

export function switchProblem(state: State, problem: ProblemName): State {
  const work = state.parked.find((work) => work.problem === problem);
  return work ? openWork(state, work) : openNewest(state, problem);
}

/** Where Undo leads. A draft opens as it is now, and one that has been removed since is passed over. */
export function undone(state: State): State | undefined {
  for (let at = state.earlier.length - 1; at >= 0; at--) {
    const { wasRemoved, ...then } = state.earlier[at];
    const draft = state.drafts.find(({ key }) => key === then.key);
    const work = draft && !areAlike(draft, contentsOf(then)) ? workOf(draft) : then;
    if ((then.key && !draft) || isSame(work, state.open)) continue;
    const shown = show({ ...state, earlier: state.earlier.slice(0, at) }, work);
    return wasRemoved ? keep(shown) : shown;
  }
  return undefined;
}

export function undo(state: State): State {
  return undone(state) ?? state;
}

/** Lets Undo bring a work back. If that `isAll` of a draft, its likes go too, since the menu lists them as one. */
function noteRemoval(state: State, work: Work, isAll: boolean): State {
  const earlier = [...state.earlier, { ...work, key: undefined, wasRemoved: isAll || Boolean(work.key) }];
  const drafts = state.drafts.filter((draft) => !isAll || !areAlike(draft, contentsOf(work)));
  return withDrafts({ ...state, earlier }, drafts);
}

export function remove(state: State): State {
  return show(noteRemoval(state, state.open, true), { ...BLANK.open, problem: state.open.problem });
}

/** If the new text `replaces` the old at a stroke, as a paste over it does, the old stays a draft of its own. */
export function edit(state: State, field: "content" | "plan", text: string, replaces = false): State {
  const boxes = replaces || text === "" ? undefined : state.open.boxes;
  const origin = field === "content" && { example: undefined, madeBy: undefined, name: undefined, boxes };
  const open = { ...state.open, ...origin, [field]: text, isTyped: true };
  if (replaces && text !== "") return keep(openWork(state, { ...open, key: undefined }));
  const whole = state.beforeDeleting ?? state.open;
  const beforeDeleting = text.length < sizeOf(state.open[field]) ? whole : undefined;
  const rest = text === "" ? noteRemoval(state, whole, isBlank(open) && Boolean(whole.key)) : state;
  return keep({ ...rest, ...(origin && FRESH_VIEW), open, beforeDeleting, isUntouched: replaces });
}

export function editBox(state: State, box: Box, text: string): State {
  const open = { ...state.open, boxes: { ...state.open.boxes, [box]: text }, example: undefined, isTyped: true };
  return keep({ ...state, ...FRESH_VIEW, open, isUntouched: false });
}

/** The exercise's draft stays as it is, or its link would open an older try. */
export function reveal(state: State): State {
  return show(state, { ...state.open, isExercise: false, key: undefined });
}
