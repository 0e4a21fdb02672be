import { figure } from "../../support/text.js";
import type { Comparison, RaceResult, Timing } from "../race.js";
import type { Column, Table } from "./blocks.js";
import { contestantsOf, nameOf, ratioWithInterval, verdict, type Phase } from "./words.js";

const WORKLOAD: Column = { title: "workload", hasWords: true };
const UNKNOWN = "–";

const ratioColumns = (title: string): Column[] => [{ title }, { title: "verdict", hasWords: true }];

function ratioCells(comparison: Comparison | undefined, phase: Phase): string[] {
  if (!comparison) return [UNKNOWN, UNKNOWN];
  const ratio = ratioWithInterval(comparison[`${phase}Ratio`], comparison[`${phase}Interval`]);
  return [ratio, verdict(comparison[`${phase}Winner`])];
}

export function verdictTable(races: readonly RaceResult[], phase: Phase): Table {
  const contestants = contestantsOf(races[0]);
  const timeCell = (timing: Timing | undefined): string => (timing ? figure(timing[`${phase}Ms`]) : UNKNOWN);
  return {
    kind: "table",
    caption: phase === "cold" ? "Cold: import, start and one solve, in ms" : "Warm: one more solve, in ms",
    columns: [WORKLOAD, ...contestants.map((title) => ({ title })), ...ratioColumns("ts ÷ wasm (95%)")],
    rows: races.map((race) => [
      nameOf(race),
      ...contestants.map((name) => timeCell(race[name])),
      ...ratioCells(race, phase),
    ]),
  };
}

export function creditTable(races: readonly RaceResult[]): Table {
  return {
    kind: "table",
    caption: "Warm: what is owed to wasm (ts ÷ scalar), and what to vectors (scalar ÷ wasm)",
    columns: [WORKLOAD, ...ratioColumns("ts ÷ scalar (95%)"), ...ratioColumns("scalar ÷ wasm (95%)")],
    rows: races.map((race) => [
      nameOf(race),
      ...ratioCells(race.scalarAgainstTs, "warm"),
      ...ratioCells(race.wasmAgainstScalar, "warm"),
    ]),
  };
}

/** A row for each contestant. A column that no row can fill is left out. */
function engineTable(
  caption: string,
  races: readonly RaceResult[],
  cells: Record<string, (timing: Timing) => number | string | null>,
): Table {
  const lines = races.flatMap((race) =>
    contestantsOf(race).map((name, place) => ({
      labels: [place ? "" : nameOf(race), name],
      timing: race[name] as Timing,
    })),
  );
  const known = Object.entries(cells).filter(([, cellOf]) => lines.some(({ timing }) => cellOf(timing) !== null));
  const write = (cell: number | string | null): string => (typeof cell === "number" ? figure(cell) : (cell ?? UNKNOWN));
  return {
    kind: "table",
    caption,
    columns: [WORKLOAD, { title: "engine", hasWords: true }, ...known.map(([title]) => ({ title }))],
    rows: lines.map(({ labels, timing }) => [...labels, ...known.map(([, cellOf]) => write(cellOf(timing)))]),
  };
}

export function coldPartsTable(races: readonly RaceResult[]): Table {
  return engineTable("The parts of a cold start, in ms", races, {
    loading: ({ loadingMs }) => loadingMs,
    compiling: ({ compilingMs }) => compilingMs || null,
    instantiating: ({ instantiatingMs }) => instantiatingMs,
    "first solve": ({ firstSolveMs }) => firstSolveMs,
    "CPU time": ({ cpuMs }) => cpuMs,
    "peak MiB": ({ peakMiB }) => peakMiB,
  });
}

export function warmPartsTable(races: readonly RaceResult[]): Table {
  return engineTable("The parts of a warm solve, in ms", races, {
    reading: ({ readingMs }) => readingMs,
    solving: ({ solvingMs }) => solvingMs,
    copying: ({ copyingMs, warmMs }) => (copyingMs === null ? null : `${((100 * copyingMs) / warmMs).toFixed(1)}%`),
    "MB/s": ({ megabytesPerSecond }) => megabytesPerSecond,
    samples: ({ warmSamplesMs }) => String(warmSamplesMs.length),
  });
}
