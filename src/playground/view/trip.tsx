import type { VNode } from "preact";
import { useMemo, useRef } from "preact/hooks";
import type { StoreHeader } from "../../shopping/model.js";
import { BOXES, SYMBOLS, type Box } from "../state/boxes.js";
import { editBox } from "../state/inputs.js";
import { useLingering, valueOf, type Props } from "./parts.js";

const NAMES = { registers: "Registers", payments: "Payments", browseTime: "Browsing", start: "Start" };

function NumberBox({ state, act, box, own, reach }: Props & { box: Box; own?: number; reach: number }): VNode {
  const text = state.open.boxes?.[box] ?? `${own ?? ""}`;
  const value = Number(text || own) || 0;
  // A slider's end must not move under the user's hand.
  const slid = useRef({ text: "none", most: 0 });
  const most = slid.current.text === text ? slid.current.most : Math.max(20, 2 * value, reach);
  const onType = (event: Event): void => act(editBox, box, valueOf(event));
  function onSlide(event: Event): void {
    slid.current = { text: valueOf(event), most };
    onType(event);
  }
  const [label, min] = [`${NAMES[box]} (${SYMBOLS[box]})`, box === "registers" ? 1 : 0];
  return (
    <div>
      <label for={box}>{label}</label>
      <input id={box} type="number" min={min} value={text} placeholder={`${own ?? ""}`} onInput={onType} />
      <input
        id={`${box}-slider`}
        aria-label={label}
        type="range"
        min={min}
        max={most}
        value={value}
        onInput={onSlide}
      />
    </div>
  );
}

/** The start's slider reaches as far as the trip does. */
export function TripControls({ state, act, answer = 0 }: Props & { answer?: number }): VNode {
  // A box shows the number that the answer was found for, and keeps it while the same input is solved again.
  const last = useMemo((): { header?: StoreHeader } => ({}), [state.open.content]);
  const header = useLingering((last.header = state.results.solve?.value?.header ?? last.header));
  const own = { ...header, registers: header?.registerCount };
  return (
    <fieldset id="trip" class="controls">
      <legend>
        Try another trip <span class="soft">(a number that you set here replaces the input's own)</span>
      </legend>
      {BOXES.map((box) => (
        <NumberBox state={state} act={act} box={box} own={own[box]} reach={box === "start" ? answer : 0} />
      ))}
    </fieldset>
  );
}
