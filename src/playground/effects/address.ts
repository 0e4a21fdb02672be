import { messageOf } from "../../support/errors.js";
import { addressOf, openLink, refuseLink } from "../state/inputs.js";
import { fromFragment } from "../state/link.js";
import type { Act, State, Step } from "../state/model.js";
import { withTrip } from "../state/trip.js";
import { readHeader } from "./header.js";

/** The step that a fragment of the address asks for. */
export async function stepFor(fragment: string): Promise<Step> {
  try {
    const shared = fromFragment(fragment);
    if (!shared) return (state) => state;
    const { problem, text, trip, plan = "", isExercise } = shared;
    const places = trip && (await readHeader(text).catch(() => undefined))?.places;
    const content = trip && places ? withTrip(text, places, trip).content : text;
    return (state) => openLink(state, { problem, content, plan, isExercise }, fragment);
  } catch (error) {
    return (state) => refuseLink(state, messageOf(error));
  }
}

export function followAddress(act: Act): void {
  addEventListener("hashchange", ({ newURL }) => void stepFor(new URL(newURL).hash).then(act));
}

/** A link that was left in the address bar would bring back an old input on a reload. */
export function writeAddress(state: State, previous: State): void {
  const fragment = addressOf(state);
  const isNew = fragment !== addressOf(previous) || (state.complaint && state.open !== previous.open);
  if (isNew) history.replaceState(null, "", location.pathname + location.search + fragment);
}
