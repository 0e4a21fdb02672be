import { messageOf } from "../support/errors.js";
import { byId, download } from "./dom.js";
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

export function wireActions(currentQuestion: () => Question, view: ResultView): void {
  const worker = new WorkerClient();
  byId("save-json").onclick = () => void saveJson(worker, currentQuestion(), view.outcome);
  byId("save-svg").onclick = () => {
    download(
      `${currentQuestion().problem}-plan.svg`,
      new Blob([view.viewer.picture.svg ?? ""], { type: "image/svg+xml" }),
    );
  };
}
