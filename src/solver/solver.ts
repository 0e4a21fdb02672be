import { ENGINE_CHOICES } from "../engine/choice.js";
import { startEngine } from "../engine/engine.js";
import { hosonagai } from "../hosonagai/index.js";
import { roadBlocks } from "../hosonagai/input/read.js";
import type { RawBytes } from "../input/bytes/bytes.js";
import { bytesFrom, type Source } from "../input/bytes/source.js";
import type { EngineName } from "../kernels.js";
import { shopping } from "../shopping/index.js";
import { storeBlocks } from "../shopping/input/read.js";
import type { WorkerPool } from "../support/worker-pool.js";
import { oneOf } from "../support/options.js";
import { Call, type ProblemSource } from "./call.js";
import { casesOf } from "./cases.js";
import { writeCsv } from "./csv.js";
import { pulled } from "../support/pulled.js";
import { check } from "./check.js";
import { StoreIndexer } from "./indexed-store.js";
import { checkSolverOptions } from "./options.js";
import { problemNamed, type ProblemName } from "../registry/problems.js";
import type { CheckOptions, FrontEndSolver, SolveOptions, Solver, SolverOptions, Verdict } from "./types.js";

/**
 * Starts an engine, and resolves to a solver that serves any number of calls.
 * It rejects with an `EngineError` only if `engine` is `"wasm"`, and wasm cannot run here.
 *
 * @example
 * const fallback = await createSolver({ engine: "ts" });
 * console.log(fallback.engine, (await fallback.solve("hosonagai", "100 3 2 1 1 1 50")).answer); // ts 200
 */
export function createSolver(setup?: SolverOptions): Promise<Solver> {
  return startSolver(setup);
}

/** A pool serves one call at a time, and only a call on a source. */
export async function startSolver(
  setup: SolverOptions = {},
  poolFor?: (engine: EngineName) => WorkerPool | undefined,
): Promise<FrontEndSolver> {
  checkSolverOptions(setup);
  const { engine: choice = "auto", wasm } = setup;
  const engine = await startEngine(oneOf("the engine", choice, ENGINE_CHOICES), wasm);
  const pool = poolFor?.(engine.name);
  const indexer = new StoreIndexer(engine);

  // Shopping has no best effort, so its time limit covers reading as usual.
  const call = (problem: ProblemName, options: SolveOptions = {}): Call =>
    new Call(
      engine,
      problem === "shopping" && options?.bestEffort === true ? { ...options, bestEffort: false } : options,
      pool,
    );
  const input = (problem: ProblemName, source: Source | RawBytes): ProblemSource => ({
    problem,
    bytes: bytesFrom(source),
  });
  const writeTable: FrontEndSolver["writeCsv"] = (name, source, send, options) =>
    writeCsv((own) => call(name, own), input(name, source), options, send);

  return {
    engine: engine.name,
    fallbackReason: engine.fallbackReason,
    solve: (name, source, options) =>
      call(name, options).onSource(input(name, source), (job) => problemNamed(name).solve(job)),
    read: (name, source, options) =>
      call(name, options).onSource(input(name, source), (job) => problemNamed(name).read(job)),
    solveBatch: (name, source, options, takesAtOnce) =>
      call(name, options).onBatch(input(name, source), (job) => casesOf(problemNamed(name), job), takesAtOnce),
    csv(name, source, options = {}) {
      const bytes = bytesFrom(source);
      return pulled((send) => writeTable(name, bytes, (chunk) => send(chunk.slice()), options));
    },
    writeCsv: writeTable,
    check: (name: ProblemName, source: Source | RawBytes, plan: object | Source, options?: CheckOptions) =>
      check(call(name, options), input(name, source), plan, options) as Promise<Verdict>,
    solveShopping: (visit, options) =>
      call("shopping", options).onArrays(storeBlocks(visit, visit), (job) => shopping.solve(job)),
    solveHosonagai: (road, options) =>
      call("hosonagai", options).onArrays(roadBlocks(road), (job) => hosonagai.solve(job)),
    indexStore: (store) => indexer.index(store),
  };
}
