import { productToday } from "../../bench/product.js";
import { race, USUAL_RULES, type PreparedWorkload, type RaceResult } from "../../bench/race.js";
import { collect, type Results, type Setting } from "../../bench/results.js";
import { sweepWorkloads, type GeneratedWorkload, type Workload } from "../../bench/workloads.js";
import { problemNamed } from "../../registry/problems.js";
import { numbersIn } from "../state/boxes.js";
import { CATALOGUES, WORKLOADS } from "../state/examples.js";
import type { Answers, Questions } from "../state/questions.js";
import type { Watch } from "./answering.js";
import { callOnce } from "./worker-client.js";

type Entry = GeneratedWorkload | (Workload & { input: Blob });

function entriesFor({ workload, problem, content, boxes, name }: Questions["race"]): Entry[] {
  if (content !== undefined)
    return [
      {
        name: name ?? `your ${problemNamed(problem).title} input`,
        problem,
        numbers: numbersIn(boxes),
        input: new Blob([content]),
      },
    ];
  const { title, recipe } = CATALOGUES[problem].race;
  return workload === "sweep" ? sweepWorkloads(problem, false) : [{ name: title, problem, recipe }];
}

/** Races the engines, and tells each result as it comes. */
export async function runRace(question: Questions["race"], { signal, tell }: Watch<"race">): Promise<Answers["race"]> {
  const entries = entriesFor(question);
  const rules = { ...USUAL_RULES, withScalar: question.withScalar };
  const setting: Setting = {
    machine: { cpu: "unknown processor", cores: navigator.hardwareConcurrency, platform: navigator.platform },
    runtime: navigator.userAgent,
    command: `the playground's race, on ${WORKLOADS[question.workload]}`,
    ...productToday(),
    host: "worker",
    warmUpMs: rules.warmUpMs,
  };
  const races: RaceResult[] = [];
  let results: Results | undefined;
  for (const entry of entries) {
    const input = "input" in entry ? entry.input : await callOnce("generate", entry, signal);
    const runTrial: PreparedWorkload["runTrial"] = (order, round) => {
      tell({ value: { results, note: `Racing on ${entry.name}, round ${round} of ${rules.rounds}…` } });
      return callOnce("trial", { ...order, input }, signal);
    };
    races.push(await race({ workload: entry, bytes: input.size, runTrial }, rules));
    results = collect(setting, [...races], entries.length);
    tell({ value: { results, note: "Racing…" } });
  }
  const [{ answer, name }] = races;
  const note = races.length > 1 ? "The engines agreed at every size." : `The engines answered ${answer} on ${name}.`;
  return { results, note };
}
