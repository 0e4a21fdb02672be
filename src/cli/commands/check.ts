import { UsageError, type BoundedVerdict, type Verdict } from "../../index.js";
import { problemName } from "../../registry/problems.js";
import { placePrefix } from "../../support/errors.js";
import type { Command } from "../arguments.js";
import { DRAWING_FLAGS, DRAWING_HELP, drawingFor } from "../drawing.js";
import { InputFile } from "../input-file.js";
import { print, warn } from "../output.js";
import { optionsFor, SHARED_HELP, solverFor, startClock } from "../setup.js";
import { WHAT_IF_FLAGS, WHAT_IF_HELP } from "../what-if.js";

function describeLegal(verdict: (Verdict & { legal: true }) | BoundedVerdict): string {
  const legal = `legal: the plan takes ${verdict.time}`;
  if ("lowerBound" in verdict)
    return `${legal}; the optimum lies between ${verdict.lowerBound} and ${verdict.upperBound}`;
  const { optimum, excess } = verdict;
  return `${legal}, ${excess === 0 ? "which is optimal" : `${excess} more than the optimum of ${optimum}`}`;
}

export const check: Command = {
  syntax: {
    switches: ["strict", "json", "best-effort"],
    values: ["engine", "time-limit", "threads", ...DRAWING_FLAGS, ...WHAT_IF_FLAGS],
    positionals: ["PROBLEM", "INPUT", "PLAN"],
  },

  help: `Usage: makespan check PROBLEM INPUT PLAN [options]

Replays a plan against the rules. It names the first broken rule and exits with 1, or prints the
plan's time and how far that is from the optimum. INPUT or PLAN may be - for standard input.
PLAN is a table as --csv prints it, JSON as --explain --json prints it, a JSON array, or plain numbers:

  shopping    three numbers for each payment: the register, when the shopper joins it,
              and when she pays
  hosonagai   the minute at which each carriage leaves, as in 0 3 7 13

A drawing marks where the plan breaks a rule. If the plan is legal but slow, it shows an optimal
plan below it.

${DRAWING_HELP}
  --json                  print the verdict as JSON
${SHARED_HELP}
${WHAT_IF_HELP}
  --threads N             Hosonagai only: find the optimum with up to N threads
  --best-effort           Hosonagai only: if the road is not solved in time, say between which
                          numbers the optimum lies, and exit with 3`,

  async run(args) {
    const deadline = startClock(args);
    const [name, ...paths] = args.positionals;
    const problem = problemName(name);
    if (paths.every((path) => path === "-")) throw new UsageError("only one of INPUT and PLAN can be standard input");
    const [input, plan] = paths.map((path) => new InputFile(path, { mayTimeOut: args.has("time-limit") }));
    const drawing = drawingFor(args, [input, plan], deadline);
    const options = {
      ...(await optionsFor(args, problem)),
      name: input.name,
      planName: plan.name,
      svg: drawing?.options,
    };
    const verdict: Verdict | BoundedVerdict = await (
      await solverFor(args, problem)
    ).check(problem, input, plan, options);
    await drawing?.save(verdict.svg);
    if (args.has("json")) print(`${JSON.stringify({ problem, ...verdict, svg: undefined })}\n`);
    else if (verdict.legal) print(`${describeLegal(verdict)}\n`);
    if (!verdict.legal) warn(placePrefix(plan.name, undefined) + verdict.message);
    return !verdict.legal ? 1 : "lowerBound" in verdict ? 3 : 0;
  },
};
