import { Trial } from "../bench/trial.js";
import { generate, MakespanError, type Progress } from "../index.js";
import { messageOf } from "../support/errors.js";
import { answer, planJson } from "./answers.js";
import type { Calls, Refusal, Reply } from "./protocol.js";

const REPORT_EVERY_MS = 80;

let lastReport = 0;
let trial: Trial | undefined;

function reply(message: Reply): void {
  postMessage(message);
}

function onProgress(progress: Progress): void {
  if (performance.now() - lastReport < REPORT_EVERY_MS) return;
  lastReport = performance.now();
  reply({ progress });
}

const calls: Calls = {
  solve: (question) => answer(question, onProgress),
  planJson: (question) => planJson(question, onProgress),
  generate: ({ problem, recipe }) => Promise.resolve(new Blob([...generate(problem, recipe)])),
  // A racing worker serves one engine and one input.
  sample({ engine, problem, input }) {
    const source = typeof input.content === "string" ? new TextEncoder().encode(input.content) : input.content;
    trial ??= new Trial(engine, { name: input.name ?? "input", problem }, () => source);
    return trial.sample();
  },
};

async function serve({ data }: MessageEvent<{ call: keyof Calls; argument: never }>): Promise<void> {
  try {
    reply({ result: await calls[data.call](data.argument) });
  } catch (error) {
    const { line, readsAs } = error instanceof MakespanError ? error : ({} as Partial<Refusal>);
    reply({ refusal: { message: messageOf(error), line, readsAs } });
  }
}

addEventListener("message", (event) => void serve(event as Parameters<typeof serve>[0]));
