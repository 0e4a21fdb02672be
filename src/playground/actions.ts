import { messageOf } from "../support/errors.js";
import { grouped } from "../support/text.js";
import { byId, download } from "./dom.js";
import { MAX_LINK_LENGTH, toFragment } from "./link.js";
import type { Outcome, Question } from "./protocol.js";
import type { ResultView } from "./result-view.js";
import { Dropped, WorkerClient } from "./worker-client.js";

function say(words: string): void {
  byId("action-note").textContent = words;
}

/** A store's whole plan can be far longer than what is on show, so it is made only when asked for. */
async function saveJson(worker: WorkerClient, question: Question, outcome: Outcome | undefined): Promise<void> {
  const name = `${question.problem}-plan.json`;
  if (outcome?.timetable) {
    const { answer, engine, lowerBound, timetable } = outcome;
    const bounds = lowerBound < answer ? { lowerBound, optimal: false } : {};
    const plan = { problem: question.problem, answer, engine, ...bounds, departures: timetable.departures };
    return download(name, new Blob([JSON.stringify(plan), "\n"], { type: "application/json" }));
  }
  say("Writing the plan…");
  try {
    download(name, await worker.call("storeJson", question));
    say("");
  } catch (error) {
    if (error instanceof Dropped) return;
    say(messageOf(error));
  }
  worker.cancel();
}

async function share({ problem, input }: Question): Promise<void> {
  if (typeof input.content !== "string") return say("A link carries the text in the editor, and cannot carry a file.");
  const fragment = toFragment({ problem, text: input.content });
  if (fragment.length > MAX_LINK_LENGTH) {
    return say(`This input does not fit in a link, which holds ${grouped(MAX_LINK_LENGTH)} characters.`);
  }
  history.replaceState(null, "", fragment);
  try {
    await navigator.clipboard.writeText(location.href);
    say("Link copied.");
  } catch {
    say("The link is in the address bar.");
  }
}

export function wireActions(currentQuestion: () => Question, view: ResultView): void {
  const worker = new WorkerClient();
  byId("save-json").onclick = () => void saveJson(worker, currentQuestion(), view.outcome);
  byId("share").onclick = () => void share(currentQuestion());
  byId("save-svg").onclick = () => {
    download(`${currentQuestion().problem}-plan.svg`, new Blob([view.viewer.svg ?? ""], { type: "image/svg+xml" }));
  };
}
