import { race, type RaceResult } from "../bench/race.js";
import { figure, verdict, warmVerdict } from "../bench/report.js";
import type { EngineName } from "../kernels.js";
import { messageOf } from "../support/errors.js";
import { byId, make } from "./dom.js";
import { CATALOGUES } from "./examples.js";
import type { Question } from "./protocol.js";
import { Dropped, WorkerClient } from "./worker-client.js";

const BUDGET_MS = 1500;
const MEANINGFUL_MS = 10;
const ENGINES = ["wasm", "ts"] as const;

function bars(
  result: RaceResult,
  partsOf: (engine: EngineName) => Record<string, number>,
  total: "warmMs" | "coldMs",
): Node[] {
  const longest = Math.max(result.wasm[total], result.ts[total]);
  return ENGINES.flatMap((engine) => {
    const parts = Object.entries(partsOf(engine)).map(([kind, milliseconds]) => {
      const part = make("span", kind);
      part.style.width = `${(100 * milliseconds) / longest}%`;
      part.title = `${kind}: ${figure(milliseconds)} ms`;
      return part;
    });
    return [
      make("span", "", engine),
      make("div", "bar", ...parts),
      make("span", "", `${figure(result[engine][total])} ms`),
    ];
  });
}

function chart(result: RaceResult): Node[] {
  const key = make("p", "soft", make("i", "swatch reading"), "reading", make("i", "swatch solving"), "solving");
  return [
    make("p", "", `Warm: ${warmVerdict(result)}`),
    ...bars(result, (engine) => ({ reading: result[engine].readingMs, solving: result[engine].solvingMs }), "warmMs"),
    key,
    make("p", "", `First run: ${verdict(result.coldRatio)}`),
    ...bars(result, (engine) => ({ cold: result[engine].coldMs }), "coldMs"),
  ];
}

/** Races the engines, each in a worker of its own. The same button stops a race. */
export class RacePanel {
  private readonly button = byId("run-race");
  private readonly note = byId("race-note");
  private readonly labels = { button: this.button.textContent, note: this.note.textContent };
  private workers: Record<EngineName | "generator", WorkerClient> | undefined;

  constructor(currentQuestion: () => Question) {
    this.button.onclick = () => (this.workers ? this.clear() : void this.run(currentQuestion()));
  }

  clear(): void {
    this.stop();
    this.note.textContent = this.labels.note;
    byId("race-chart").replaceChildren();
  }

  private stop(): void {
    for (const worker of Object.values(this.workers ?? {})) worker.cancel();
    this.workers = undefined;
    this.button.textContent = this.labels.button;
  }

  private async run(question: Question): Promise<void> {
    this.clear();
    const workers = (this.workers = {
      wasm: new WorkerClient(),
      ts: new WorkerClient(),
      generator: new WorkerClient(),
    });
    const { problem } = question;
    const { title, recipe } = CATALOGUES[problem].race;
    const isOwn = byId<HTMLSelectElement>("workload").value === "own";
    this.button.textContent = "Stop the race";
    this.note.textContent = "Racing…";
    try {
      const generate = async (): Promise<File> =>
        new File([await workers.generator.call("generate", { problem, recipe })], title);
      const input = isOwn ? question.input : { content: await generate() };
      const bytes = new Blob([input.content]).size;
      const result = await race(
        { name: title, problem },
        bytes,
        (engine) => workers[engine].call("sample", { ...question, input, engine }),
        BUDGET_MS,
      );
      const caveat = result.ts.warmMs < MEANINGFUL_MS ? " This input is too small for the times to mean much." : "";
      const method = `Times cover reading and solving. Warm is the median of ${result.runs} runs; the first also starts the engine.`;
      this.note.textContent = `Both answered ${result.answer} on ${isOwn ? "this input" : title}. ${method}${caveat}`;
      byId("race-chart").replaceChildren(...chart(result));
    } catch (error) {
      if (error instanceof Dropped) return;
      this.note.textContent = `No race: ${messageOf(error)}`;
    }
    this.stop();
  }
}
