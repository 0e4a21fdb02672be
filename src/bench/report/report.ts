import { PROBLEM_NAMES } from "../../registry/problems.js";
import { counted } from "../../support/text.js";
import type { RaceResult } from "../race.js";
import type { Results, SizeSweepResult } from "../results.js";
import type { Block } from "./blocks.js";
import { ratioChart, sweepChart } from "./charts.js";
import { coldPartsTable, creditTable, verdictTable, warmPartsTable } from "./tables.js";
import {
  breakEvenSentence,
  downloadSentence,
  headline,
  method,
  PHASES,
  reasonSentence,
  sweepInputsSentence,
  titleOf,
} from "./words.js";

const paragraph = (text: string): Block => ({ kind: "paragraph", text });

function facts(results: Results, first: RaceResult): Block {
  const { machine, runtime, version, compiler, date, command } = results;
  return {
    kind: "facts",
    facts: [
      ["Machine", `${machine.cpu}, ${counted(machine.cores, "core")}, ${machine.platform}`],
      ["Runtime", runtime],
      ["Version", `makespan ${version}, built with ${compiler}, run on ${date}`],
      ["Command", command],
      ["Download", downloadSentence(results, first)],
    ],
  };
}

function verdicts(races: readonly RaceResult[], sweep: SizeSweepResult | undefined): Block[] {
  return [
    { kind: "heading", text: titleOf(races[0].problem) },
    ...(sweep ? [paragraph(sweepInputsSentence(sweep))] : []),
    paragraph(reasonSentence(races)),
    { kind: "figures", svgs: [...(sweep ? [sweepChart(sweep)] : []), ratioChart(races)] },
    ...PHASES.map((phase) => verdictTable(races, phase)),
    ...(races[0].scalar ? [creditTable(races)] : []),
  ];
}

function parts(races: readonly RaceResult[]): Block[] {
  const heading: Block = { kind: "heading", text: `${titleOf(races[0].problem)}: where the time goes` };
  return [heading, coldPartsTable(races), warmPartsTable(races)];
}

/** `results` must have a finished race. A brief report leaves out the parts of each time. */
export function report(results: Results, { isBrief = false } = {}): Block[] {
  const { workloads, sweeps = [], warnings } = results;
  const races = [...workloads, ...sweeps.flatMap(({ points }) => points)];
  const groups = PROBLEM_NAMES.map((name) => races.filter(({ problem }) => problem === name)).filter(
    ({ length }) => length > 0,
  );
  const sweepOf = ([first]: readonly RaceResult[]): SizeSweepResult | undefined =>
    sweeps.find(({ problem }) => problem === first.problem);
  return [
    ...PHASES.map((phase) => paragraph(headline(races, phase))),
    ...sweeps.map(breakEvenSentence).map(paragraph),
    ...warnings.map((text): Block => ({ kind: "warning", text })),
    ...groups.flatMap((group) => verdicts(group, sweepOf(group))),
    ...(isBrief
      ? [paragraph("--html and --json also give the parts of each time, the CPU time and the memory.")]
      : groups.flatMap(parts)),
    { kind: "heading", text: "Method" },
    facts(results, races[0]),
    paragraph(method(results, races[0])),
  ];
}
