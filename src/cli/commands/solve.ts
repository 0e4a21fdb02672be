import { InputError, LimitError, UsageError, type ProblemName } from "../../index.js";
import { METHODS } from "../../problem.js";
import { problemNamed } from "../../registry/problems.js";
import { nextTurn } from "../../support/event-loop.js";
import { oneOf } from "../../support/options.js";
import { printAnswers } from "../answers.js";
import type { Arguments, Command } from "../arguments.js";
import { TablePrinter } from "../csv.js";
import { DRAWING_FLAGS, DRAWING_HELP, drawingFor } from "../drawing.js";
import { describeFailure } from "../failure.js";
import { InputFile, inputFiles } from "../input-file.js";
import { drain, warn } from "../output.js";
import { optionsFor, SHARED_HELP, solverFor, startClock, threadingFor } from "../setup.js";
import { STORE_FLAGS, STORE_HELP } from "../store-options.js";
import { printTrips, refuseBesideTrips, TRIPS_HELP } from "../trips.js";

const RULES: Record<ProblemName, string> = {
  shopping: `A shopper enters a store and must pay several times. She browses before each payment, then joins
any register's queue. Paying takes her no time, and a customer who joins at the same moment goes
first. This prints the least time from her entry to her last payment. The input is whole numbers:

  registers customers payments browsing-time start-time
  arrival service-time register          (one row for each customer, in order of arrival)

It may also be a table, such as a CSV file with a row of names and no first line of numbers.`,
  hosonagai: `Carriages drive a one-lane road in the given order, at least a minute apart, each at its own pace
in minutes a km. Two may be level only at a wide spot or the goal, and three only at the goal. This
prints the least time from the first departure to the last arrival. The input is whole numbers:

  the length of the road
  the number of carriages, and then the pace of each
  the number of wide spots, and then the position of each`,
};

const OWN_HELP: Record<ProblemName, string> = {
  shopping: `
${STORE_HELP}
${TRIPS_HELP}
  --threads N             read a file with N threads; by default a large file gets up to 4
  --method auto|search|sweep
                          two exact methods: search keeps the customers in memory, and sweep does
                          not. auto, the default, sweeps if there are over 100,000 customers`,
  hosonagai: `
  --proof                 after the answer, print why no timetable is faster; with --json, add a
                          proof that check verifies. It takes up to 32 carriages
  --threads N             solve a long road, a batch or a best effort with up to N threads; by
                          default, work that lasts gets one for each core, as far as memory allows
  --best-effort           if the time limit, a limit on work or a signal stops the solver, use the
                          best timetable found, and give a lower bound on the optimum. The exit
                          status is 3 unless that timetable is proven optimal
  --method auto|search|sweep|branch
                          three exact methods: sweep suits few wide spots, search many, and branch
                          up to 32 carriages on very many. auto, the default, gives them turns`,
};

/** Answers each file as a run of its own would, and resolves to the highest exit status. */
async function answerEach(
  args: Arguments,
  inputs: readonly InputFile[],
  answer: (input: InputFile) => Promise<number>,
): Promise<number> {
  let highest = 0;
  for (const input of inputs) {
    startClock(args);
    try {
      highest = Math.max(highest, await answer(input));
    } catch (error) {
      if (!(error instanceof InputError || error instanceof LimitError)) throw error;
      await drain();
      const { line, status } = describeFailure(error);
      warn(line);
      highest = Math.max(highest, status);
    }
    process.exitCode = highest;
    // The threads that read a file let go of it only when the event loop hears that they have ended.
    await nextTurn();
  }
  return highest;
}

function refuseClashes(args: Arguments): void {
  if (args.has("trips")) refuseBesideTrips(args);
  if (args.positionals.length > 1 && args.has("svg"))
    throw new UsageError("--svg draws one case, so it cannot go with several files");
  const rival = ["explain", "proof", "json"].find((flag) => args.has(flag));
  if (rival && args.has("csv"))
    throw new UsageError(`--csv prints nothing but a table, so it cannot go with --${rival}`);
  if (args.has("proof") && args.has("best-effort")) throw new UsageError("--proof cannot go with --best-effort");
  const stray = ["from", "to"].find((flag) => args.has(flag));
  if (stray && !args.has("svg") && !args.has("csv")) throw new UsageError(`--${stray} goes with --svg or --csv`);
}

async function run(problem: ProblemName, args: Arguments): Promise<number> {
  const deadline = startClock(args);
  refuseClashes(args);
  const asJson = args.has("json");
  const solver = await solverFor(args, problem);
  // Only Shopping spends its time on reading.
  const threading = problem === "shopping" ? threadingFor(args, solver.engine) : undefined;
  const mayTimeOut = args.has("time-limit");
  const inputs = inputFiles(args.positionals, { mayTimeOut, threading });
  const namesFiles = inputs.length > 1;
  const drawing = drawingFor(args, inputs, deadline);
  const method = oneOf("--method", args.text("method") ?? "auto", METHODS[problem]);
  const common = await optionsFor(args, problem);
  const trips = args.text("trips");
  if (trips) return printTrips(solver, inputs[0], new InputFile(trips, { mayTimeOut }), common, asJson);
  const options = {
    ...common,
    method,
    explain: args.has("explain") && asJson,
    text: args.has("explain") && !asJson,
    proof: args.has("proof"),
    keepsResult: true,
    svg: drawing?.options,
  };
  const request = { solver, problem, options, isBatch: args.has("batch"), asJson, namesFiles, drawing };
  const table =
    args.has("csv") && new TablePrinter(request, { from: args.number("from"), to: args.number("to") }, inputs);
  const answer = (input: InputFile): Promise<number> => (table ? table.print(input) : printAnswers(request, input));
  return namesFiles ? answerEach(args, inputs, answer) : answer(inputs[0]);
}

export function solveCommand(problem: ProblemName): Command {
  return {
    syntax: {
      switches: [
        "batch",
        "strict",
        "explain",
        "json",
        "csv",
        ...(problem === "hosonagai" ? ["best-effort", "proof"] : []),
      ],
      values: [
        "engine",
        ...DRAWING_FLAGS,
        "time-limit",
        "method",
        "threads",
        ...(problem === "shopping" ? [...STORE_FLAGS, "trips"] : []),
      ],
      positionals: ["[FILE…]"],
    },
    help: `Usage: makespan ${problem} [FILE…] [options]

${RULES[problem]}

With no FILE, or with -, it reads standard input. With several, it prints each answer with its
file's name, and a bad file does not stop the others.

  --explain               after the answer, print a plan that reaches it
  --csv                   print only the plan, as a table of any length, with the columns
                          ${problemNamed(problem).table.names.join(",")}; --from and --to choose its rows
${DRAWING_HELP}
  --json                  print one JSON object for each case
  --batch                 read several cases, with no count before them, and answer each
${SHARED_HELP}${OWN_HELP[problem]}`,
    run: (args) => run(problem, args),
  };
}
