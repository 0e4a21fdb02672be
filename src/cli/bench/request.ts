import { LEAST_ROUNDS, QUICK_RULES, USUAL_RULES, type Rules } from "../../bench/race.js";
import { QUICK_WORKLOADS, STANDARD_WORKLOADS, sweepWorkloads } from "../../bench/workloads.js";
import type { GeneratedWorkload, Workload } from "../../bench/workloads.js";
import { InputError, UsageError, type ProblemName } from "../../index.js";
import { PROBLEM_NAMES, PROBLEM_WORDS, problemName } from "../../registry/problems.js";
import type { FrontEndSolver } from "../../solver/types.js";
import { wholeOption } from "../../support/options.js";
import type { Arguments } from "../arguments.js";
import { InputFile } from "../input-file.js";

export type BenchInput = GeneratedWorkload | (Workload & { path: string });

/** What the arguments ask to have raced. */
export interface BenchRequest {
  problems: readonly ProblemName[];
  path: string | undefined;
  rules: Rules;
}

// From this many, one disturbed round no longer sets an end of an interval.
const ROUNDS_FOR_A_FILE = 10;
const MOST_ROUNDS = 1000;
const LONGEST_WARM_UP_SECONDS = 600;

function rulesFor(args: Arguments, hasFile: boolean): Rules {
  const usual = args.has("quick") ? QUICK_RULES : hasFile ? { ...USUAL_RULES, rounds: ROUNDS_FOR_A_FILE } : USUAL_RULES;
  const seconds = args.number("warm-up") ?? usual.warmUpMs / 1000;
  if (seconds > LONGEST_WARM_UP_SECONDS)
    throw new UsageError(`--warm-up is ${seconds}, but must be at most ${LONGEST_WARM_UP_SECONDS} seconds`);
  return {
    rounds: wholeOption("--rounds", args.number("rounds") ?? usual.rounds, LEAST_ROUNDS, MOST_ROUNDS),
    warmUpMs: Math.round(1000 * seconds),
    withScalar: args.has("scalar"),
  };
}

export function requestOf(args: Arguments): BenchRequest {
  const [first, second] = [args.positionals.at(0), args.positionals.at(1)];
  const namesProblem = second !== undefined || PROBLEM_WORDS.has(first);
  const problems = namesProblem ? [problemName(first)] : PROBLEM_NAMES;
  const path = namesProblem ? second : first;
  if (path === undefined && args.has("batch")) throw new UsageError("--batch goes with a FILE");
  if (path !== undefined && args.has("sweep"))
    throw new UsageError("--sweep makes its own inputs, so it takes no FILE");
  const stats = path === undefined ? undefined : new InputFile(path).identity();
  // The solver has the words for a folder, and for a file that is not there.
  if (path === "-" || (stats && !stats.isFile() && !stats.isDirectory()))
    throw new UsageError("bench reads its input many times, so that must be a file");
  return { problems, path, rules: rulesFor(args, path !== undefined) };
}

async function solveOnce(solver: FrontEndSolver, problem: ProblemName, name: string, batch: boolean): Promise<void> {
  if (!batch) return void (await solver.solve(problem, new InputFile(name), { name }));
  const solutions = solver.solveBatch(problem, new InputFile(name), { name })[Symbol.asyncIterator]();
  while (!(await solutions.next()).done);
}

/** The first of the problems that the file is a valid input of. This also brings the file into the system's cache. */
async function identify(
  solver: FrontEndSolver,
  problems: readonly ProblemName[],
  path: string,
  batch: boolean,
): Promise<ProblemName> {
  const refusals: InputError[] = [];
  for (const problem of problems) {
    try {
      await solveOnce(solver, problem, path, batch);
      return problem;
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      refusals.push(error);
    }
  }
  const [first] = refusals;
  if (refusals.every(({ message }) => message === first.message)) throw first;
  const readings = refusals.map(({ message }, index) => `${message} (read as ${problems[index]})`);
  throw new InputError(first.code, readings.join(", or "));
}

export async function inputsFor(
  args: Arguments,
  { problems, path }: BenchRequest,
  solver: FrontEndSolver,
): Promise<BenchInput[]> {
  const batch = args.has("batch");
  if (path !== undefined) return [{ name: path, problem: await identify(solver, problems, path, batch), batch, path }];
  if (args.has("sweep")) return problems.flatMap((problem) => sweepWorkloads(problem, args.has("quick")));
  return (args.has("quick") ? QUICK_WORKLOADS : STANDARD_WORKLOADS).filter(({ problem }) => problems.includes(problem));
}
