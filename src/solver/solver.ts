import { ENGINE_CHOICES } from "../engine/choice.js";
import type { Engine } from "../engine/engine.js";
import { startEngine } from "../engine/start.js";
import { roadPlanner } from "../hosonagai/planner.js";
import type { RawBytes } from "../input/bytes/bytes.js";
import { bytesFrom, type Source } from "../input/bytes/source.js";
import { plannerFor } from "../registry/planners.js";
import { problemNamed, type ProblemName } from "../registry/problems.js";
import { presentTrip } from "../shopping/present/solution.js";
import { oneOf } from "../support/options.js";
import { pulled } from "../support/pulled.js";
import type { WorkerPool } from "../support/worker-pool.js";
import { ArrayCalls, synchronous, type Edition } from "./arrays.js";
import { oneByOne } from "./cases.js";
import { check } from "./check.js";
import { writeCsv } from "./csv.js";
import { checkCallOptions, checkSolverOptions, refuseStoreOptions } from "./options.js";
import { SourceCall } from "./source-call.js";
import { sendTrips } from "./trips.js";
import type { CheckOptions, FrontEndSolver, SolveOptions, Solver, SolverOptions, Verdict } from "./types.js";

export const FULL_EDITION: Edition = {
  checkOptions(given) {
    const options = checkCallOptions(given);
    refuseStoreOptions(options);
    return options;
  },
  presentTrip,
  answerRoad: roadPlanner.solve,
};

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

export function engineFor(setup: SolverOptions = {}): Promise<Engine> {
  checkSolverOptions(setup);
  const { engine = "auto", wasm } = setup;
  return startEngine(oneOf("the engine", engine, ENGINE_CHOICES), wasm);
}

export async function startSolver(setup?: SolverOptions): Promise<FrontEndSolver> {
  return solverOn(await engineFor(setup));
}

export function solverOn(engine: Engine, pool?: WorkerPool, casesOf = oneByOne): FrontEndSolver {
  const call = (problem: ProblemName, options: SolveOptions = {}): SourceCall =>
    new SourceCall(engine, problem, options, pool);
  const writeTable: FrontEndSolver["writeCsv"] = (name, source, send, options) =>
    writeCsv((own) => call(name, own), casesOf, bytesFrom(source), options, send);

  return {
    engine: engine.name,
    fallbackReason: engine.fallbackReason,
    solve: (name, source, options) =>
      call(name, options).onSource(bytesFrom(source), (job) => plannerFor(name).solve(job)),
    read: (name, source, options) =>
      call(name, options).onSource(bytesFrom(source), (job) => problemNamed(name).read(job)),
    solveBatch: (name, source, options) =>
      call(name, options).onBatch(bytesFrom(source), (job) => casesOf(plannerFor(name), job)),
    csv(name, source, options = {}) {
      const bytes = bytesFrom(source);
      return pulled((send) => writeTable(name, bytes, (chunk) => send(chunk.slice()), options));
    },
    writeCsv: writeTable,
    trips(source, trips, options = {}) {
      const [store, given] = [bytesFrom(source), Array.isArray(trips) ? trips : bytesFrom(trips as Source)];
      return pulled((send) => sendTrips((own) => call("shopping", own), store, given, options, send));
    },
    check: (name: ProblemName, source: Source | RawBytes, plan: object | Source, options?: CheckOptions) =>
      check(call(name, options), bytesFrom(source), plan, options) as Promise<Verdict>,
    ...synchronous(new ArrayCalls(engine, FULL_EDITION)),
  };
}
