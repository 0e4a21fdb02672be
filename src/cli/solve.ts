import { statSync } from "node:fs";
import { UsageError, type ProblemName, type Solution } from "../index.js";
import { METHODS } from "../solver/options.js";
import { oneOf } from "../support/options.js";
import type { Arguments, Command } from "./arguments.js";
import { InputFile } from "./input-file.js";
import { print, printLines, saveFile } from "./output.js";
import { optionsFor, SHARED_HELP, solverFor } from "./setup.js";

const FORMATS: Record<ProblemName, string> = {
  shopping: `Prints the least time from the shopper's entry to her last payment. The input is whole numbers:

  registers customers payments browsing-time start-time
  arrival service-time register          (one row for each customer, in order of arrival)`,
  hosonagai: `Prints the least time from the first departure to the last arrival. The input is whole numbers:

  road-length  carriages  pace…  wide-spots  position…`,
};

const METHOD_HELP = `
  --method auto|search|sweep
                          auto searches up to 10^6 customers, and streams any more with sweep`;

function isSameFile(path: string, other: string): boolean {
  try {
    const [a, b] = [statSync(path, { bigint: true }), statSync(other, { bigint: true })];
    return a.isFile() && a.dev === b.dev && a.ino === b.ino;
  } catch {
    return false;
  }
}

function svgPath(args: Arguments, inputPath: string): string | undefined {
  const path = args.text("svg");
  if (path === undefined) return undefined;
  if (args.has("batch")) throw new UsageError("--svg draws one case, so it cannot go with --batch");
  if (path === "-") throw new UsageError("--svg needs a file's name, as standard output has the answer");
  if (isSameFile(path, inputPath)) throw new UsageError("--svg names the input, which it would overwrite");
  return path;
}

function printSolution(solution: Solution, asJson: boolean): void {
  print(`${asJson ? JSON.stringify({ ...solution, svg: undefined }) : solution.answer}\n`);
  if (!solution.text) return;
  print("\n");
  printLines(solution.text);
}

async function run(problem: ProblemName, args: Arguments): Promise<number> {
  const path = args.positionals.at(0) ?? "-";
  const drawing = svgPath(args, path);
  const asJson = args.has("json");
  const solver = await solverFor(args);
  // Only Shopping spends its time on reading.
  const scanWith = problem === "shopping" ? solver.engine : undefined;
  const input = new InputFile(path, { mayTimeOut: args.has("time-limit"), scanWith });
  const options = {
    ...(await optionsFor(args, input)),
    method: oneOf("--method", args.text("method") ?? "auto", METHODS),
    explain: args.has("explain") && asJson,
    text: args.has("explain") && !asJson,
    svg: drawing !== undefined,
  };
  if (args.has("batch")) {
    for await (const solution of solver.solveBatch(problem, input, options)) {
      printSolution(solution, asJson);
      if (solution.text) print("\n");
    }
    return 0;
  }
  const solution = await solver.solve(problem, input, options);
  if (drawing && solution.svg) saveFile(drawing, solution.svg);
  printSolution(solution, asJson);
  return 0;
}

export function solveCommand(problem: ProblemName): Command {
  const hasMethods = problem === "shopping";
  return {
    syntax: {
      switches: ["batch", "strict", "explain", "json"],
      values: ["engine", "svg", "time-limit", ...(hasMethods ? ["method"] : [])],
      positionals: ["[FILE]"],
    },
    help: `Usage: makespan ${problem} [FILE] [options]

${FORMATS[problem]}

With no FILE, or with -, it reads standard input.

  --explain               print the plan too
  --svg OUT               draw the plan into the file OUT
  --json                  print one JSON object for each case
  --batch                 read cases back to back, with no count; print a line for each
${SHARED_HELP}${hasMethods ? METHOD_HELP : ""}`,
    run: (args) => run(problem, args),
  };
}
