import type { ProblemName } from "../index.js";
import { PROBLEM_NAMES } from "../registry/problems.js";
import { counted } from "../support/text.js";
import type { RaceResult } from "./race.js";
import { scatter } from "./statistics.js";
import type { Contestant } from "./trial.js";

/** Where and how a benchmark ran. */
export interface Setting {
  machine: { cpu: string; cores: number; platform: string };
  runtime: string;
  version: string;
  /** What built the wasm module. */
  compiler: string;
  command: string;
  date: string;
  /** What each trial ran in. */
  host: "process" | "worker";
  warmUpMs: number;
  /** Gzipped. The library has both engines in it. */
  downloadBytes: Record<Contestant | "library", number>;
}

export interface SizeSweepResult {
  problem: ProblemName;
  points: SizeSweepPoint[];
  coldBreakEven: number | null;
  warmBreakEven: number | null;
}

export type SizeSweepPoint = RaceResult & { size: number };

/** The benchmark's JSON, and all that a report is made from. */
export interface Results extends Setting {
  /** False if it was stopped before its last workload was done. */
  complete: boolean;
  warnings: string[];
  workloads: RaceResult[];
  sweeps?: SizeSweepResult[];
}

const ENOUGH_WARM_SAMPLES = 12;
const MOST_SCATTER = 0.25;

/** The smallest size from which wasm wins at every larger one. */
function breakEven(points: readonly SizeSweepPoint[], verdict: "coldWinner" | "warmWinner"): number | null {
  let first = points.length;
  while (first > 0 && points[first - 1][verdict] === "wasm") first--;
  return points.at(first)?.size ?? null;
}

function sweepsOf(races: readonly RaceResult[]): SizeSweepResult[] {
  return PROBLEM_NAMES.flatMap((problem) => {
    const points = races.filter((race): race is SizeSweepPoint => race.problem === problem && race.size !== undefined);
    const breakEvens = {
      coldBreakEven: breakEven(points, "coldWinner"),
      warmBreakEven: breakEven(points, "warmWinner"),
    };
    return points.length > 0 ? { problem, points, ...breakEvens } : [];
  });
}

function warningsOn(races: readonly RaceResult[]): string[] {
  const warnings = races
    .filter(({ runs }) => runs < ENOUGH_WARM_SAMPLES)
    .map(
      ({ name, runs }) =>
        `A solve of ${name} is so long that it got ${runs} warm samples, and not ${ENOUGH_WARM_SAMPLES} or more.`,
    );
  // Warm times of a tiny input differ from process to process on any machine, so this looks at the cold ones.
  const unsteady = races.filter(({ wasm, ts }) =>
    [wasm, ts].every(({ coldSamplesMs }) => scatter(coldSamplesMs) > MOST_SCATTER),
  );
  if (unsteady.length > 0) {
    warnings.push(
      `Times varied widely from round to round on ${unsteady.length} of ${counted(races.length, "workload")}, so the machine ` +
        "may have been busy. The verdicts still hold, but a quieter machine or more rounds would give narrower intervals.",
    );
  }
  return warnings;
}

/** `races` are the finished ones, of the `planned` count. `warnings` are those that only the front end could notice. */
export function collect(
  setting: Setting,
  races: readonly RaceResult[],
  planned: number,
  warnings: readonly string[] = [],
): Results {
  const complete = races.length === planned;
  const stopped = complete
    ? []
    : [`The benchmark was stopped after ${races.length} of ${counted(planned, "workload")}.`];
  const sweeps = sweepsOf(races);
  return {
    ...setting,
    complete,
    warnings: [...stopped, ...warnings, ...warningsOn(races)],
    workloads: races.filter(({ size }) => size === undefined),
    ...(sweeps.length > 0 && { sweeps }),
  };
}
