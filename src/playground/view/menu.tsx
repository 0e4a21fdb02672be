import type { VNode } from "preact";
import { useMemo, useRef } from "preact/hooks";
import { takeFile } from "../effects/files.js";
import { draftLike, listed, workOf } from "../state/drafts.js";
import { CATALOGUES } from "../state/examples.js";
import { openExample, openWork, remove, undo, undone } from "../state/inputs.js";
import { set, type State, type Step } from "../state/model.js";
import { Button, optionsOf, valueOf, type Props } from "./parts.js";

export function Menu({ state, act }: Props): VNode {
  const { open, drafts } = state;
  const { problem } = open;
  const picker = useRef<HTMLInputElement>(null);
  const entries = useMemo(() => listed(drafts.filter((draft) => draft.problem === problem)), [drafts, problem]);
  const own = draftLike(state, open);
  const chosen = (open.key ? own?.key : (open.example ?? own?.key)) ?? "";

  function choose(event: Event): void {
    const draft = drafts.find(({ key }) => key === valueOf(event));
    if (draft) act(openWork, workOf(draft));
    else act(openExample, problem, Number(valueOf(event)));
  }
  /** A button that has disabled itself would drop the keyboard's focus. */
  const press =
    (step: Step) =>
    ({ currentTarget: button }: { currentTarget: HTMLButtonElement }): void => {
      act(step);
      if (button.disabled) document.getElementById("example")?.focus();
    };
  function pickFile({ currentTarget: input }: { currentTarget: HTMLInputElement }): void {
    takeFile(act, input.files?.[0]);
    input.value = "";
  }
  const chooseEngine = (event: Event): void => act(set, { engine: valueOf(event) as State["engine"] });
  return (
    <div id="choice" class="row">
      <select id="example" aria-label="Example" value={`${chosen}`} onChange={choose}>
        <option value="" label="Your input" hidden />
        <optgroup label="Your inputs" hidden={entries.length === 0}>
          {optionsOf(Object.fromEntries(entries.map(({ draft, name }) => [draft.key, name])))}
        </optgroup>
        <optgroup label="Examples">{optionsOf(CATALOGUES[problem].examples.map(({ title }) => title))}</optgroup>
      </select>
      <Button id="remove" text="Remove" disabled={own?.key !== chosen} onClick={press(remove)} />
      <Button id="open" text="Open a file" onClick={() => picker.current?.click()} />
      <Button id="back" text="Undo" disabled={!undone(state)} onClick={press(undo)} />
      <input id="file" type="file" hidden ref={picker} onChange={pickFile} />
      <label id="solve-with">
        Solve with{" "}
        <select id="engine" value={state.engine} onChange={chooseEngine}>
          {optionsOf({ auto: "auto", wasm: "wasm", ts: "TypeScript" })}
        </select>
      </label>
    </div>
  );
}
