import type { VNode } from "preact";
import { useLayoutEffect, useRef } from "preact/hooks";
import { CATALOGUES } from "../state/examples.js";
import { edit, reveal } from "../state/inputs.js";
import { set } from "../state/model.js";
import { Button, useLingering, type Props } from "./parts.js";
import { TextBox } from "./text-box.js";
import { Viewer } from "./viewer.js";

/** The user's own plan, which is checked as it or the input is typed. */
export function CheckCard({ state, act }: Props): VNode {
  const { open, results } = state;
  const { planForm, planHint } = CATALOGUES[open.problem].words;
  const judgement = useLingering(results.check?.value);
  const { refusal } = results.check ?? {};
  const verdict = refusal ? `Cannot check: ${refusal.message}` : (judgement?.verdict ?? (results.check && "Checking…"));
  const title = useRef<HTMLHeadingElement>(null);
  // Both pictures are as wide as this card, which is always on the page.
  useLayoutEffect(() => {
    const measure = (): void =>
      act(set, { width: Math.min(Math.max(300, (title.current?.clientWidth ?? 0) - 2), 10_000) });
    (window.onresize = measure)();
  }, []);

  function showBest(): void {
    act(reveal);
    document.getElementById("result")?.focus();
  }
  return (
    <section id="check" class="card" aria-labelledby="check-title">
      <h2 id="check-title" ref={title}>
        Check my plan
      </h2>
      <label for="own-plan" class="soft">
        {planForm} {!open.isExercise && "Type it, or paste what your program prints, or JSON."}
      </label>
      <TextBox
        id="own-plan"
        rows={3}
        text={open.plan}
        placeholder={planHint}
        onEdit={(plan, replaces) => act(edit, "plan", plan, replaces)}
      />
      <p id="verdict" role="status" class={refusal || judgement?.isBad ? "bad" : ""}>
        {verdict}
      </p>
      <Viewer state={state} act={act} kind="check" picture={judgement} />
      {open.isExercise && <Button id="reveal" text="Show the best plan" onClick={showBest} />}
    </section>
  );
}
