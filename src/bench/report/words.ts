import type { ProblemName } from "../../index.js";
import { problemNamed } from "../../solver/problems.js";
import { counted, figure, printable } from "../../support/text.js";
import type { RaceResult } from "../race.js";
import type { Results, SweepResult } from "../results.js";
import type { Interval } from "../statistics.js";
import { LONG_SOLVE_MS, type Contestant } from "../trial.js";
import { SWEEPS } from "../workloads.js";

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

export function breakEvenSentence(sweep: SweepResult): string {
  const { points, problem } = sweep;
  const sized = (size: number): string => counted(size, SWEEPS[problem].unit);
  const sentence = (phase: Phase): string => {
    const size = sweep[`${phase}BreakEven`];
    if (size === null) return `there is no break-even up to ${sized(points[points.length - 1].size)}`;
    return size === points[0].size
      ? `wasm wins at every size, from ${sized(size)} up`
      : `wasm wins from ${sized(size)} up`;
  };
  return `Cold, ${sentence("cold")}. Warm, ${sentence("warm")}.`;
}

export function downloadSentence({ downloadBytes }: Results): string {
  const [library, wasm, scalar, ts] = (["library", "wasm", "scalar", "ts"] as const).map(
    (part) => `${figure(downloadBytes[part] / 1000)} kB`,
  );
  return `gzipped, wasm is ${wasm}, scalar ${scalar} and ts ${ts}; the library, which has wasm and ts in it, is ${library}`;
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
    "Times are medians. A ratio is the median of the rounds' own ratios, and the range beside it is its 95% confidence interval.",
    "A winner is named only if that interval excludes 1. The engines agreed on every answer.",
  ];
  return sentences.filter(Boolean).join(" ");
}
