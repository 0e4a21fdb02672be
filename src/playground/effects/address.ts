import { messageOf } from "../../support/errors.js";
import { addressOf, openLink, refuseLink } from "../state/inputs.js";
import { fromFragment } from "../state/link.js";
import type { State } from "../state/model.js";

/** Opens the link that a fragment of the address holds, if it holds one. */
export function openAddress(state: State, fragment: string): State {
  try {
    const shared = fromFragment(fragment);
    if (!shared) return state;
    const { problem, text, boxes, plan = "", isExercise } = shared;
    return openLink(state, { problem, content: text, boxes, plan, isExercise }, fragment);
  } catch (error) {
    return refuseLink(state, messageOf(error));
  }
}

/** A link that was left in the address bar would bring back an old input on a reload. */
export function writeAddress(state: State, previous: State): void {
  const fragment = addressOf(state);
  const isLinkNew = state.address !== previous.address || (state.complaint && state.open !== previous.open);
  if (isLinkNew || fragment !== addressOf(previous))
    history.replaceState(null, "", location.pathname + location.search + fragment);
}
