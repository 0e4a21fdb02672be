import { availableParallelism } from "node:os";
import { Suite, SUITE_RANDOM_CASES } from "../../judge/suite.js";
import { JUDGES } from "../../registry/judges.js";
import { problemName, type ProblemName } from "../../registry/problems.js";
import { startSolver } from "../../solver/solver.js";
import type { Solver } from "../../solver/types.js";
import { whyNotFaster } from "../../solver/why-not-faster.js";
import { messageOf, UsageError } from "../../support/errors.js";
import { wholeOption } from "../../support/options.js";
import { counted } from "../../support/text.js";
import { commandLine, type Arguments } from "../arguments.js";
import { InputFile } from "../input-file.js";
import { Interrupt } from "../interrupt.js";
import { OutputFile } from "../output-file.js";
import { flush, printLines, warn } from "../output.js";
import { isTerminal, CannotTest, SystemFailure } from "../system.js";
import { Tester, type Failure } from "./tester.js";
import type { Passes } from "./passes.js";
import { Pause } from "./pause.js";
import { Program } from "./program.js";
import { ProgressLine } from "./progress.js";
import {
  CAVEATS,
  errorsOfAPass,
  failureAsJson,
  failureInWords,
  marginsInWords,
  memoryNote,
  passAsJson,
  smallStackNote,
  type FailureReport,
} from "./report.js";
import { search, type SearchResult } from "./search.js";
import { shrink, type Shrunk } from "./shrink.js";

const MOST_JOBS = 64;
const DISTURBED =
  "the program failed once beside other copies of itself, but not on its own, so the inputs were tried one at a time; " +
  "it may use a fixed file, or have an answer that varies";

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
  passes: Passes;
  stackKiB: number | undefined;
  wasDisturbed: boolean;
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
    jobs: wholeOption("--jobs", args.number("jobs") ?? Math.min(availableParallelism(), MOST_JOBS), 1, MOST_JOBS),
  };
}

function fileToSave(path: string | undefined, command: readonly string[]): OutputFile | undefined {
  if (path === undefined) return undefined;
  try {
    const files = command.filter((word) => word !== "-").map((word) => new InputFile(word));
    return new OutputFile("--save", path, files);
  } catch (error) {
    throw error instanceof UsageError ? error : new CannotTest(messageOf(error));
  }
}

async function test(
  { problem, command, seed, runs, seconds, jobs }: StressRequest,
  solver: Solver,
): Promise<StressResult> {
  const program = new Program(command);
  // The program is in a process group of its own, so the terminal's signals do not reach it.
  const pause = new Pause(program.signal);
  const progress = new ProgressLine(await isTerminal(2), pause.clock);
  const interrupt = new Interrupt(["SIGQUIT"]);
  interrupt.signal.addEventListener("abort", program.close);
  interrupt.arm(true);
  const tester = new Tester({
    judge: JUDGES[problem],
    run: (input, limits, signal) => program.run(input, limits, signal),
    answerTo: async (input) => (await solver.solve(problem, input)).answer,
    limitMs: 1000 * seconds,
    clock: pause.clock,
    jobs,
    stop: interrupt.signal,
    onProgress: (words) => progress.say(words),
  });
  try {
    const searched = await search(tester, seed, runs);
    const shrunk = searched.found && (await shrink(tester, searched.found));
    return {
      ...searched,
      shrunk,
      passes: tester.passes,
      stackKiB: program.launcher.stackKiB,
      wasDisturbed: tester.jobs < jobs,
      stoppedBy: interrupt.signal.reason,
    };
  } finally {
    progress.close();
    program.close();
    pause.close();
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

async function explanationOf(
  { kind, input, expected, run }: Failure<unknown>,
  problem: ProblemName,
  solver: Solver,
): Promise<FailureReport["explanation"]> {
  if (kind === "wrong-answer" && Number(run.output) < expected)
    return { proof: await whyNotFaster(solver, problem, input) };
  return { plan: (await solver.solve(problem, input, { text: true })).text ?? [] };
}

/** The report goes to standard output, and the notes to standard error. */
function tell(report: string[], notes: (string | false | undefined)[]): void {
  try {
    printLines(report);
    flush();
  } catch (error) {
    throw error instanceof SystemFailure ? new CannotTest(error.message) : error;
  }
  for (const note of notes) if (note) warn(`makespan: ${note}`);
}

/** Runs the whole of `makespan stress`, and resolves to its exit status. */
export async function runStress(args: Arguments): Promise<number> {
  const request = requestOf(args);
  const file = fileToSave(args.text("save"), request.command);
  const solver = await startSolver();
  const { runs, found, shrunk, passes, stackKiB, wasDisturbed, stoppedBy } = await test(request, solver);

  if (!found || !shrunk) {
    const { namedCount } = new Suite(JUDGES[request.problem], request.seed);
    const tally = `${stoppedBy ? "Stopped early. So far, no" : "No"} difference on ${counted(runs, "input")}, with seed ${request.seed}.`;
    tell(args.has("json") ? [passAsJson(runs, passes)] : [tally, ...marginsInWords(passes, request.seconds)], [
      runs < namedCount && !stoppedBy && `it takes --runs ${namedCount} to try all the edge cases and the largest`,
      memoryNote(passes, JUDGES[request.problem].mebibytes),
      wasDisturbed && DISTURBED,
      errorsOfAPass(passes),
      passes.sawLooseOutput && "a judge may still reject output that is not just the number and one line break",
    ]);
    if (stoppedBy instanceof Error) throw stoppedBy;
    return 0;
  }

  const { failure, end } = shrunk;
  const saveError = await file?.save(failure.input).then(() => undefined, messageOf);
  const report = async (): Promise<FailureReport> => ({
    shrunk,
    runs,
    isShrunk: failure.input !== found.input,
    seconds: request.seconds,
    explanation: await explanationOf(failure, request.problem, solver),
    savedAs: saveError ? undefined : args.text("save"),
    command: repeating(args, request, runs),
  });
  // This is also the status if the reader of the report goes away early.
  const status = (process.exitCode = saveError ? 2 : 1);
  tell(args.has("json") ? [failureAsJson(runs, shrunk)] : failureInWords(await report()), [
    failure.run.errors === "" && errorsOfAPass(passes),
    smallStackNote(failure, stackKiB),
    CAVEATS[end],
    saveError,
  ]);
  return status;
}
