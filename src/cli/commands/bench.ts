import type { ChildProcess } from "node:child_process";
import { race, type RaceResult } from "../../bench/race.js";
import { TABLE_HEADING, TABLE_KEY, tableRows } from "../../bench/report.js";
import type { Sample } from "../../bench/trial.js";
import { STANDARD_WORKLOADS } from "../../bench/workloads.js";
import { InputError, UsageError, type ProblemName } from "../../index.js";
import type { EngineName } from "../../kernels.js";
import { PROBLEM_NAMES, PROBLEM_WORDS, problemName } from "../../solver/problems.js";
import type { Arguments, Command } from "../arguments.js";
import type { Assignment, Reply } from "../bench-runner.js";
import { RelayedFailure } from "../failure.js";
import { startSolver } from "../../solver/solver.js";
import { InputFile } from "../input-file.js";
import { flush, print, printLines } from "../output.js";
import { builtFile, SystemFailure } from "../system.js";

const SECONDS_PER_WORKLOAD = 1.2;

function nextReply<Expected extends Reply>(child: ChildProcess): Promise<Expected> {
  return new Promise((resolve, reject) => {
    const onExit = (): void => reject(new SystemFailure("a benchmark process ended before it was done"));
    child.once("exit", onExit);
    child.once("message", (reply: Reply) => {
      child.off("exit", onExit);
      if ("failure" in reply) reject(new RelayedFailure(reply.failure));
      else resolve(reply as Expected);
    });
  });
}

/** Each engine gets a new process, so that neither warms up the code they share for the other. */
async function raceInProcesses(workload: Assignment, fileSize: number | undefined): Promise<RaceResult> {
  const { fork } = await import("node:child_process");
  const start = (engine: EngineName): ChildProcess =>
    fork(builtFile("cli-bench-runner.cjs"), [engine, JSON.stringify(workload)]);
  const children = { wasm: start("wasm"), ts: start("ts") };
  try {
    const [{ bytes }] = await Promise.all(Object.values(children).map((child) => nextReply<{ bytes: number }>(child)));
    const sample = (engine: EngineName): Promise<Sample> => {
      children[engine].send("sample");
      return nextReply(children[engine]);
    };
    return await race(workload, fileSize ?? bytes, sample, 1000 * SECONDS_PER_WORKLOAD);
  } finally {
    for (const child of Object.values(children)) child.kill();
  }
}

/** The first of the problems that the file is a valid input of. This also brings the file into the system's cache. */
async function identify(name: string, problems: readonly ProblemName[], batch: boolean): Promise<ProblemName> {
  const solver = await startSolver({ engine: "wasm" });
  const refusals: unknown[] = [];
  for (const problem of problems) {
    try {
      if (!batch) return (await solver.solve(problem, new InputFile(name), { name })).problem;
      for await (const solution of solver.solveBatch(problem, new InputFile(name), { name })) return solution.problem;
    } catch (error) {
      if (!(error instanceof InputError) || error.code === "UNREADABLE" || problems.length === 1) throw error;
      refusals.push(error);
    }
  }
  throw new InputError(
    "OUT_OF_RANGE",
    `${(refusals[0] as Error).message} (read as ${problems[0]}; it fits no problem)`,
  );
}

async function chooseWork(args: Arguments): Promise<{ workloads: readonly Assignment[]; fileSize?: number }> {
  const [first, second] = [args.positionals.at(0), args.positionals.at(1)];
  const namesProblem = second !== undefined || PROBLEM_WORDS.has(first);
  const problems = namesProblem ? [problemName(first)] : PROBLEM_NAMES;
  const path = namesProblem ? second : first;
  const batch = args.has("batch");
  if (path === undefined) {
    if (batch) throw new UsageError("--batch goes with a FILE");
    return { workloads: STANDARD_WORKLOADS.filter(({ problem }) => problems.includes(problem)) };
  }
  const problem = path === "-" ? undefined : await identify(path, problems, batch);
  const stats = new InputFile(path).identity();
  if (!problem || !stats?.isFile()) throw new UsageError("bench reads its input many times, so that must be a file");
  return { workloads: [{ name: path, problem, batch, path }], fileSize: Number(stats.size) };
}

export const bench: Command = {
  syntax: { switches: ["json", "batch"], values: [], positionals: ["[PROBLEM]", "[FILE]"] },

  help: `Usage: makespan bench [PROBLEM] [FILE] [--batch] [--json]

Times the wasm engine against the TypeScript fallback, by turns, and checks that they agree.
With no FILE it runs a standard set of generated inputs, which takes about half a minute.

  --batch   FILE holds several cases, one after another
  --json    print one JSON object`,

  async run(args) {
    const { workloads, fileSize } = await chooseWork(args);
    const os = await import("node:os");
    const machine = {
      cpu: os.cpus().at(0)?.model.trim() ?? os.arch(),
      cores: os.availableParallelism(),
      platform: `${os.type()} ${os.arch()}`,
    };
    const runtime = `Node ${process.versions.node}, V8 ${process.versions.v8}`;
    const asTable = !args.has("json");
    if (asTable)
      printLines([`${machine.cpu}, ${machine.cores} cores, ${machine.platform}, ${runtime}`, "", TABLE_HEADING]);
    const results: RaceResult[] = [];
    for (const workload of workloads) {
      flush();
      const result = await raceInProcesses(workload, fileSize);
      results.push(result);
      if (asTable) printLines(tableRows(result));
    }
    if (asTable) printLines(["", ...TABLE_KEY]);
    else print(`${JSON.stringify({ machine, runtime, workloads: results })}\n`);
    return 0;
  },
};
