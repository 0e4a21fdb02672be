import type { ProblemName, Solution, SolveOptions } from "../../index.js";
import { METHODS } from "../../problem.js";
import type { FrontEndSolver } from "../../solver/types.js";
import { placePrefix } from "../../support/errors.js";
import { oneOf } from "../../support/options.js";
import type { Arguments, Command } from "../arguments.js";
import { DRAWING_FLAGS, DRAWING_HELP, drawingFor } from "../drawing.js";
import { InputFile } from "../input-file.js";
import { drain, flush, hasRoom, print, warn } from "../output.js";
import { optionsFor, SHARED_HELP, solverFor, startClock, threadingFor } from "../setup.js";
import { WHAT_IF_FLAGS, WHAT_IF_HELP } from "../what-if.js";

const RULES: Record<ProblemName, string> = {
  shopping: `A shopper enters a store and must pay several times. She browses before each payment, then joins
any register's queue. Paying takes her no time, and a customer who joins at the same moment goes
first. This prints the least time from her entry to her last payment. The input is whole numbers:

  registers customers payments browsing-time start-time
  arrival service-time register          (one row for each customer, in order of arrival)`,
  hosonagai: `Carriages drive a one-lane road in the given order, at least a minute apart, each at its own pace
in minutes a km. Two may be level only at a wide spot or the goal, and three only at the goal. This
prints the least time from the first departure to the last arrival. The input is whole numbers:

  the length of the road
  the number of carriages, and then the pace of each
  the number of wide spots, and then the position of each`,
};

const OWN_HELP: Record<ProblemName, string> = {
  shopping: `
${WHAT_IF_HELP}
  --threads N             read a file with N threads; by default a large file gets up to 4
  --method auto|search|sweep
                          two exact methods: search keeps the customers in memory, and sweep does
                          not. auto, the default, sweeps if there are over 100,000 customers`,
  hosonagai: `
  --threads N             solve a long road, a batch or a best effort with up to N threads; by
                          default, work that lasts gets one for each core, as far as memory allows
  --best-effort           if the time limit, a limit on work or a signal stops the solver, use the
                          best timetable found, and give a lower bound on the optimum. The exit
                          status is 3 unless that timetable is proven optimal
  --method auto|search|sweep|branch
                          three exact methods: sweep suits few wide spots, search many, and branch
                          up to 32 carriages on very many. auto, the default, gives them turns`,
};

function headline(solution: Solution, asJson: boolean): string {
  // A bare answer goes through JSON too. As a template, each of a batch's would stay in V8's cache of numerals.
  return `${JSON.stringify(asJson ? { ...solution, svg: undefined } : solution.answer)}\n`;
}

async function printWords(lines: Iterable<string>): Promise<void> {
  print("\n");
  for (const line of lines) if (!print(`${line}\n`)) await drain();
}

/** Says so if the answer is not proven, and returns the exit status. */
function reportProof({ optimal, lowerBound, answer }: Solution, place: string): number {
  if (optimal !== false) return 0;
  flush();
  warn(`${place}this is the best timetable found; the optimum lies between ${lowerBound} and ${answer}`);
  return 3;
}

async function solveBatch(
  solver: FrontEndSolver,
  problem: ProblemName,
  input: InputFile,
  options: SolveOptions,
  asJson: boolean,
): Promise<number> {
  let [status, casesPrinted] = [0, 0];
  function printHeadline(solution: Solution): void {
    casesPrinted++;
    print(headline(solution, asJson));
  }
  function printAtOnce(solution: Solution): boolean {
    if (!hasRoom() || solution.text || solution.optimal === false) return false;
    printHeadline(solution);
    return true;
  }
  for await (const solution of solver.solveBatch(problem, input, options, printAtOnce)) {
    printHeadline(solution);
    if (!hasRoom()) await drain();
    if (solution.text) await printWords(solution.text).then(() => print("\n"));
    if (solution.optimal === false)
      status = reportProof(solution, `${placePrefix(input.name, undefined)}case ${casesPrinted}: `);
  }
  return status;
}

async function run(problem: ProblemName, args: Arguments): Promise<number> {
  const deadline = startClock(args);
  const asJson = args.has("json");
  const solver = await solverFor(args, problem);
  // Only Shopping spends its time on reading.
  const threading = problem === "shopping" ? threadingFor(args, solver.engine) : undefined;
  const input = new InputFile(args.positionals.at(0) ?? "-", { mayTimeOut: args.has("time-limit"), threading });
  const drawing = drawingFor(args, [input], deadline);
  const options = {
    ...(await optionsFor(args, problem)),
    name: input.name,
    method: oneOf("--method", args.text("method") ?? "auto", METHODS[problem]),
    explain: args.has("explain") && asJson,
    text: args.has("explain") && !asJson,
    svg: drawing?.options,
  };
  if (args.has("batch")) return solveBatch(solver, problem, input, options, asJson);
  const solution = await solver.solve(problem, input, options);
  await drawing?.save(solution.svg);
  print(headline(solution, asJson));
  if (solution.text) await printWords(solution.text);
  return reportProof(solution, placePrefix(input.name, undefined));
}

export function solveCommand(problem: ProblemName): Command {
  return {
    syntax: {
      switches: ["batch", "strict", "explain", "json", ...(problem === "hosonagai" ? ["best-effort"] : [])],
      values: [
        "engine",
        ...DRAWING_FLAGS,
        "time-limit",
        "method",
        "threads",
        ...(problem === "shopping" ? WHAT_IF_FLAGS : []),
      ],
      positionals: ["[FILE]"],
    },
    help: `Usage: makespan ${problem} [FILE] [options]

${RULES[problem]}

With no FILE, or with -, it reads standard input.

  --explain               after the answer, print a plan that reaches it
${DRAWING_HELP}
  --json                  print one JSON object for each case
  --batch                 read several cases, with no count before them, and answer each
${SHARED_HELP}${OWN_HELP[problem]}`,
    run: (args) => run(problem, args),
  };
}
