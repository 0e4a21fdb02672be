import { messageOf } from "../support/errors.js";
import { grouped } from "../support/text.js";
import { byId, download } from "./dom.js";
import { MAX_LINK_LENGTH, toFragment } from "./link.js";
import type { Question } from "./protocol.js";
import { Dropped, WorkerClient } from "./worker-client.js";

function say(words: string): void {
  byId("action-note").textContent = words;
}

/** A whole plan can be far longer than the one on show, so it is made only when asked for. */
async function saveJson(worker: WorkerClient, question: Question): Promise<void> {
  say("Writing the plan…");
  try {
    download(`${question.problem}-plan.json`, await worker.call("planJson", question));
    const { trip } = question;
    say(
      trip ? `To check it, put this trip in the input: K D S = ${trip.payments} ${trip.browseTime} ${trip.start}.` : "",
    );
  } catch (error) {
    if (error instanceof Dropped) return;
    say(messageOf(error));
  }
  worker.cancel();
}

async function share({ problem, input, trip }: Question): Promise<void> {
  if (typeof input.content !== "string") return say("A link carries the text in the editor, and cannot carry a file.");
  const fragment = toFragment({ problem, text: input.content, trip });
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

export function wireActions(currentQuestion: () => Question, currentSvg: () => string | undefined): void {
  const worker = new WorkerClient();
  byId("save-json").onclick = () => void saveJson(worker, currentQuestion());
  byId("share").onclick = () => void share(currentQuestion());
  byId("save-svg").onclick = () => {
    download(`${currentQuestion().problem}-plan.svg`, new Blob([currentSvg() ?? ""], { type: "image/svg+xml" }));
  };
}
