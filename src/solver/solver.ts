import { ENGINE_CHOICES } from "../engine/choice.js";
import { startEngine, type Engine } from "../engine/engine.js";
import { hosonagai } from "../hosonagai/index.js";
import { roadBlocks } from "../hosonagai/read.js";
import type { Block } from "../input/model-numbers.js";
import type { Source } from "../input/source.js";
import type { Job } from "../problem.js";
import { shopping } from "../shopping/index.js";
import { buildIndex, solveTrip } from "../shopping/indexed.js";
import type { Store } from "../shopping/model.js";
import { headerBlocks, storeBlocks } from "../shopping/read.js";
import { LimitError } from "../support/errors.js";
import { oneOf } from "../support/options.js";
import type { Task } from "../support/task.js";
import { check } from "./check.js";
import { checkSolverOptions } from "./options.js";
import { problemName, problemNamed, type ProblemName, type Solutions } from "./problems.js";
import { runOnModel, runOnText, startRunner, TextSession } from "./session.js";
import type { IndexedStore, SolveOptions, Solver, SolverOptions } from "./types.js";

export async function createSolver(setup: SolverOptions = {}): Promise<Solver> {
  checkSolverOptions(setup);
  const { engine: choice = "auto", wasm } = setup;
  const engine = await startEngine(oneOf("the engine", choice, ENGINE_CHOICES), wasm);

  const onText = async <Result>(
    name: ProblemName,
    source: Source,
    options: SolveOptions,
    work: (job: Job) => Task<Result>,
  ): Promise<Result> =>
    runOnText(startRunner(options), new TextSession(engine, problemName(name), source, options), work);

  return {
    engine: engine.name,
    fallbackReason: engine.fallbackReason,
    solve: (name, source, options = {}) => onText(name, source, options, (job) => problemNamed(name).solve(job)),
    read: (name, source, options = {}) => onText(name, source, options, (job) => problemNamed(name).read(job)),
    solveBatch: (name, source, options = {}) => solveBatch(engine, name, source, options),
    check: (name, source, plan, options = {}) => check(engine, name, source, plan, options),
    solveShopping: (input, options = {}) =>
      onModel(engine, storeBlocks(input, input), options, (job) => shopping.solve(job)),
    solveHosonagai: (road, options = {}) => onModel(engine, roadBlocks(road), options, (job) => hosonagai.solve(job)),
    indexStore: (store) => indexStore(engine, store),
  };
}

function onModel<Result>(
  engine: Engine,
  blocks: Block[],
  options: SolveOptions,
  work: (job: Job) => Task<Result>,
): Result {
  const kernels = engine.borrow();
  let isSound = true;
  try {
    return runOnModel(engine, kernels, blocks, options, work);
  } catch (error) {
    isSound = !(error instanceof LimitError && error.code === "OUT_OF_MEMORY");
    throw error;
  } finally {
    if (isSound) engine.giveBack(kernels);
  }
}

async function* solveBatch<Name extends ProblemName>(
  engine: Engine,
  name: Name,
  source: Source,
  options: SolveOptions,
): AsyncGenerator<Solutions[Name], void> {
  const problem = problemNamed(name);
  const runner = startRunner(options);
  const session = new TextSession(engine, problemName(name), source, options);
  const { job } = session;
  job.input.isBatch = true;
  let caseNumber = 1;
  try {
    do {
      yield runner.run(problem.solve(job));
      caseNumber++;
    } while (job.input.available > 0 || (await runner.run(job.input.hasMore())));
  } catch (error) {
    throw await session.refusal(error, caseNumber);
  } finally {
    session.close();
  }
}

/** The store keeps its kernels for good, and they are freed with it. */
function indexStore(engine: Engine, store: Store): IndexedStore {
  const blocks = storeBlocks(store, { payments: 0, browseTime: 0, start: 0 });
  const kernels = engine.borrow();
  const index = runOnModel(engine, kernels, blocks, {}, buildIndex);
  const { registerCount, customerCount } = index.header;
  return {
    trip: (trip, options = {}) =>
      runOnModel(engine, kernels, headerBlocks(registerCount, customerCount, trip), options, (job) =>
        solveTrip(job, index),
      ),
  };
}
