import { drawSolution } from "../../hosonagai/present/pictures.js";
import { wordsFor } from "../excerpts/road.js";
import type { Questions } from "../state/questions.js";
import type { Answerers } from "./answering.js";
import { download, editable } from "./files.js";
import { runRace } from "./race.js";
import { callOnce, WorkerClient } from "./worker-client.js";

// The worker that solves a store also draws it, as it keeps what the drawings are made from.
const [solver, prover, checker] = [new WorkerClient(), new WorkerClient(), new WorkerClient()];

function afterPaint(): Promise<void> {
  return new Promise((resolve) => requestAnimationFrame(() => setTimeout(resolve)));
}

function roadJson({ problem, outcome: { answer, engine, lowerBound, timetable } }: Questions["json"]): Blob {
  const bounds = lowerBound < answer ? { lowerBound, optimal: false } : {};
  return new Blob([JSON.stringify({ problem, answer, engine, ...bounds, departures: timetable?.departures }), "\n"]);
}

export function linkTo(fragment: string): string {
  return new URL(fragment, location.href).href;
}

export const ANSWERERS: Answerers = {
  generate: async (question, { signal }) =>
    editable(new File([await callOnce("generate", question, signal)], `generated-${question.problem}.txt`)),
  facts: (question, { signal }) => solver.call("read", question, signal),
  solve: (question, { signal, tell }, { width }) => solver.call("solve", { ...question, width }, signal, tell),
  proof: (question, { signal }) => prover.call("proof", question, signal),
  check: (question, { signal }) => checker.call("check", question, signal),
  race: runRace,

  async drawing(question, { signal }) {
    const { timetable, lowerBound = 0, withWords, name, width, from, to } = question;
    // The old picture has been slid into place, and should be seen there before the page is busy.
    if (from !== undefined) await afterPaint();
    signal.throwIfAborted();
    if (!timetable) return solver.call("excerpt", question, signal);
    const shown = { ...timetable, lowerBound };
    const svg = { width, from, to };
    return { svg: drawSolution(shown, { svg, name }), words: withWords ? wordsFor(shown, svg) : "" };
  },

  async json(question, { signal }) {
    const json = question.outcome.timetable ? roadJson(question) : await callOnce("storeJson", question, signal);
    download(`${question.problem}-plan.json`, json, "application/json");
  },

  async copy({ fragment }) {
    try {
      await navigator.clipboard.writeText(linkTo(fragment));
      return { isOnClipboard: true };
    } catch {
      return { isOnClipboard: false };
    }
  },
};
