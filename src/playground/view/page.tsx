import { render, type VNode } from "preact";
import { useLayoutEffect } from "preact/hooks";
import { PROBLEM_NAMES, problemNamed } from "../../registry/problems.js";
import { switchProblem, undo } from "../state/inputs.js";
import type { Effect } from "../state/loop.js";
import { modeOf } from "../state/model.js";
import { AnswerCard } from "./answer.js";
import { CheckCard } from "./check.js";
import { InputCard } from "./input.js";
import { Menu } from "./menu.js";
import type { Props } from "./parts.js";
import { RaceCard, RaceReport } from "./race.js";
import { SharingCard } from "./sharing.js";
import { Story } from "./story.js";

const UNSTORED = "This browser has no room for your draft, or forbids storing it. Copy it before you leave.";

function Banner({ state, act }: Props): VNode {
  const notice = state.complaint ?? (state.hasUnstoredDrafts && UNSTORED);
  const tabs = PROBLEM_NAMES.map((name) => (
    <label onChange={() => act(switchProblem, name)}>
      <input type="radio" name="problem" value={name} checked={name === state.open.problem} />
      <span>{problemNamed(name).title}</span>
    </label>
  ));
  return (
    <header>
      <div class="brand">
        <img src="icon.svg" alt="" width="32" height="32" />
        <h1>makespan</h1>
        <p>Two scheduling puzzles, solved exactly in your browser.</p>
      </div>
      <fieldset id="problems" class="tabs">
        <legend class="unseen">Problem</legend>
        {tabs}
      </fieldset>
      {notice && (
        <p id="notice" class="fault" role="alert">
          {notice}
        </p>
      )}
    </header>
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
