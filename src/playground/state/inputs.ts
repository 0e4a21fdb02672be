// The steps that open a work, change it or remove it.
import type { ProblemName, Recipe } from "../../index.js";
import type { Box } from "./boxes.js";
import { areAlike, contentsOf, draftLike, forget, keep, newestFirst, withDrafts, workOf } from "./drafts.js";
import { CATALOGUES } from "./examples.js";
import { BLANK, fitsEditor, type Draft, type State, type Step, type Work } from "./model.js";

const FRESH_VIEW = { stretches: {}, complaint: undefined };

function isSame(a: Work, b: Work): boolean {
  return a.content === b.content && a.recipe === b.recipe && areAlike(contentsOf(a), contentsOf(b));
}

function isBlank({ content, plan, recipe }: Work): boolean {
  return content === "" && plan === "" && !recipe;
}

function show(state: State, work: Work): State {
  const parked = [...state.parked, state.open].filter((other) => other.problem !== work.problem && !isBlank(other));
  return { ...state, ...FRESH_VIEW, open: work, parked, isUntouched: true };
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
  return openWork(state, { problem: state.open.problem, content, name, plan: "" });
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
  const opened = { ...openWork(state, work), address };
  if (!work.isExercise) return opened;
  // An exercise is kept from the start, or a later visit could open the same problem with its answer.
  // But typing must not change the draft of a plan that the link only copies.
  const key = draftLike(state, work)?.key;
  return key ? { ...opened, open: { ...work, key: work.plan ? undefined : key } } : keep(opened);
}

export function refuseLink(state: State, complaint: string): State {
  return { ...openExample(state, state.open.problem), complaint };
}

export function addressOf({ address, open }: State): string {
  return address && isSame(address.work, open) ? address.fragment : "";
}

export function switchProblem(state: State, problem: ProblemName): State {
  const { open, parked, results } = state;
  // An input that was typed under the wrong problem goes along to the right one.
  if (results.solve?.refusal?.readsAs === problem) {
    const moved = show({ ...state, open: BLANK.open }, { ...open, problem, example: undefined, boxes: undefined });
    return open.key ? keep(moved) : moved;
  }
  const work = parked.find((work) => work.problem === problem);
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

function noteRemoval(state: State): State {
  const removed = { ...state.open, key: undefined, wasRemoved: Boolean(draftLike(state, state.open)) };
  return { ...state, earlier: [...state.earlier, removed] };
}

export function remove(state: State): State {
  return show(forget(noteRemoval(state), state.open), { ...BLANK.open, problem: state.open.problem });
}

/** If the new text `replaces` the old at a stroke, as a paste over it does, then Undo brings the old back. */
export function edit(state: State, change: { content: string } | { plan: string }, replaces = false): State {
  const isPlan = "plan" in change;
  const content = isPlan ? undefined : change.content;
  const boxes = replaces || content === "" ? undefined : state.open.boxes;
  const origin = isPlan ? {} : { example: undefined, madeBy: undefined, name: undefined, boxes };
  const open = { ...state.open, ...change, ...origin };
  const isEmptied = (isPlan ? change.plan : content) === "";
  if (replaces && !isEmptied) return keep(openWork(state, { ...open, key: undefined }));
  const before = replaces ? noteRemoval(state) : state;
  const rest = isBlank(open) && open.key ? forget(before, state.open) : before;
  return keep({ ...rest, ...(isPlan ? {} : FRESH_VIEW), open, isUntouched: replaces });
}

export function editBox(state: State, box: Box, text: string): State {
  const open = { ...state.open, boxes: { ...state.open.boxes, [box]: text }, example: undefined };
  return keep({ ...state, ...FRESH_VIEW, open, isUntouched: false });
}

export function reveal(state: State): State {
  return keep(show(state, { ...state.open, isExercise: false }));
}
