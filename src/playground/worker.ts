import { generate, MakespanError, type Progress } from "../index.js";
import { messageOf } from "../support/errors.js";
import { answer, check, drawEmpty, excerptStore, read, storeJson } from "./answers.js";
import { GIVE_UP, type Calls, type Refusal, type Reply } from "./protocol.js";

const REPORT_EVERY_MS = 80;

/** In place of advice that names the command line. */
const PAGE_ADVICE: Record<string, string | undefined> = {
  TOO_MANY_NUMBERS: "this page takes one case at a time, without its expected output",
  BINARY_INPUT: "unpack it or save it as text first",
  BAD_PLAN: "plain numbers will do",
};

let lastReport = 0;
let inHand = new AbortController();

function reply(message: Reply): void {
  postMessage(message);
}

function onProgress(progress: Progress): void {
  if (performance.now() - lastReport < REPORT_EVERY_MS) return;
  lastReport = performance.now();
  reply({ progress });
}

const calls: Calls = {
  solve: (question) => answer(question, { signal: inHand.signal, onProgress }, (best) => reply({ best })),
  excerptStore: (question) => excerptStore(question, { signal: inHand.signal }),
  read,
  drawEmpty,
  storeJson,
  check,
  generate: ({ problem, recipe }) => Promise.resolve(new Blob([...generate(problem, recipe)])),
};

async function serve({ data }: MessageEvent<{ call: keyof Calls; argument: never } | typeof GIVE_UP>): Promise<void> {
  if (data === GIVE_UP) return inHand.abort();
  inHand = new AbortController();
  try {
    reply({ result: await calls[data.call](data.argument) });
  } catch (error) {
    reply({ refusal: refusalOf(error) });
  }
}

function refusalOf(error: unknown): Refusal {
  if (!(error instanceof MakespanError)) return { message: messageOf(error) };
  const { message, advice, line, readsAs } = error;
  const own = PAGE_ADVICE[(error as MakespanError).code];
  return { message: advice ? message.replace(`; ${advice}`, own ? `; ${own}` : "") : message, line, readsAs };
}

addEventListener("message", (event) => void serve(event as Parameters<typeof serve>[0]));
