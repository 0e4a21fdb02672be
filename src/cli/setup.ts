import { ENGINE_CHOICES } from "../engine/choice.js";
import type { ProblemName, Progress, SolveOptions } from "../index.js";
import type { EngineName } from "../kernels.js";
import { pooledSolver } from "../solver/pooled.js";
import { engineFor } from "../solver/solver.js";
import type { FrontEndSolver } from "../solver/types.js";
import { Deadline } from "../support/deadline.js";
import { oneOf, wholeOption } from "../support/options.js";
import { printable } from "../support/text.js";
import { MOST_THREADS } from "../support/worker-pool.js";
import type { Arguments } from "./arguments.js";
import { Interrupt } from "./interrupt.js";
import { flush, limitOutput, showStatus, warn } from "./output.js";
import { mayStartThreads } from "./resources.js";
import { isTerminal } from "./system.js";
import { ThreadPool } from "./threads/road/pool.js";
import type { Threading } from "./threads/start.js";
import { storeOptionsFor } from "./store-options.js";

const QUIET_MS = 1000;
const REDRAW_MS = 100;

export const SHARED_HELP = `  --engine auto|wasm|ts   WebAssembly or the TypeScript fallback; auto takes wasm if it can run
  --strict                also refuse values outside the bounds of the Aizu Online Judge, and 2.0 for 2
  --time-limit SECONDS    give up after this long, and exit with 3`;

/**
 * The solver keeps to the time limit itself, and this makes the output keep to it too. A best effort's output has no
 * limit, but must not block, or a second signal could not end it.
 */
export function startClock(args: Arguments): Deadline {
  const limit = new Deadline(args.number("time-limit"));
  const deadline = args.has("best-effort") ? new Deadline() : limit;
  if (args.has("time-limit") || args.has("best-effort")) limitOutput(deadline);
  return deadline;
}

export function threadingFor(args: Arguments, engine: EngineName): Threading {
  const threads = args.has("threads") ? wholeOption("--threads", args.number("threads"), 1, MOST_THREADS) : undefined;
  return { engine, threads };
}

function poolFor(threading: Threading, problem?: ProblemName): ThreadPool | undefined {
  return problem === "hosonagai" && threading.threads !== 1 && mayStartThreads()
    ? new ThreadPool(threading)
    : undefined;
}

export async function solverFor(args: Arguments, problem?: ProblemName): Promise<FrontEndSolver> {
  const engine = await engineFor({ engine: oneOf("--engine", args.text("engine") ?? "auto", ENGINE_CHOICES) });
  const solver = pooledSolver(engine, poolFor(threadingFor(args, engine.name), problem));
  if (solver.fallbackReason) warn(`makespan: using the ts engine: ${printable(solver.fallbackReason)}`);
  return solver;
}

function describeProgress({ stage, done, total, lowerBound, upperBound }: Progress): string {
  if (lowerBound !== undefined) return `${stage}: between ${lowerBound} and ${upperBound}`;
  if (total) return `${stage} ${Math.floor((100 * done) / total)}%`;
  return stage === "reading" ? `reading ${Math.round(done / 1e6)} MB` : `solved ${done} trips`;
}

/** With `onSlow`, solving can be stopped by a signal, as a best effort can. It is called now and then, after the first second. */
export async function optionsFor(args: Arguments, problem: ProblemName, onSlow?: () => void): Promise<SolveOptions> {
  const showsProgress = await isTerminal(2);
  const began = performance.now();
  let nextDraw = began + QUIET_MS;
  const interrupt = problem === "hosonagai" && (onSlow || args.has("best-effort")) ? new Interrupt() : undefined;
  return {
    ...storeOptionsFor(args, problem),
    bestEffort: args.has("best-effort") || undefined,
    signal: interrupt?.signal,
    strict: args.has("strict"),
    timeLimit: args.number("time-limit"),
    onNote: warn,
    onProgress(progress): void {
      interrupt?.arm(progress.stage === "solving");
      if (performance.now() < nextDraw) return;
      nextDraw = performance.now() + REDRAW_MS;
      // The answers before a slow case should not wait for it.
      flush();
      onSlow?.();
      if (showsProgress)
        showStatus(`${describeProgress(progress)}, ${Math.floor((performance.now() - began) / 1000)} s`);
    },
  };
}
