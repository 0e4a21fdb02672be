import type { VNode } from "preact";
import { figure, grouped } from "../../support/text.js";
import { download } from "../effects/files.js";
import { areValid } from "../state/boxes.js";
import { CATALOGUES } from "../state/examples.js";
import type { State } from "../state/model.js";
import type { Outcome } from "../state/questions.js";
import { ask, retry, stop, subjectOf } from "../state/results.js";
import { Button, useLingering, type Props } from "./parts.js";
import { Player } from "./player.js";
import { TripControls } from "./trip.js";
import { Words } from "./words.js";

function withoutAnswer(state: State): [words: string, detail: string] {
  const { generate, solve } = state.results;
  const { status, refusal, progress } = generate ?? solve ?? {};
  const { name, boxes, isExercise } = state.open;
  if (refusal) return [`No answer: ${refusal.message}`, ""];
  if (!areValid(boxes)) return ["No answer: N, K, D and S must be whole numbers below 2^53, and N at least 1.", ""];
  if (!status && name) return [`Open ${name} again, as a page cannot keep a file.`, ""];
  if (!status) return [isExercise ? "" : "Type or paste an input, or choose an example.", ""];
  if (status === "stopped") return ["Stopped.", ""];
  const read = progress?.stage === "reading" ? `${grouped(Math.round(progress.done / 1e6))} MB read` : "";
  return [generate ? "Generating…" : "Solving…", read];
}

function describe(state: State, outcome: Outcome): [words: string, detail: string] {
  const { answer, lowerBound, engine, milliseconds, notes } = outcome;
  const gap = `No timetable takes less than ${grouped(lowerBound)}: a gap of ${figure((100 * (answer - lowerBound)) / answer)}%.`;
  if (lowerBound < answer)
    return [`minutes, in the best timetable ${state.results.solve?.status === "working" ? "so far" : "found"}`, gap];
  const { unit, work } = CATALOGUES[state.open.problem].words;
  const timing = `${engine === "wasm" ? "WebAssembly" : "TypeScript"} took ${figure(milliseconds)} ms for ${work}`;
  return [unit, `${[timing, ...notes].join(". ")}.`];
}

export function AnswerCard({ state, act }: Props): VNode {
  const { generate, solve, drawing, proof, json } = state.results;
  const kind = generate ? "generate" : "solve";
  const { status, progress } = generate ?? solve ?? {};
  // An answer comes with its picture.
  const ready = drawing?.status === "working" && !drawing.value ? undefined : solve?.value;
  const shown = useLingering(ready && { outcome: ready, picture: drawing?.value });
  const { outcome, picture } = shown ?? {};
  const [words, detail] = outcome ? describe(state, outcome) : withoutAnswer(state);
  const why = useLingering(proof?.refusal ? `Not shown, because ${proof.refusal.message}.` : proof?.value);
  const isAtWork = status === "stopped" || (status === "working" && !(shown && !ready));
  const save = (id: string, text: string, onClick: () => void): VNode => (
    <Button id={id} text={text} disabled={!picture} onClick={() => ready && onClick()} />
  );
  return (
    <section id="result" class="card" aria-label="Result" tabIndex={-1} hidden={state.open.isExercise}>
      <div class="headline">
        <p role="status">
          <output id="answer">{outcome && grouped(outcome.answer)}</output> <span id="answer-words">{words}</span>
        </p>
        {/* Stop keeps its place, so that a second click on it starts nothing. */}
        <div id="working" class="row" hidden={!isAtWork}>
          {status === "stopped" ? (
            <Button id="retry" text="Solve again" onClick={() => act(retry, kind)} />
          ) : (
            <progress id="progress" aria-label="Progress" value={progress?.total && progress.done / progress.total} />
          )}
          <Button id="cancel" text="Stop" aria-disabled={status === "stopped"} onClick={() => act(stop, kind)} />
        </div>
      </div>
      <p id="timing" class="soft">
        {detail}
      </p>
      <Player state={state} act={act} picture={picture} timetable={outcome?.timetable} />
      {state.open.problem === "shopping" && <TripControls state={state} act={act} answer={outcome?.answer} />}
      <Words state={state} act={act} of="plan" words={picture?.words} />
      <Words state={state} act={act} of="proof" words={why ?? (proof && "Working…")} />
      <div class="row actions">
        {save("save-json", "Download JSON", () =>
          act(ask<"json">, "json", { ...subjectOf(state), outcome: ready as Outcome }),
        )}
        {save("save-svg", "Download SVG", () =>
          download(`${state.open.problem}-plan.svg`, picture?.svg ?? "", "image/svg+xml"),
        )}
        <span id="action-note" class="soft" role="status">
          {json?.status === "working" ? "Writing the plan…" : json?.refusal?.message}
        </span>
      </div>
    </section>
  );
}
