import { mean, median, medianInterval, type Interval } from "./statistics.js";
import type { ColdStart, Contestant, Trial, TrialOrder } from "./trial.js";
import type { Workload } from "./workloads.js";

/** The count of rounds is fixed beforehand. Racing on until one engine wins would name false winners. */
export interface Rules {
  rounds: number;
  warmUpMs: number;
  withScalar: boolean;
}

export const LEAST_ROUNDS = 7;
export const USUAL_RULES: Rules = { rounds: LEAST_ROUNDS, warmUpMs: 150, withScalar: false };
export const QUICK_RULES: Rules = { ...USUAL_RULES, warmUpMs: 60 };

/** What one contestant did. docs/benchmark.md describes each field. */
export interface Timing extends ColdStart {
  coldMs: number;
  warmMs: number;
  minMs: number;
  maxMs: number;
  readingMs: number;
  solvingMs: number;
  copyingMs: number | null;
  megabytesPerSecond: number;
  cpuMs: number | null;
  peakMiB: number | null;
  coldSamplesMs: number[];
  warmSamplesMs: number[];
}

/** Each ratio is the time of one contestant's opponent over its own. Above 1, that contestant is the faster. */
export interface Comparison {
  coldRatio: number;
  coldInterval: Interval;
  coldWinner: Contestant | null;
  warmRatio: number;
  warmInterval: Interval;
  warmWinner: Contestant | null;
}

/** Its own comparison is that of wasm against the fallback. */
export interface RaceResult extends Comparison {
  name: string;
  problem: Workload["problem"];
  size?: number;
  bytes: number;
  answer: string;
  /** The warm samples of the contestant that has the fewest. */
  runs: number;
  wasm: Timing;
  ts: Timing;
  scalar?: Timing;
  scalarAgainstTs?: Comparison;
  wasmAgainstScalar?: Comparison;
}

/** An input that is ready to be raced on. */
export interface PreparedWorkload {
  workload: Workload;
  bytes: number;
  /** Runs one trial in a fresh process or worker. */
  runTrial(order: TrialOrder, round: number): Promise<Trial>;
}

type Trials = Record<Contestant, Trial[]>;

function coldMsOf({ cold }: Trial): number {
  return cold.loadingMs + cold.compilingMs + cold.instantiatingMs + cold.firstSolveMs;
}

function warmMsOf({ warm }: Trial): number {
  return median(warm.map(({ totalMs }) => totalMs));
}

/** The parts of the median start. The medians of the parts would not add up to it. */
function middleStart(trials: readonly Trial[]): ColdStart {
  const sorted = [...trials].sort((a, b) => coldMsOf(a) - coldMsOf(b));
  const middle = sorted.slice((sorted.length - 1) >> 1, (sorted.length >> 1) + 1);
  const part = (name: keyof ColdStart): number => mean(middle.map(({ cold }) => cold[name]));
  return {
    loadingMs: part("loadingMs"),
    compilingMs: part("compilingMs"),
    instantiatingMs: part("instantiatingMs"),
    firstSolveMs: part("firstSolveMs"),
  };
}

function summarise(trials: readonly Trial[], bytes: number): Timing {
  const samples = trials.flatMap(({ warm }) => warm);
  const warmSamplesMs = samples.map(({ totalMs }) => totalMs);
  const coldSamplesMs = trials.map(coldMsOf);
  const medianIfKnown = (name: "cpuMs" | "peakMiB" | "copyingMs"): number | null =>
    trials[0][name] === null ? null : median(trials.map((trial) => trial[name] ?? 0));
  return {
    coldMs: median(coldSamplesMs),
    ...middleStart(trials),
    cpuMs: medianIfKnown("cpuMs"),
    peakMiB: medianIfKnown("peakMiB"),
    warmMs: median(warmSamplesMs),
    minMs: Math.min(...warmSamplesMs),
    maxMs: Math.max(...warmSamplesMs),
    readingMs: median(samples.map(({ readingMs }) => readingMs)),
    solvingMs: median(samples.map(({ totalMs, readingMs }) => totalMs - readingMs)),
    copyingMs: medianIfKnown("copyingMs"),
    megabytesPerSecond: bytes / 1000 / median(warmSamplesMs),
    coldSamplesMs,
    warmSamplesMs,
  };
}

/** A round gives one ratio: samples of one process are not independent, and what slows a round slows both sides of it. */
function compare(trials: Trials, contestant: Contestant, opponent: Contestant): Comparison {
  function judge(timeOf: (trial: Trial) => number): [number, Interval, Contestant | null] {
    const ratios = trials[contestant].map((trial, round) => timeOf(trials[opponent][round]) / timeOf(trial));
    const [low, high] = medianInterval(ratios);
    return [median(ratios), [low, high], low > 1 ? contestant : high < 1 ? opponent : null];
  }
  const [coldRatio, coldInterval, coldWinner] = judge(coldMsOf);
  const [warmRatio, warmInterval, warmWinner] = judge(warmMsOf);
  return { coldRatio, coldInterval, coldWinner, warmRatio, warmInterval, warmWinner };
}

async function runRounds(prepared: PreparedWorkload, { rounds, warmUpMs, withScalar }: Rules): Promise<Trials> {
  const { workload } = prepared;
  const trials: Trials = { wasm: [], ts: [], scalar: [] };
  const turns: Contestant[] = withScalar ? ["wasm", "ts", "scalar"] : ["wasm", "ts"];
  // Going first may help or harm, so the order is turned round each time.
  for (let round = 1; round <= rounds; round++, turns.reverse()) {
    for (const contestant of turns) {
      const trial = await prepared.runTrial({ workload, contestant, warmUpMs }, round);
      trials[contestant].push(trial);
      if ((trial.engine === "ts") !== (contestant === "ts"))
        throw new Error(`a run of ${workload.name} was meant for ${contestant}, but ran on ${trial.engine}`);
      const { answer } = trials.wasm[0];
      if (trial.answer !== answer)
        throw new Error(
          `the engines disagree on ${workload.name}: wasm gave ${answer}, then ${contestant} ${trial.answer}`,
        );
    }
  }
  return trials;
}

/** Throws if two answers differ, or the wrong engine ran. */
export async function race(prepared: PreparedWorkload, rules: Rules): Promise<RaceResult> {
  const trials = await runRounds(prepared, rules);
  const { workload, bytes } = prepared;
  const [wasm, ts] = [summarise(trials.wasm, bytes), summarise(trials.ts, bytes)];
  const scalar = rules.withScalar ? summarise(trials.scalar, bytes) : undefined;
  return {
    name: workload.name,
    problem: workload.problem,
    size: workload.size,
    bytes,
    answer: trials.wasm[0].answer,
    runs: Math.min(...[wasm, ts, scalar ?? ts].map(({ warmSamplesMs }) => warmSamplesMs.length)),
    wasm,
    ts,
    ...compare(trials, "wasm", "ts"),
    ...(scalar && {
      scalar,
      scalarAgainstTs: compare(trials, "scalar", "ts"),
      wasmAgainstScalar: compare(trials, "wasm", "scalar"),
    }),
  };
}
