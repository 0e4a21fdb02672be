import { productToday } from "../bench/product.js";
import { race, USUAL_RULES, type PreparedWorkload, type RaceResult, type Rules } from "../bench/race.js";
import { asHtml, asPage } from "../bench/report/html.js";
import { report } from "../bench/report/report.js";
import { collect, type Results, type Setting } from "../bench/results.js";
import type { Trial } from "../bench/trial.js";
import { sweepWorkloads, type GeneratedWorkload, type Workload } from "../bench/workloads.js";
import { messageOf } from "../support/errors.js";
import { byId, download } from "./dom.js";
import { CATALOGUES } from "./examples.js";
import type { Question } from "./protocol.js";
import type { Assignment, TrialOutcome } from "./race-worker.js";
import { NO_WORKER, WorkerClient } from "./worker-client.js";

type Entry = GeneratedWorkload | (Workload & { input: Blob });

function entriesFor(choice: string, { problem, input }: Question): Entry[] {
  if (choice === "sweep") return sweepWorkloads(problem, false);
  if (choice === "own") return [{ name: input.name ?? "this input", problem, input: new Blob([input.content]) }];
  const { title, recipe } = CATALOGUES[problem].race;
  return [{ name: title, problem, recipe }];
}

function settingOf(subject: string, { warmUpMs }: Rules): Setting {
  return {
    machine: { cpu: "unknown processor", cores: navigator.hardwareConcurrency, platform: navigator.platform },
    runtime: navigator.userAgent,
    command: `the playground's race, on ${subject}`,
    ...productToday(),
    host: "worker",
    warmUpMs,
  };
}

async function runInFreshWorker(assignment: Assignment, signal: AbortSignal): Promise<Trial> {
  signal.throwIfAborted();
  const worker = new Worker("race-worker.js");
  try {
    return await new Promise((resolve, reject) => {
      signal.onabort = worker.onerror = () => reject(new Error(NO_WORKER));
      worker.onmessage = ({ data }: MessageEvent<TrialOutcome>) =>
        "failure" in data ? reject(new Error(data.failure)) : resolve(data);
      worker.postMessage(assignment);
    });
  } finally {
    worker.terminate();
  }
}

/** Races the engines, and shows each result as it comes. The same button stops a race, and keeps what is finished. */
export class RacePanel {
  private readonly button = byId("run-race");
  private readonly note = byId("race-note");
  private readonly labels = { button: this.button.textContent, note: this.note.textContent };
  private readonly generator = new WorkerClient();
  private results: Results | undefined;
  private running: AbortController | undefined;

  constructor(currentQuestion: () => Question) {
    this.button.onclick = () => (this.running ? this.stop(this.labels.note) : void this.run(currentQuestion()));
  }

  clear(): void {
    this.results = undefined;
    this.stop(this.labels.note);
    byId("race-report").replaceChildren();
    byId("race-results").hidden = true;
  }

  private stop(note: string | null): void {
    this.running?.abort();
    this.running = undefined;
    this.generator.cancel();
    this.button.textContent = this.labels.button;
    this.note.textContent = note;
    if (this.results) this.show(this.results);
  }

  private show(results: Results): void {
    this.results = results;
    // While more is to come, the page does not warn that some is missing.
    byId("race-report").innerHTML = asHtml(report(this.running ? { ...results, warnings: [] } : results));
    byId("race-results").hidden = false;
    byId("save-race-page").onclick = () =>
      download("race.html", new Blob([asPage(report(results))], { type: "text/html" }));
    byId("save-race-json").onclick = () =>
      download("race.json", new Blob([JSON.stringify(results), "\n"], { type: "application/json" }));
  }

  private async run(question: Question): Promise<void> {
    this.clear();
    const { signal } = (this.running = new AbortController());
    this.button.textContent = "Stop the race";
    this.note.textContent = "Racing…";
    const menu = byId<HTMLSelectElement>("workload");
    const entries = entriesFor(menu.value, question);
    const rules = { ...USUAL_RULES, withScalar: byId<HTMLInputElement>("with-scalar").checked };
    const setting = settingOf(menu.selectedOptions[0].text, rules);
    const races: RaceResult[] = [];
    try {
      for (const entry of entries) {
        races.push(await this.raceOn(entry, rules, signal));
        this.show(collect(setting, races, entries.length));
      }
      const [{ answer, name }] = races;
      this.stop(races.length > 1 ? "The engines agreed at every size." : `The engines answered ${answer} on ${name}.`);
    } catch (error) {
      if (!signal.aborted) this.stop(`No race: ${messageOf(error)}`);
    }
  }

  private async raceOn(entry: Entry, rules: Rules, signal: AbortSignal): Promise<RaceResult> {
    const input = "input" in entry ? entry.input : await this.generator.call("generate", entry);
    const runTrial: PreparedWorkload["runTrial"] = (order, round) => {
      if (!signal.aborted) this.note.textContent = `Racing on ${entry.name}, round ${round} of ${rules.rounds}…`;
      return runInFreshWorker({ ...order, input }, signal);
    };
    return race({ workload: entry, bytes: input.size, runTrial }, rules);
  }
}
