import { render, type VNode } from "preact";
import { useLayoutEffect, useMemo, useRef } from "preact/hooks";
import { PROBLEM_NAMES, problemNamed } from "../../registry/problems.js";
import { takeFile } from "../effects/files.js";
import { draftLike, listed, workOf } from "../state/drafts.js";
import { CATALOGUES } from "../state/examples.js";
import { openExample, openWork, remove, switchProblem, undo, undone } from "../state/inputs.js";
import type { Effect } from "../state/loop.js";
import { modeOf, set, type State } from "../state/model.js";
import { AnswerCard } from "./answer.js";
import { CheckCard } from "./check.js";
import { InputCard } from "./input.js";
import { Button, Options, type Props } from "./parts.js";
import { RaceCard, RaceReport } from "./race.js";
import { SharingCard } from "./sharing.js";
import { Story } from "./story.js";

const UNSTORED = "This browser has no room for your draft, or forbids storing it. Copy it before you leave.";

function Banner({ state, act }: Props): VNode {
  const notice = state.complaint ?? (state.hasUnstoredDrafts && UNSTORED);
  return (
    <header>
      <div class="brand">
        <img src="icon.svg" alt="" width="32" height="32" />
        <h1>makespan</h1>
        <p>Two scheduling puzzles, solved exactly in your browser.</p>
      </div>
      <fieldset id="problems" class="tabs">
        <legend class="unseen">Problem</legend>
        {PROBLEM_NAMES.map((name) => (
          <label>
            <input
              type="radio"
              name="problem"
              value={name}
              checked={name === state.open.problem}
              onChange={() => act(switchProblem, name)}
            />
            <span>{problemNamed(name).title}</span>
          </label>
        ))}
      </fieldset>
      {notice && (
        <p id="notice" class="fault" role="alert">
          {notice}
        </p>
      )}
    </header>
  );
}

function Menu({ state, act }: Props): VNode {
  const { open, drafts } = state;
  const picker = useRef<HTMLInputElement>(null);
  const entries = useMemo(
    () => listed(drafts.filter(({ problem }) => problem === open.problem)),
    [drafts, open.problem],
  );
  const own = draftLike(state, open);
  const chosen = (open.key ? own?.key : (open.example ?? own?.key)) ?? "";
  function choose(value: string): void {
    const draft = drafts.find(({ key }) => key === value);
    if (draft) act(openWork, workOf(draft));
    else act(openExample, open.problem, Number(value));
  }
  return (
    <div id="choice" class="row">
      <select
        id="example"
        aria-label="Example"
        value={`${chosen}`}
        onChange={(event) => choose(event.currentTarget.value)}
      >
        <option value="" hidden>
          Your input
        </option>
        <optgroup label="Your inputs" hidden={entries.length === 0}>
          <Options names={Object.fromEntries(entries.map(({ draft, name }) => [draft.key, name]))} />
        </optgroup>
        <optgroup label="Examples">
          {CATALOGUES[open.problem].examples.map(({ title }, index) => (
            <option value={index}>{title}</option>
          ))}
        </optgroup>
      </select>
      {own?.key === chosen && (
        <Button id="remove" text="Remove" title="Remove this draft" onClick={() => act(remove)} />
      )}
      <Button id="open" text="Open a file" onClick={() => picker.current?.click()} />
      <Button
        id="back"
        text="Undo"
        title="Go back to the input before"
        disabled={!undone(state)}
        onClick={() => act(undo)}
      />
      <input
        id="file"
        type="file"
        hidden
        ref={picker}
        onChange={({ currentTarget: input }) => {
          takeFile(act, input.files?.[0]);
          input.value = "";
        }}
      />
      <label id="solve-with">
        Solve with{" "}
        <select
          id="engine"
          value={state.engine}
          onChange={(event) => act(set, { engine: event.currentTarget.value as State["engine"] })}
        >
          <Options names={{ auto: "auto", wasm: "wasm", ts: "TypeScript" }} />
        </select>
      </label>
    </div>
  );
}

function Page(props: Props): VNode {
  const { state, act } = props;
  // What lingers on the page must not outlast the problem, or come into an exercise.
  const scene = `${state.open.problem} ${modeOf(state)}`;
  useLayoutEffect(() => {
    // Until something has been typed, a text box has nothing of its own to undo.
    window.onkeydown = (event) => {
      const isUndo = (event.ctrlKey || event.metaKey) && event.key === "z" && !event.shiftKey;
      if (!isUndo || !state.isUntouched || (event.target as Element).matches("[type=number]")) return;
      event.preventDefault();
      act(undo);
    };
  });
  return (
    <>
      <Banner {...props} />
      <main class={modeOf(state)}>
        <Menu {...props} />
        <AnswerCard key={`answer ${scene}`} {...props} />
        <div id="beside-result" class="stack">
          <Story {...props} />
          <InputCard key={scene} {...props} />
        </div>
        <CheckCard key={`check ${scene}`} {...props} />
        <div class="stack">
          <SharingCard {...props} />
          <RaceCard {...props} />
        </div>
        <RaceReport {...props} />
      </main>
    </>
  );
}

export const drawPage: Effect = (state, _, act) =>
  render(<Page state={state} act={act} />, document.getElementById("page") as HTMLElement);
