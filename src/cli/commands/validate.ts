import { existsSync } from "node:fs";
import { extname } from "node:path";
import { createSolver, InputError, UsageError, type Solver } from "../../index.js";
import { findFault, LONGEST_INPUT_BYTES } from "../../judge/exact-text.js";
import { JUDGES } from "../../registry/judges.js";
import { problemName, type ProblemName } from "../../registry/problems.js";
import { locate } from "../../support/errors.js";
import { Runner, type Task } from "../../support/task.js";
import { printable, quote } from "../../support/text.js";
import type { Command } from "../arguments.js";
import { inputFiles, InputFile } from "../input-file.js";
import { flush, print, warn } from "../output.js";

const ANSWER_ENDINGS = [".out", ".ans"];

/** The bytes as they are, since the judge would not undo gzip or UTF-16. */
function* readOpening(file: InputFile): Task<string> {
  const bytes = Buffer.allocUnsafe(LONGEST_INPUT_BYTES);
  let length = 0;
  try {
    for (let got; length < bytes.length && (got = yield* file.read(bytes.subarray(length))) > 0;) length += got;
  } catch (error) {
    throw locate(error, file.name);
  } finally {
    file.close();
  }
  return bytes.toString("utf8", 0, length);
}

/** A line for each file beside the input that does not hold its answer, or one line if there is no such file. */
async function answerFaults({ name }: InputFile, answer: number): Promise<string[]> {
  const paths = ANSWER_ENDINGS.map((ending) => name.slice(0, name.length - extname(name).length) + ending);
  const found = paths.filter((path) => existsSync(path));
  if (found.length === 0) return [printable(`${name}: its answer is missing: there is no ${paths.join(" or ")}`)];
  const faults: string[] = [];
  for (const path of found) {
    const given = (await new Runner({}).run(readOpening(new InputFile(path)))).trim();
    if (given !== String(answer))
      faults.push(printable(`${path}: it holds ${quote(given)}, but the answer to ${name} is ${answer}`));
  }
  return faults;
}

/** What is wrong with a file, and with its answers if there is a solver to find the right one. */
async function faultsOf(problem: ProblemName, file: InputFile, solver: Solver | undefined): Promise<string[]> {
  try {
    const text = await new Runner({}).run(readOpening(file));
    const fault = findFault(JUDGES[problem], text);
    if (fault) return [`${printable(file.name)}:${fault.line}:${fault.column}: ${fault.message}`];
    return solver ? await answerFaults(file, (await solver.solve(problem, text)).answer) : [];
  } catch (error) {
    if (error instanceof InputError) return [error.message];
    throw error;
  }
}

export const validate: Command = {
  syntax: { switches: ["answers"], values: [], positionals: ["PROBLEM", "FILE…"] },

  help: `Usage: makespan validate PROBLEM [--answers] FILE…

Holds each file to the judge's exact format: the statement's bounds and lines, single spaces, no
leading zeros, and one final line break. It names each file's first fault as FILE:LINE:COLUMN, and
exits with 1 if any file has one. A FILE may be - for standard input.

  shopping    a line "N M K D S", and then M lines "arrival service-time register"
  hosonagai   one number a line: the length, n, the n paces, m, and the m wide spots

  --answers   also solve each valid file, and compare the answer with the file beside it: for
              NAME.in, that is NAME.out or NAME.ans. One that differs or is missing is a fault`,

  async run(args) {
    const [name, ...paths] = args.positionals;
    const problem = problemName(name);
    if (args.has("answers") && paths.includes("-"))
      throw new UsageError("--answers looks beside each FILE, so it cannot go with standard input");
    const solver = args.has("answers") ? await createSolver() : undefined;
    let status = 0;
    for (const file of inputFiles(paths)) {
      const faults = await faultsOf(problem, file, solver);
      if (faults.length === 0) print(`${printable(file.name)}: valid${solver ? ", and its answer is right" : ""}\n`);
      else {
        flush();
        faults.forEach(warn);
        process.exitCode = status = 1;
      }
    }
    return status;
  },
};
