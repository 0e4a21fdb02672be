// The controls for K, D and S. They show the input's first line, and change it.
import type { Trip } from "../../index.js";
import { edit } from "./inputs.js";
import type { State } from "./model.js";
import type { Header } from "./questions.js";

export const TRIP_FIELDS = ["payments", "browseTime", "start"] as const;

/** The same store with another trip. */
export function withTrip(
  content: string | File,
  places: NonNullable<Header["places"]>,
  trip: Trip,
): { content: string | File; header: Header } {
  let [from, shift] = [0, 0];
  const parts: (string | Blob)[] = [];
  const moved = places.map(({ at, length }, field) => {
    const text = String(trip[TRIP_FIELDS[field]]);
    const place = { at: at + shift, length: text.length };
    parts.push(content.slice(from, at), text);
    [from, shift] = [at + length, shift + text.length - length];
    return place;
  });
  parts.push(content.slice(from));
  const changed = typeof content === "string" ? (parts as string[]).join("") : new File(parts, content.name);
  return { content: changed, header: { trip, places: moved } };
}

export function tripTexts({ tripForm }: State, { trip }: Header): Record<keyof Trip, string> {
  return tripForm?.texts ?? { payments: `${trip.payments}`, browseTime: `${trip.browseTime}`, start: `${trip.start}` };
}

export function hasValidTrip({ tripForm }: State): boolean {
  return Object.values(tripForm?.texts ?? {}).every((text) => text && Number.isSafeInteger(+text) && +text >= 0);
}

/** A slider tells its `most`, which must not change under the user's hand. */
export function editTrip(state: State, field: keyof Trip, text: string, most?: number): State {
  const old = state.results.header?.value;
  if (!old?.places) return state;
  const texts = { ...tripTexts(state, old), [field]: text };
  const tripForm = { texts, slid: most === undefined ? undefined : { field, most } };
  if (!hasValidTrip({ ...state, tripForm })) return { ...state, tripForm };
  const trip = { payments: +texts.payments, browseTime: +texts.browseTime, start: +texts.start };
  const { content, header } = withTrip(state.open.content, old.places, trip);
  const known = { question: { content }, status: "done", value: header } as const;
  return { ...edit(state, { content }), tripForm, results: { ...state.results, header: known } };
}
