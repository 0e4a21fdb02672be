import type { SolveOptions } from "../../index.js";
import { METHODS } from "../../problem.js";
import { problemNamed, type ProblemName } from "../../registry/problems.js";
import { SourceCall } from "../../solver/source-call.js";
import { InputError, LimitError, UsageError } from "../../support/errors.js";
import { nextTurn } from "../../support/event-loop.js";
import { oneOf } from "../../support/options.js";
import { printAnswers, type FilePrinter, type Request } from "../answers.js";
import type { Arguments, Command } from "../arguments.js";
import { describeFailure } from "../failure.js";
import { InputFile, inputFiles } from "../input-file.js";
import { drain, warn } from "../output.js";
import { DRAWING_FLAGS, DRAWING_HELP, engineFor, optionsFor, SHARED_HELP, startClock, threadingFor } from "../setup.js";
import { STORE_FLAGS, STORE_HELP } from "../store-options.js";

/** For each option, why it cannot go with some others. */
const CLASHES: Record<string, [why: string, ...rivals: string[]]> = {
  trips: ["prints only the answers for one store", "explain", "csv", "svg", "batch", "files"],
  svg: ["draws one case", "batch", "files"],
  csv: ["prints nothing but a table", "explain", "proof", "json"],
  proof: ["proves an optimum", "best-effort"],
};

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
  --trips FILE            answer each row of FILE, a table with any of the columns payments,
                          browse-time and start, and print them with the answers as a table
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
async function answerEach(args: Arguments, inputs: readonly InputFile[], answer: FilePrinter): Promise<number> {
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
  for (const [flag, [why, ...rivals]] of Object.entries(CLASHES)) {
    const rival = rivals.find((other) => (other === "files" ? args.positionals.length > 1 : args.has(other)));
    if (rival && args.has(flag))
      throw new UsageError(
        `--${flag} ${why}, so it cannot go with ${rival === "files" ? "several files" : `--${rival}`}`,
      );
  }
  const stray = ["from", "to"].find((flag) => args.has(flag));
  if (stray && !args.has("svg") && !args.has("csv")) throw new UsageError(`--${stray} goes with --svg or --csv`);
}

async function run(problem: ProblemName, args: Arguments): Promise<number> {
  const deadline = startClock(args);
  refuseClashes(args);
  const engine = await engineFor(args);
  const { reading, pool } = threadingFor(args, problem, engine);
  const mayTimeOut = args.has("time-limit");
  const inputs = inputFiles(args.positionals, { mayTimeOut, threading: reading });
  const method = oneOf("--method", args.text("method") ?? "auto", METHODS[problem]);
  const draws = DRAWING_FLAGS.some((flag) => args.has(flag));
  const drawing = draws ? (await import("../drawing.js")).drawingFor(args, inputs, deadline) : undefined;
  const asJson = args.has("json");
  const options: SolveOptions = { ...(await optionsFor(args, problem)), method, svg: drawing?.options };
  if (args.has("explain")) options[asJson ? "explain" : "text"] = true;
  if (args.has("proof")) options.proof = options.keepsResult = true;
  const showsPlan = options.text || options.proof || drawing;
  const request: Request = {
    solver: showsPlan ? (await import("../../registry/planners.js")).plannerFor(problem) : problemNamed(problem),
    callWith: (own) => new SourceCall(engine, problem, own, pool),
    options,
    isBatch: args.has("batch"),
    asJson,
    namesFiles: inputs.length > 1,
    drawing,
  };
  const trips = args.text("trips");
  if (trips) return (await import("../trips.js")).printTrips(request, inputs[0], new InputFile(trips, { mayTimeOut }));
  const answer: FilePrinter = args.has("csv")
    ? (await import("../csv.js")).tablePrinter(args, request, inputs)
    : (input) => printAnswers(request, input);
  return request.namesFiles ? answerEach(args, inputs, answer) : answer(inputs[0]);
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
