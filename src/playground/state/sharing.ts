import { grouped } from "../../support/text.js";
import { MAX_LINK_LENGTH, toFragment, withoutComments } from "./link.js";
import { fitsEditor, modeOf, type Mode, type State } from "./model.js";
import { ask } from "./results.js";

/** The link for the page as the boxes are ticked, or why there is none. */
export function linkOf(state: State): { fragment: string; obstacle?: never } | { fragment?: never; obstacle: string } {
  const { problem, content, boxes, plan } = state.open;
  const { asExercise, withPlan } = state.sharing[modeOf(state)];
  const { solve, facts } = state.results;
  if (!fitsEditor(content)) return { obstacle: "A link carries the text in the editor, and cannot carry a file." };
  if (((solve ?? facts)?.status ?? "failed") === "failed")
    return { obstacle: "A link needs an input that can be solved." };
  const shared = { problem, text: asExercise ? withoutComments(content) : content, boxes, isExercise: asExercise };
  const fragment = toFragment({ ...shared, plan: withPlan ? plan : "" });
  if (fragment.length <= MAX_LINK_LENGTH) return { fragment };
  const what = toFragment(shared).length > MAX_LINK_LENGTH ? "This input" : "With the plan, this";
  return { obstacle: `${what} does not fit in a link, which holds ${grouped(MAX_LINK_LENGTH)} characters.` };
}

export function tick(state: State, box: keyof State["sharing"][Mode], isTicked: boolean): State {
  const mode = modeOf(state);
  // A teacher's own plan would give the exercise away.
  const withPlan = box === "asExercise" && mode === "solved" ? !isTicked : state.sharing[mode].withPlan;
  return { ...state, sharing: { ...state.sharing, [mode]: { ...state.sharing[mode], withPlan, [box]: isTicked } } };
}

/** The link goes into the address bar only if it is of the page as it is, so that a reload changes nothing. */
export function copyLink(state: State): State {
  const { open } = state;
  const { fragment } = linkOf(state);
  if (!fragment) return state;
  const isAsItIs = fragment === toFragment({ ...open, text: open.content as string });
  return ask(isAsItIs ? { ...state, address: { fragment, work: open } } : state, "copy", { fragment });
}
