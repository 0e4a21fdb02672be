import { ENGINE_CHOICES } from "../engine/choice.js";
import { startWasm, type Engine } from "../engine/engine.js";
import type { ProblemName, Progress, SolveOptions } from "../index.js";
import { Deadline } from "../support/deadline.js";
import { oneOf, wholeOption } from "../support/options.js";
import { printable } from "../support/text.js";
import { MOST_THREADS } from "../support/worker-pool.js";
import type { Arguments } from "./arguments.js";
import { Interrupt } from "./interrupt.js";
import { flush, limitOutput, showStatus, warn } from "./output.js";
import { isTerminal } from "./system.js";
import { ThreadPool } from "./threads/road/pool.js";
import type { Threading } from "./threads/start.js";
import { storeOptionsFor } from "./store-options.js";

const QUIET_SECONDS = 1;
const REDRAW_SECONDS = 0.1;

export const DRAWING_FLAGS = ["svg", "from", "to", "width"];

export const DRAWING_HELP = `  --svg OUT               draw the plan into the SVG file OUT
  --from TIME, --to TIME  show only this stretch of time; either end may be left out
  --width PIXELS          the width of the drawing, from 300 to 10000; 900 by default`;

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

export async function engineFor(args: Arguments): Promise<Engine> {
  const choice = oneOf("--engine", args.text("engine") ?? "auto", ENGINE_CHOICES);
  // The fallback is loaded only if it may be needed. A second try of wasm then gives the reason.
  const wasm = choice === "ts" ? undefined : await startWasm(undefined).catch(() => undefined);
  const engine = wasm ?? (await (await import("../engine/start.js")).startEngine(choice));
  if (engine.fallbackReason) warn(`makespan: using the ts engine: ${printable(engine.fallbackReason)}`);
  return engine;
}

/** Shopping spends its time on reading, and Hosonagai on solving. */
export function threadingFor(
  args: Arguments,
  problem: ProblemName,
  { name }: Engine,
): { reading?: Threading; pool?: ThreadPool } {
  const threads = args.has("threads") ? wholeOption("--threads", args.number("threads"), 1, MOST_THREADS) : undefined;
  if (problem === "shopping") return { reading: { engine: name, threads } };
  return threads === 1 ? {} : { pool: new ThreadPool({ engine: name, threads }) };
}

function describeProgress({ stage, done, total, lowerBound, upperBound }: Progress): string {
  if (lowerBound !== undefined) return `${stage}: between ${lowerBound} and ${upperBound}`;
  if (total) return `${stage} ${Math.floor((100 * done) / total)}%`;
  return stage === "reading" ? `reading ${Math.round(done / 1e6)} MB` : `solved ${done} trips`;
}

/** With `onSlow`, solving can be stopped by a signal, as a best effort can. It is called now and then, after the first second. */
export async function optionsFor(args: Arguments, problem: ProblemName, onSlow?: () => void): Promise<SolveOptions> {
  const showsProgress = await isTerminal(2);
  let nextDraw = QUIET_SECONDS;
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
      if (process.uptime() < nextDraw) return;
      nextDraw = process.uptime() + REDRAW_SECONDS;
      // The answers before a slow case should not wait for it.
      flush();
      onSlow?.();
      if (showsProgress) showStatus(`${describeProgress(progress)}, ${Math.floor(process.uptime())} s`);
    },
  };
}
