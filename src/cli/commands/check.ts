import type { BoundedVerdict, ProblemName, SolveOptions, Solver, Verdict } from "../../index.js";
import { problemName } from "../../registry/problems.js";
import { pooledSolver } from "../../solver/pooled.js";
import { MOST_PROVEN_MIB, whyNotFaster } from "../../solver/why-not-faster.js";
import type { Deadline } from "../../support/deadline.js";
import { InputError, LimitError, placePrefix, UsageError } from "../../support/errors.js";
import type { Arguments, Command } from "../arguments.js";
import { drawingFor } from "../drawing.js";
import { InputFile } from "../input-file.js";
import { KeptInput } from "../kept-input.js";
import { print, printLines, warn } from "../output.js";
import { DRAWING_FLAGS, DRAWING_HELP, engineFor, optionsFor, SHARED_HELP, startClock, threadingFor } from "../setup.js";
import { STORE_FLAGS, STORE_HELP, storeOptionsFor } from "../store-options.js";

function describeLegal(verdict: (Verdict & { legal: true }) | BoundedVerdict): string {
  const legal = `legal: the plan takes ${verdict.time}`;
  if ("lowerBound" in verdict)
    return `${legal}; the optimum lies between ${verdict.lowerBound} and ${verdict.upperBound}`;
  const { optimum, excess, proven } = verdict;
  if (proven) return `${legal}, and is proven optimal`;
  return `${legal}, ${excess === 0 ? "which is optimal" : `${excess} more than the optimum of ${optimum}`}`;
}

/** Returns the exit status. */
function printVerdict(
  args: Arguments,
  problem: ProblemName,
  plan: InputFile,
  verdict: Verdict | BoundedVerdict,
): number {
  if (args.has("json")) print(`${JSON.stringify({ problem, ...verdict, svg: undefined })}\n`);
  else if (verdict.legal) print(`${describeLegal(verdict)}\n`);
  if (!verdict.legal) warn(placePrefix(plan.name, undefined) + verdict.message);
  return !verdict.legal ? 1 : "lowerBound" in verdict ? 3 : 0;
}

async function printWhyNotFaster(
  solver: Solver,
  problem: ProblemName,
  { chunks }: KeptInput,
  options: SolveOptions,
  { msLeft }: Deadline,
): Promise<void> {
  // The verdict stands, even if the reader of these lines goes away early.
  process.exitCode = 1;
  if (!chunks) return warn(`makespan: no proof is shown for an input of over ${MOST_PROVEN_MIB} MiB`);
  try {
    printLines(await whyNotFaster(solver, problem, chunks, { ...options, timeLimit: Math.max(msLeft, 1) / 1000 }));
  } catch (error) {
    if (!(error instanceof LimitError)) throw error;
    warn(`makespan: no proof is shown: ${error.message}`);
  }
}

export const check: Command = {
  syntax: {
    switches: ["strict", "json", "best-effort"],
    values: ["engine", "time-limit", "threads", ...DRAWING_FLAGS, ...STORE_FLAGS],
    positionals: ["PROBLEM", "INPUT", "PLAN"],
  },

  help: `Usage: makespan check PROBLEM INPUT PLAN [options]

Replays a plan against the rules. It names the first broken rule and exits with 1, or prints the
plan's time and how far that is from the optimum. INPUT or PLAN may be - for standard input.
PLAN is a table as --csv prints it, JSON as --explain --json prints it, a JSON array, or plain numbers:

  shopping    three numbers for each payment: the register, when the shopper joins it,
              and when she pays
  hosonagai   the minute at which each carriage leaves, as in 0 3 7 13

If the JSON has a proof, as hosonagai --proof --json prints it, that is verified in place of running
the solver. If PLAN is a lone number below the answer, this prints why that cannot be reached.

If a limit or a signal comes before a road is solved, the verdict says between which numbers the
optimum lies, and the exit status is 3.

A drawing marks where the plan breaks a rule. If the plan is legal but slow, it shows an optimal
plan below it.

${DRAWING_HELP}
  --json                  print the verdict as JSON
${SHARED_HELP}
${STORE_HELP}
  --threads N             Hosonagai only: find the optimum with up to N threads
  --best-effort           Hosonagai only: if the road will not be solved within --time-limit,
                          spend the time on closer bounds`,

  async run(args) {
    const deadline = startClock(args);
    const [name, ...paths] = args.positionals;
    const problem = problemName(name);
    if (paths.every((path) => path === "-")) throw new UsageError("only one of INPUT and PLAN can be standard input");
    const reading = { mayTimeOut: args.has("time-limit") };
    const [input, plan] = [new KeptInput(paths[0], reading), new InputFile(paths[1], reading)];
    const drawing = drawingFor(args, [input, plan], deadline);
    let news: string | undefined;
    function tellNews(): void {
      if (news)
        warn(`${placePrefix(plan.name, undefined)}${news}; still looking for the optimum, and Ctrl-C gives its bounds`);
      news = undefined;
    }
    const options = {
      ...(await optionsFor(args, problem, tellNews)),
      onLegal: (time: number) => (news = `the plan is legal and takes ${time}`),
      keepsResult: true,
      name: input.name,
      planName: plan.name,
      svg: drawing?.options,
    };
    const engine = await engineFor(args);
    const solver = pooledSolver(engine, threadingFor(args, problem, engine).pool);
    let isTooLow = false;
    let status: number;
    try {
      const verdict = await solver.check(problem, input, plan, { ...options, onTooLow: () => (isTooLow = true) });
      await drawing?.save(verdict.svg);
      status = printVerdict(args, problem, plan, verdict);
    } catch (error) {
      if (!(isTooLow && error instanceof InputError)) throw error;
      warn(error.message);
      status = 1;
    }
    if (isTooLow && !args.has("json"))
      await printWhyNotFaster(solver, problem, input, storeOptionsFor(args, problem), deadline);
    return status;
  },
};
