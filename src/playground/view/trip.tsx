import type { VNode } from "preact";
import { useMemo, useRef } from "preact/hooks";
import type { StoreHeader } from "../../shopping/model.js";
import { BOXES, SYMBOLS, type Box } from "../state/boxes.js";
import { editBox } from "../state/inputs.js";
import { useLingering, type Props } from "./parts.js";

const NAMES = { registers: "Registers", payments: "Payments", browseTime: "Browsing", start: "Start" };

function NumberBox({ state, act, box, own, reach }: Props & { box: Box; own?: number; reach: number }): VNode {
  const text = state.open.boxes?.[box] ?? `${own ?? ""}`;
  const value = Number(text || own) || 0;
  // A slider's end must not move under the user's hand.
  const slid = useRef({ text: "none", most: 0 });
  const most = slid.current.text === text ? slid.current.most : Math.max(20, 2 * value, reach);
  function onInput({ currentTarget: { type, value, validity } }: { currentTarget: HTMLInputElement }): void {
    if (type === "range") slid.current = { text: value, most };
    // A box that holds no number says that it is empty.
    act(editBox, box, validity.badInput ? "NaN" : value);
  }
  const label = `${NAMES[box]} (${SYMBOLS[box]})`;
  const both = { min: box === "registers" ? 1 : 0, onInput };
  return (
    <div>
      <label for={box}>{label}</label>
      <input {...both} id={box} type="number" value={text.replace("NaN", "")} placeholder={`${own ?? ""}`} />
      <input {...both} id={`${box}-slider`} aria-label={label} type="range" max={most} value={value} />
    </div>
  );
}

/** The start's slider reaches as far as the trip does. */
export function TripControls({ state, act, answer = 0 }: Props & { answer?: number }): VNode {
  // A box shows the number that the answer was found for, and keeps it while the same input is solved again.
  const last = useMemo((): { header?: StoreHeader } => ({}), [state.open.content]);
  const now = state.results.solve?.value?.header;
  const header = useLingering((last.header = now ?? last.header));
  const own = (box: Box): number | undefined =>
    (state.open.boxes?.[box] === "" ? now : header)?.[box === "registers" ? "registerCount" : box];
  return (
    <fieldset id="trip" class="controls">
      <legend>
        Try another trip <span class="soft">(a number that you set here replaces the input's own)</span>
      </legend>
      {BOXES.map((box) => (
        <NumberBox state={state} act={act} box={box} own={own(box)} reach={box === "start" ? answer : 0} />
      ))}
    </fieldset>
  );
}
