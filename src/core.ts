// The small entry: arrays in, and the answer and its plan as data out, on wasm alone.
import type { WasmSource } from "./engine/choice.js";
import { startWasm, wasmUnavailable } from "./engine/engine.js";
import { answer } from "./hosonagai/answer.js";
import { plainSolutionOf } from "./hosonagai/present/plain-solution.js";
import { presentAsData } from "./shopping/present/plan-builder.js";
import { ArrayCalls, synchronous, type Edition } from "./solver/arrays.js";
import { checkCoreOptions, checkOptions, CHECKED_ON_USE } from "./solver/core-options.js";
import type { ArraySolver, CoreOptions } from "./solver/types.js";

export { EngineError, InputError, LimitError, MakespanError, UsageError } from "./support/errors.js";

export type { HosonagaiSolution, Road } from "./hosonagai/model.js";
export type { Checkout, ShoppingSolution, Store, Trip } from "./shopping/model.js";
export type { CoreOptions } from "./solver/types.js";
export type { Progress } from "./support/task.js";

/** Solves cases of both problems from arrays, synchronously. A refusal is a `MakespanError`. */
export interface CoreSolver extends ArraySolver<CoreOptions> {
  /** This entry has no fallback. */
  readonly engine: "wasm";
}

const CORE: Edition = {
  checkOptions: checkCoreOptions,
  presentTrip: presentAsData,
  answerRoad: (job) => answer(job, plainSolutionOf),
};

/**
 * Starts the wasm engine, and resolves to a solver that serves any number of calls. It rejects with an `EngineError` if
 * wasm cannot run here. The option `wasm` loads makespan.wasm of this version in place of the embedded module.
 */
export async function createSolver(setup: { wasm?: WasmSource } = {}): Promise<CoreSolver> {
  checkOptions(setup, { wasm: CHECKED_ON_USE });
  const engine = await startWasm(setup.wasm).catch((error: unknown) => {
    throw wasmUnavailable(error);
  });
  return { engine: "wasm", ...synchronous(new ArrayCalls(engine, CORE)) };
}
