import { Suite, SUITE_RANDOM_CASES } from "../../judge/suite.js";
import { JUDGES } from "../../registry/judges.js";
import { problemName, type ProblemName } from "../../registry/problems.js";
import { startSolver } from "../../solver/solver.js";
import type { Solver } from "../../solver/types.js";
import { systemClock } from "../../support/clock.js";
import { Deadline } from "../../support/deadline.js";
import { messageOf, UsageError } from "../../support/errors.js";
import { wholeOption } from "../../support/options.js";
import { counted } from "../../support/text.js";
import { commandLine, type Arguments } from "../arguments.js";
import { InputFile } from "../input-file.js";
import { Interrupt } from "../interrupt.js";
import { OutputFile } from "../output-file.js";
import { flush, printLines, warn } from "../output.js";
import { usableCores } from "../resources.js";
import { isTerminal, CannotStart } from "../system.js";
import { Tester } from "./tester.js";
import { Program } from "./program.js";
import { ProgressLine } from "./progress.js";
import { asJson, CAVEATS, failureInWords, type FailureReport } from "./report.js";
import { search, type SearchResult } from "./search.js";
import { shrink, type Shrunk } from "./shrink.js";

const MOST_JOBS = 64;

interface StressRequest {
  problem: ProblemName;
  command: string[];
  seed: number;
  runs: number | undefined;
  seconds: number;
  jobs: number;
}

interface StressResult extends SearchResult<unknown> {
  shrunk: Shrunk<unknown> | undefined;
  sawLooseOutput: boolean;
  /** What stopped it early, if anything did. */
  stoppedBy: unknown;
}

function requestOf(args: Arguments): StressRequest {
  const [name, ...command] = args.positionals;
  const problem = problemName(name);
  const seconds = args.number("time-limit") ?? JUDGES[problem].seconds;
  if (seconds === 0) throw new UsageError("--time-limit is 0, but must be a number of seconds above 0");
  return {
    problem,
    command,
    seconds,
    seed: wholeOption("--seed", args.number("seed") ?? 1),
    runs: args.has("runs") ? wholeOption("--runs", args.number("runs"), 1) : undefined,
    jobs: wholeOption("--jobs", args.number("jobs") ?? Math.min(usableCores(), MOST_JOBS), 1, MOST_JOBS),
  };
}

function fileToSave(path: string | undefined, command: readonly string[]): OutputFile | undefined {
  if (path === undefined) return undefined;
  if (path === "-") throw new UsageError("--save needs a file's name, as standard output has the report");
  try {
    const files = command.filter((word) => word !== "-").map((word) => new InputFile(word));
    return new OutputFile("--save", path, files, new Deadline(), "a file of the command");
  } catch (error) {
    throw error instanceof UsageError ? error : new CannotStart(messageOf(error));
  }
}

async function test(
  { problem, command, seed, runs, seconds, jobs }: StressRequest,
  solver: Solver,
): Promise<StressResult> {
  const progress = new ProgressLine(await isTerminal(2));
  const program = new Program(command, await import("node:child_process"));
  // The program is in a process group of its own, so the terminal's signals do not reach it.
  const interrupt = new Interrupt(["SIGQUIT"]);
  interrupt.signal.addEventListener("abort", program.close);
  interrupt.arm(true);
  const tester = new Tester({
    judge: JUDGES[problem],
    run: (input, limitMs, signal) => program.run(input, limitMs, signal),
    answerTo: async (input) => (await solver.solve(problem, input)).answer,
    limitMs: 1000 * seconds,
    clock: systemClock,
    jobs,
    stop: interrupt.signal,
    onProgress: (words) => progress.say(words),
  });
  try {
    const searched = await search(tester, seed, runs);
    const shrunk = searched.found && (await shrink(tester, searched.found.failure));
    return { ...searched, shrunk, sawLooseOutput: tester.sawLooseOutput, stoppedBy: interrupt.signal.reason };
  } finally {
    progress.close();
    program.close();
    interrupt.arm(false);
  }
}

/** The default number of runs depends on the program's speed, so a run that got past the suite needs its own. */
function repeating(args: Arguments, { problem, command, seed, runs }: StressRequest, runsMade: number): string {
  const count =
    runs ?? (runsMade > new Suite(JUDGES[problem], seed).namedCount + SUITE_RANDOM_CASES ? runsMade : undefined);
  const options = { seed, runs: count, "time-limit": args.text("time-limit"), jobs: args.text("jobs") };
  const given = Object.entries(options).flatMap(([name, value]) =>
    value === undefined ? [] : [`--${name}`, `${value}`],
  );
  return commandLine(["stress", problem, ...given, "--", ...command]);
}

/** Runs the whole of `makespan stress`, and resolves to its exit status. */
export async function runStress(args: Arguments): Promise<number> {
  const request = requestOf(args);
  const file = fileToSave(args.text("save"), request.command);
  const solver = await startSolver();
  const { runs, found, shrunk, sawLooseOutput, stoppedBy } = await test(request, solver);

  if (!found || !shrunk) {
    const tally = `${stoppedBy ? "Stopped early. So far, no" : "No"} difference on ${counted(runs, "input")}, with seed ${request.seed}.`;
    printLines([args.has("json") ? asJson(runs) : tally]);
    flush();
    if (sawLooseOutput)
      warn("makespan: a judge may still reject output that is not just the number and one line break");
    if (stoppedBy instanceof Error) throw stoppedBy;
    return 0;
  }

  const { failure, end } = shrunk;
  const saveError = await file?.save(failure.input).catch(messageOf);
  const report = async (): Promise<FailureReport> => ({
    failure,
    runs,
    name: found.name,
    isShrunk: failure.input !== found.failure.input,
    seconds: request.seconds,
    plan: (await solver.solve(request.problem, failure.input, { text: true })).text ?? [],
    savedAs: saveError ? undefined : args.text("save"),
    command: repeating(args, request, runs),
  });
  printLines(args.has("json") ? [asJson(runs, failure)] : failureInWords(await report()));
  flush();
  for (const note of [CAVEATS[end], saveError]) if (note) warn(`makespan: ${note}`);
  return 1;
}
