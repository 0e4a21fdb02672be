import { InputError } from "../../index.js";
import { findFault, LONGEST_INPUT_BYTES } from "../../judge/exact-text.js";
import { JUDGES } from "../../registry/judges.js";
import { problemName, type ProblemName } from "../../registry/problems.js";
import { Runner, type Task } from "../../support/task.js";
import { printable } from "../../support/text.js";
import type { Command } from "../arguments.js";
import { inputFiles, type InputFile } from "../input-file.js";
import { flush, print, warn } from "../output.js";

/** The bytes as they are, since the judge would not undo gzip or UTF-16. */
function* readOpening(file: InputFile): Task<string> {
  const bytes = Buffer.allocUnsafe(LONGEST_INPUT_BYTES);
  let length = 0;
  try {
    for (let got; length < bytes.length && (got = yield* file.read(bytes.subarray(length))) > 0;) length += got;
  } finally {
    file.close();
  }
  return bytes.toString("utf8", 0, length);
}

/** What follows the file's name in a refusal, or undefined if the file is valid. */
async function faultOf(problem: ProblemName, file: InputFile): Promise<string | undefined> {
  try {
    const fault = findFault(JUDGES[problem], await new Runner({}).run(readOpening(file)));
    return fault && `:${fault.line}:${fault.column}: ${fault.message}`;
  } catch (error) {
    if (error instanceof InputError) return `: ${error.message}`;
    throw error;
  }
}

export const validate: Command = {
  syntax: { switches: [], values: [], positionals: ["PROBLEM", "FILE…"] },

  help: `Usage: makespan validate PROBLEM FILE…

Holds each file to the judge's exact format: the statement's bounds and lines, single spaces, no
leading zeros, and one final line break. It names each file's first fault as FILE:LINE:COLUMN, and
exits with 1 if any file has one. A FILE may be - for standard input.

  shopping    a line "N M K D S", and then M lines "arrival service-time register"
  hosonagai   one number a line: the length, n, the n paces, m, and the m wide spots`,

  async run(args) {
    const [name, ...paths] = args.positionals;
    const problem = problemName(name);
    let status = 0;
    for (const file of inputFiles(paths)) {
      const fault = await faultOf(problem, file);
      if (fault === undefined) print(`${printable(file.name)}: valid\n`);
      else {
        flush();
        warn(printable(file.name) + fault);
        status = 1;
      }
    }
    return status;
  },
};
