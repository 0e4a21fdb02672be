import type { VNode } from "preact";
import { useLayoutEffect, useMemo, useRef } from "preact/hooks";
import { asHtml, asPage } from "../../bench/report/html.js";
import { report } from "../../bench/report/report.js";
import { download } from "../effects/files.js";
import { WORKLOADS } from "../state/examples.js";
import { ask, stop, subjectOf } from "../state/results.js";
import { Button, fieldsOf, optionsOf, type Props } from "./parts.js";

/** The same button starts a race and stops it. A stop keeps what is finished, so a double click counts as one. */
export function RaceCard({ state, act }: Props): VNode {
  const { status, value, refusal } = state.results.race ?? {};
  const note =
    status === "working" || status === "done" ? (value?.note ?? "Racing…") : "Both engines run the same algorithm.";
  function startOrStop(event: Event): void {
    const form = fieldsOf(event);
    if (status === "working") return act(stop, "race");
    const workload = form.get("workload") as keyof typeof WORKLOADS;
    const input = workload === "own" ? subjectOf(state) : { problem: state.open.problem };
    act(ask<"race">, "race", { ...input, workload, withScalar: form.has("scalar") });
  }
  return (
    <form id="race" class="card" aria-label="Engines" hidden={state.open.isExercise} onSubmit={startOrStop}>
      <div class="row">
        <button id="run-race" class="primary" onClick={(event) => event.detail > 1 && event.preventDefault()}>
          {status === "working" ? "Stop the race" : "Race wasm against TypeScript"}
        </button>
        <label>
          on{" "}
          <select id="workload" name="workload">
            {optionsOf(WORKLOADS)}
          </select>
        </label>
        <label>
          <input id="with-scalar" name="scalar" type="checkbox" /> also without SIMD
        </label>
      </div>
      <p id="race-note" class="soft" role="status">
        {refusal ? `No race: ${refusal.message}` : note}
      </p>
    </form>
  );
}

export function RaceReport({ state }: Props): VNode | null {
  const { status, value: { results } = {} } = state.results.race ?? {};
  const card = useRef<HTMLElement>(null);
  // While more is to come, the page does not warn that some is missing.
  const html = useMemo(
    () => results && asHtml(report(status === "working" ? { ...results, warnings: [] } : results)),
    [results, status],
  );
  useLayoutEffect(() => {
    const isTyping = document.activeElement?.matches("textarea, [type=number]");
    if (status !== "done" || isTyping) return;
    card.current?.focus({ preventScroll: true });
    card.current?.scrollIntoView();
  }, [status]);
  if (!results || state.open.isExercise) return null;
  const savePage = (): void => download("race.html", asPage(report(results)), "text/html");
  const saveJson = (): void => download("race.json", `${JSON.stringify(results)}\n`, "application/json");
  return (
    <section id="race-results" ref={card} class="card" tabIndex={-1} aria-label="Results of the race">
      <div class="row">
        <Button id="save-race-page" text="Download the report" onClick={savePage} />
        <Button id="save-race-json" text="Download its JSON" onClick={saveJson} />
      </div>
      <div id="race-report" dangerouslySetInnerHTML={{ __html: html ?? "" }} />
    </section>
  );
}
