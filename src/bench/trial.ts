// A trial is all that one fresh process or worker measures. This file imports no code of the library, so that loading
// the library is part of what it times.
import type * as Library from "../index.js";
import type { EngineName } from "../kernels.js";
import { timeCopying } from "./copying.js";
import type { Workload } from "./workloads.js";

/** `scalar` is the wasm engine, with the module that has no SIMD. */
export type Contestant = EngineName | "scalar";

export interface TrialOrder {
  workload: Workload;
  contestant: Contestant;
  warmUpMs: number;
}

/** A stream is slower than either engine, so an input of up to this size is brought into memory before any clock starts. */
export const MOST_BYTES_IN_MEMORY = 2 ** 28;

/** What differs between Node and a browser. */
export interface TrialHost {
  bytes: number;
  open(): Library.Source;
  /** The input, or the start of one that is not in memory. */
  sampleBytes(): Promise<Uint8Array>;
  importLibrary(): Promise<Pick<typeof Library, "createSolver">>;
  readScalarModule(): Promise<Uint8Array>;
  /** A browser tells neither of these. */
  cpuMs?(): number;
  peakMiB?(): number;
}

export interface ColdStart {
  loadingMs: number;
  compilingMs: number;
  instantiatingMs: number;
  firstSolveMs: number;
}

export interface WarmSample {
  totalMs: number;
  readingMs: number;
}

export interface Trial {
  /** The engine that did the work. */
  engine: EngineName;
  /** The answer, or a digest of a batch's answers. */
  answer: string;
  cold: ColdStart;
  /** These two are those of the cold start. */
  cpuMs: number | null;
  peakMiB: number | null;
  warm: WarmSample[];
  copyingMs: number | null;
}

/** A first solve that takes this long is warm-up enough. */
export const LONG_SOLVE_MS = 300;
/** After one that takes this long, there is only one warm sample. */
export const VERY_LONG_SOLVE_MS = 3000;
// Browsers blur their clocks, so a sample repeats a quick solve until it has taken this long.
const SHORTEST_SAMPLE_MS = 15;

/** Compiling is the only step of `createSolver` that the runtime does, so it can be timed from outside the library. */
async function withCompileTime<Result>(work: () => Promise<Result>): Promise<[Result, number]> {
  if (typeof WebAssembly !== "object") return [await work(), 0];
  const { compile } = WebAssembly;
  let compilingMs = 0;
  WebAssembly.compile = async (bytes) => {
    const began = performance.now();
    const module = await compile(bytes);
    compilingMs += performance.now() - began;
    return module;
  };
  try {
    return [await work(), compilingMs];
  } finally {
    WebAssembly.compile = compile;
  }
}

async function answerOf(
  solver: Library.Solver,
  { name, problem, batch, method, numbers }: Workload,
  source: Library.Source,
  onRead?: (milliseconds: number) => void,
): Promise<string> {
  const options = { name, method, onRead, ...numbers };
  if (!batch) return String((await solver.solve(problem, source, options)).answer);
  let [cases, digest] = [0, 0];
  for await (const { answer } of solver.solveBatch(problem, source, options)) {
    cases++;
    digest = Math.imul(digest ^ answer, 0x01000193) ^ (answer / 2 ** 32);
  }
  return `${cases} answers, digest ${(digest >>> 0).toString(16)}`;
}

async function startCold(
  { workload, contestant }: TrialOrder,
  host: TrialHost,
): Promise<{ solver: Library.Solver; answer: string; cold: ColdStart }> {
  const began = performance.now();
  const { createSolver } = await host.importLibrary();
  const wasm = contestant === "scalar" ? await host.readScalarModule() : undefined;
  const loaded = performance.now();
  const engine = contestant === "ts" ? "ts" : "wasm";
  const [solver, compilingMs] = await withCompileTime(() => createSolver({ engine, wasm }));
  const created = performance.now();
  const answer = await answerOf(solver, workload, host.open());
  const firstSolveMs = performance.now() - created;
  const instantiatingMs = created - loaded - compilingMs;
  return { solver, answer, cold: { loadingMs: loaded - began, compilingMs, instantiatingMs, firstSolveMs } };
}

export async function runTrial(order: TrialOrder, host: TrialHost): Promise<Trial> {
  const cpuBefore = host.cpuMs?.() ?? 0;
  const { solver, answer, cold } = await startCold(order, host);
  const cpuMs = host.cpuMs ? host.cpuMs() - cpuBefore : null;
  const peakMiB = host.peakMiB?.() ?? null;

  /** The mean of as many solves as it takes to fill this time. */
  async function solveFor(leastMs: number): Promise<WarmSample> {
    let readingMs = 0;
    const onRead = (milliseconds: number): number => (readingMs += milliseconds);
    for (let solves = 1, began = performance.now(); ; solves++) {
      const again = await answerOf(solver, order.workload, host.open(), onRead);
      if (again !== answer) throw new Error(`${order.contestant} gave ${answer}, and then ${again}`);
      const totalMs = performance.now() - began;
      if (totalMs >= leastMs) return { totalMs: totalMs / solves, readingMs: readingMs / solves };
    }
  }

  if (cold.firstSolveMs < Math.max(LONG_SOLVE_MS, order.warmUpMs)) await solveFor(order.warmUpMs);
  const warm = [await solveFor(SHORTEST_SAMPLE_MS)];
  if (cold.firstSolveMs < VERY_LONG_SOLVE_MS) warm.push(await solveFor(SHORTEST_SAMPLE_MS));
  const copyingMs = solver.engine === "wasm" ? timeCopying(await host.sampleBytes(), host.bytes) : null;
  return { engine: solver.engine, answer, cold, cpuMs, peakMiB, warm, copyingMs };
}
