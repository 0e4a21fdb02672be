import type { VNode } from "preact";
import { linkTo } from "../effects/answerers.js";
import { modeOf } from "../state/model.js";
import { copyLink, linkOf, tick } from "../state/sharing.js";
import { Button, type Props } from "./parts.js";

export function SharingCard({ state, act }: Props): VNode {
  const { fragment, obstacle } = linkOf(state);
  const { question, value } = state.results.copy ?? {};
  const isCurrent = question?.fragment === fragment;
  const copied = value?.isOnClipboard ? "Link copied." : "Copy the link from this box.";
  const ticks = state.sharing[modeOf(state)];
  const box = (id: string, name: keyof typeof ticks, label: string): VNode => (
    <label onChange={() => act(tick, name, !ticks[name])}>
      <input id={id} type="checkbox" checked={ticks[name]} /> {label}
    </label>
  );
  return (
    <section id="sharing" class="card" aria-label="Sharing">
      <div class="row">
        <Button id="share" text="Copy link" disabled={!fragment} onClick={() => act(copyLink)} />
        {box("as-exercise", "asExercise", "as an exercise, without the answer")}
        {box("with-plan", "withPlan", "with my plan")}
      </div>
      <p id="share-note" class="soft" role="status">
        {obstacle ?? (value && (isCurrent ? copied : "The link that you copied is out of date, so copy it again."))}
      </p>
      {fragment && isCurrent && <input id="link" readOnly value={linkTo(fragment)} aria-label="The link" />}
    </section>
  );
}
