// The entry of the worker that solves, draws stores and checks.
import { generate, type Progress } from "../../index.js";
import { Link, type Endpoint } from "../../worker/link.js";
import { LIFE_SIGNS } from "../../worker/thread/life-signs.js";
import { excerpt, proof, read, solve, storeJson } from "./answers.js";
import { check } from "./check.js";
import type { News, PlaygroundCalls } from "./protocol.js";

const REPORT_EVERY_MS = 80;

let lastReport = 0;
let inHand = new AbortController();

function newSignal(): AbortSignal {
  return (inHand = new AbortController()).signal;
}

function onProgress(progress: Progress): void {
  if (performance.now() - lastReport < REPORT_EVERY_MS) return;
  lastReport = performance.now();
  page.tell("tell", { progress });
}

const page: Link<{ tell(news: News): void }> = new Link(globalThis as unknown as Endpoint, {
  ...LIFE_SIGNS,
  solve: (question) => solve(question, { signal: newSignal(), onProgress }, (value) => page.tell("tell", { value })),
  excerpt: (question) => excerpt(question, newSignal()),
  proof: (question) => proof(question, newSignal()),
  check: (question) => check(question, newSignal()),
  read,
  storeJson,
  generate: ({ problem, recipe }) => new Blob([...generate(problem, recipe)]),
  giveUp: () => inHand.abort(),
} satisfies Omit<PlaygroundCalls, "trial">);
