import type { ProblemName } from "../../index.js";
import { problemNamed } from "../../registry/problems.js";
import { counted, figure, grouped, printable } from "../../support/text.js";
import type { RaceResult } from "../race.js";
import type { Results, SizeSweepResult } from "../results.js";
import type { Interval } from "../statistics.js";
import { LONG_SOLVE_MS, type Contestant } from "../trial.js";
import { SIZE_SWEEPS } from "../workloads.js";

const LONGEST_NAME = 32;

export type Phase = "cold" | "warm";
export const PHASES: readonly Phase[] = ["cold", "warm"];

/** An end of an interval is not rounded to 1, as the verdict turns on which side of 1 it lies. */
export function ratioWithInterval(ratio: number, interval: Interval): string {
  const ends = interval.map((end) => end.toFixed(end.toFixed(2) === "1.00" ? 3 : 2));
  return `${ratio.toFixed(2)} (${ends.join("–")})`;
}

export function verdict(winner: Contestant | null): string {
  return winner ? `${winner} wins` : "too close to call";
}

export function titleOf(problem: ProblemName): string {
  return problemNamed(problem).title;
}

/** A long path keeps its end, which names the file. */
export function nameOf({ name }: RaceResult, longest = LONGEST_NAME): string {
  const characters = Array.from(printable(name));
  return characters.length > longest ? `…${characters.slice(1 - longest).join("")}` : characters.join("");
}

export function contestantsOf({ scalar }: RaceResult): Contestant[] {
  return scalar ? ["wasm", "scalar", "ts"] : ["wasm", "ts"];
}

function winsIn(races: readonly RaceResult[], phase: Phase): string {
  const wonBy = (winner: Contestant | null): RaceResult[] => races.filter((race) => race[`${phase}Winner`] === winner);
  const share = ({ length }: readonly RaceResult[]): string =>
    races.length > 1 ? ` on ${length} of ${races.length} workloads` : "";
  const clauses = (["wasm", "ts"] as const).flatMap((winner) => {
    const won = wonBy(winner);
    if (won.length === 0) return [];
    const gains = won.map((race) => race[`${phase}Ratio`] ** (winner === "wasm" ? 1 : -1));
    const range = [...new Set([Math.min(...gains), Math.max(...gains)].map((gain) => gain.toFixed(2)))].join(" to ");
    return `${winner} wins${share(won)}, and is ${range} times as fast as ${winner === "wasm" ? "ts" : "wasm"}`;
  });
  const undecided = wonBy(null);
  if (undecided.length > 0) clauses.push(`wasm and ts are too close to call${share(undecided)}`);
  return clauses.join("; ");
}

/** Who wins, and by how much. */
export function headline(races: readonly RaceResult[], phase: Phase): string {
  const when = phase === "cold" ? "On a first solve, start-up included (cold)" : "On a later solve (warm)";
  const time = (engine: "wasm" | "ts"): string => `${figure(races[0][engine][`${phase}Ms`])} ms for ${engine}`;
  const times = races.length === 1 ? ` The median times are ${time("wasm")} and ${time("ts")}.` : "";
  return `${when}, ${winsIn(races, phase)}.${times}`;
}

/** A break-even is known only to lie between two sizes, so the words give both. */
function breakEvenIn(sweep: SizeSweepResult, phase: Phase): string {
  const { points, problem } = sweep;
  const sized = (size: number): string => counted(size, SIZE_SWEEPS[problem].unit);
  const size = sweep[`${phase}BreakEven`];
  if (size === null)
    return `there is no break-even among the sizes run, which end at ${sized(points[points.length - 1].size)}`;
  const below = points.findLast((point) => point.size < size);
  if (!below) return `wasm wins at every size, from ${sized(size)} up`;
  const there = below[`${phase}Winner`] ? "ts wins" : "it is too close to call";
  return `wasm wins from ${sized(size)} up, and at the next size down, ${grouped(below.size)}, ${there}`;
}

export function breakEvenSentence(sweep: SizeSweepResult): string {
  return `${titleOf(sweep.problem)}: cold, ${breakEvenIn(sweep, "cold")}. Warm, ${breakEvenIn(sweep, "warm")}.`;
}

export function sweepInputsSentence({ problem, points }: SizeSweepResult): string {
  const { unit, traits } = SIZE_SWEEPS[problem];
  const isCoarse = points.length > 1 && points[1].size > 3 * points[0].size;
  const hint = isCoarse ? " Without --quick, the sizes are closer together." : "";
  return `The inputs are those of makespan generate ${problem} --${unit}s N, which have ${traits}.${hint}`;
}

/** Where wasm gains, on the longest workload. */
export function reasonSentence(races: readonly RaceResult[]): string {
  const longest = races.reduce((a, b) => (b.ts.warmMs > a.ts.warmMs ? b : a));
  const part = (name: "readingMs" | "solvingMs"): string =>
    `${figure(longest.wasm[name])} ms against ${figure(longest.ts[name])}`;
  const isGzip = longest.wasm.copyingMs === null;
  return (
    `Warm, on ${nameOf(longest)}, wasm reads in ${part("readingMs")}, and solves in ${part("solvingMs")}.` +
    (isGzip
      ? " Reading includes undoing gzip, which is the same JavaScript for both. The unpacked file would show more of the engines."
      : "")
  );
}

export function downloadSentence({ downloadBytes }: Results, first: RaceResult): string {
  const size = (part: Contestant | "library"): string => `${figure(downloadBytes[part] / 1000)} kB`;
  const engines = contestantsOf(first).map((name) => `${size(name)} for ${name}`);
  return `${size("library")} gzipped, with both engines. The hot loops alone are ${engines.join(", ")}.`;
}

export function method({ host, warmUpMs }: Results, first: RaceResult): string {
  const sentences = [
    "The engine wasm is WebAssembly with SIMD, and ts is the same algorithm in TypeScript.",
    first.scalar && "The engine scalar is the same WebAssembly without SIMD.",
    `A workload is run for ${first.wasm.coldSamplesMs.length} rounds. Each round starts a fresh ${host} for each engine, one after another.`,
    "Cold is the time to import the library, create a solver and solve once.",
    host === "worker" &&
      "It includes fetching the library. A browser may reuse code that it has compiled for this page, so a first visit can be slower.",
    `Warm is the time of a solve after ${warmUpMs} ms more of solving, or after a first solve of over ${Math.max(LONG_SOLVE_MS, warmUpMs)} ms.`,
    "On a tiny input, a JavaScript engine may go on speeding up for longer.",
    first.wasm.copyingMs !== null &&
      "Copying is the share of a warm solve that goes on moving the input into wasm memory.",
    "Times are medians. A ratio is the median of the rounds' own ratios, so it need not equal the ratio of the times. The range beside it is its 95% confidence interval.",
    "A winner is named only if that interval excludes 1. The engines agreed on every answer.",
  ];
  return sentences.filter(Boolean).join(" ");
}
