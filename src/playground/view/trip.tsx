import type { VNode } from "preact";
import { editTrip, TRIP_FIELDS, tripTexts } from "../state/trip.js";
import { useLingering, valueOf, type Props } from "./parts.js";

const LABELS = { payments: "Payments (K)", browseTime: "Browsing (D)", start: "Start (S)" };
const UNREAD = "locked until the first line can be read";
const FIXED = "locked, as the page cannot rewrite this first line; unpack the file, or save it as plain UTF-8 text";

/** A number box and a slider for each of the trip's three numbers. The start's slider reaches as far as the trip does. */
export function TripControls({ state, act, answer = 0 }: Props & { answer?: number }): VNode {
  const header = useLingering(state.results.header?.value);
  const { slid } = state.tripForm ?? {};
  const controls = TRIP_FIELDS.map((field) => {
    const [text, value] = header ? [tripTexts(state, header)[field], header.trip[field]] : ["", 0];
    const most = slid?.field === field ? slid.most : Math.max(20, 2 * value, field === "start" ? answer : 0);
    const onType = (event: Event): void => act(editTrip, field, valueOf(event));
    const onSlide = (event: Event): void => act(editTrip, field, valueOf(event), most);
    const slider = { id: `${field}-slider`, "aria-label": LABELS[field] };
    return (
      <div>
        <label for={field}>{LABELS[field]}</label>
        <input id={field} type="number" min="0" required value={text} onInput={onType} />
        <input {...slider} type="range" min="0" max={most} value={value} onInput={onSlide} />
      </div>
    );
  });
  const note = header?.places ? "this changes the input's first line" : header ? FIXED : UNREAD;
  return (
    <fieldset id="trip" class="controls" disabled={!state.results.header?.value?.places}>
      <legend>
        Try another trip <span class="soft">({note})</span>
      </legend>
      {controls}
    </fieldset>
  );
}
