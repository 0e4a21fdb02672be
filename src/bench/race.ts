import type { EngineName } from "../kernels.js";
import type { Sample } from "./trial.js";
import type { Workload } from "./workloads.js";

export interface Timing {
  coldMs: number;
  /** The median of the warm runs, between the quickest and the slowest. */
  warmMs: number;
  minMs: number;
  maxMs: number;
  readingMs: number;
  solvingMs: number;
  megabytesPerSecond: number;
}

export interface RaceResult extends Record<EngineName, Timing> {
  name: string;
  problem: Workload["problem"];
  bytes: number;
  answer: string;
  runs: number;
  /** The fallback's time over wasm's: above 1, wasm is faster. */
  coldRatio: number;
  warmRatio: number;
}

const LEAST_WARM_RUNS = 3;
const MOST_WARM_RUNS = 40;

export function median(values: readonly number[]): number {
  const sorted = [...values].sort((a, b) => a - b);
  return (sorted[(sorted.length - 1) >> 1] + sorted[sorted.length >> 1]) / 2;
}

function summarise([cold, ...warm]: readonly Sample[], bytes: number): Timing {
  const totals = warm.map(({ totalMs }) => totalMs);
  return {
    coldMs: cold.totalMs,
    warmMs: median(totals),
    minMs: Math.min(...totals),
    maxMs: Math.max(...totals),
    readingMs: median(warm.map(({ readingMs }) => readingMs)),
    solvingMs: median(warm.map(({ totalMs, readingMs }) => totalMs - readingMs)),
    megabytesPerSecond: bytes / 1000 / median(totals),
  };
}

/** Samples the engines by turns, swapping who goes first, for about `budgetMs`. Throws if two answers differ, or the wrong engine ran. */
export async function race(
  { name, problem }: Workload,
  bytes: number,
  sample: (engine: EngineName) => Promise<Sample>,
  budgetMs: number,
): Promise<RaceResult> {
  const samples: Record<EngineName, Sample[]> = { wasm: [], ts: [] };
  const deadline = performance.now() + budgetMs;
  for (let run = 0; run <= LEAST_WARM_RUNS || (run <= MOST_WARM_RUNS && performance.now() < deadline); run++) {
    for (const engine of run % 2 ? (["ts", "wasm"] as const) : (["wasm", "ts"] as const)) {
      const taken = await sample(engine);
      if (taken.engine !== engine)
        throw new Error(`a run of ${name} was meant for ${engine}, but ran on ${taken.engine}`);
      samples[engine].push(taken);
      const expected = samples.wasm[0].answer;
      if (taken.answer !== expected)
        throw new Error(`the engines disagree on ${name}: wasm gave ${expected}, then ${engine} ${taken.answer}`);
    }
  }
  const [wasm, ts] = [summarise(samples.wasm, bytes), summarise(samples.ts, bytes)];
  const ratios = { coldRatio: ts.coldMs / wasm.coldMs, warmRatio: ts.warmMs / wasm.warmMs };
  return { name, problem, bytes, answer: samples.wasm[0].answer, runs: samples.wasm.length - 1, wasm, ts, ...ratios };
}
