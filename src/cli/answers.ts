import { proofInWords } from "../hosonagai/present/proof-words.js";
import type { HosonagaiSolution, ProblemName, Solution, SolveOptions } from "../index.js";
import type { FrontEndSolver } from "../solver/types.js";
import { placePrefix } from "../support/errors.js";
import { printable } from "../support/text.js";
import type { Drawing } from "./drawing.js";
import type { InputFile } from "./input-file.js";
import { drain, flush, hasRoom, print, warn } from "./output.js";

/** What a solving command is to do with each of its files. */
export interface Request {
  solver: FrontEndSolver;
  problem: ProblemName;
  options: SolveOptions;
  isBatch: boolean;
  asJson: boolean;
  namesFiles: boolean;
  drawing: Drawing | undefined;
}

function headline({ asJson, namesFiles }: Request, { name }: InputFile, solution: Solution): string {
  if (asJson) return `${JSON.stringify({ file: namesFiles ? name : undefined, ...solution, svg: undefined })}\n`;
  // A bare answer goes through JSON too. As a template, each of a batch's would stay in V8's cache of numerals.
  return `${JSON.stringify(solution.answer)}${namesFiles ? `  ${printable(name)}` : ""}\n`;
}

/** The plan and the proof, if they are wanted in words. */
function wordsOf({ asJson }: Request, solution: Solution): Iterable<string>[] {
  const { road, proof } = solution.problem === "hosonagai" && !asJson ? solution : {};
  return [solution.text, road && proof && proofInWords(road, proof)].filter((lines) => lines !== undefined);
}

async function printWords(request: Request, solution: Solution): Promise<void> {
  const parts = wordsOf(request, solution);
  for (const lines of parts) {
    print("\n");
    for (const line of lines) if (!print(`${line}\n`)) await drain();
  }
  if (parts.length > 0 && (request.isBatch || request.namesFiles)) print("\n");
}

/** Says so if the answer is not proven or its proof was refused, and returns the exit status. */
export function reportUnproven(solution: Solution, input: InputFile, caseNumber?: number): number {
  const { optimal, lowerBound, answer, whyNoProof } = solution as HosonagaiSolution;
  if (optimal !== false && !whyNoProof) return 0;
  const place = placePrefix(input.name, undefined) + (caseNumber ? `case ${caseNumber}: ` : "");
  flush();
  if (whyNoProof) warn(`${place}the answer is exact, but no proof is shown: ${whyNoProof}`);
  else warn(`${place}this is the best timetable found; the optimum lies between ${lowerBound} and ${answer}`);
  return 3;
}

async function printBatch(request: Request, input: InputFile, options: SolveOptions): Promise<number> {
  let [status, casesPrinted] = [0, 0];
  function printHeadline(solution: Solution): void {
    casesPrinted++;
    print(headline(request, input, solution));
  }
  function printAtOnce(solution: Solution): boolean {
    if (!hasRoom() || solution.text || options.proof || solution.optimal === false) return false;
    printHeadline(solution);
    return true;
  }
  for await (const solution of request.solver.solveBatch(request.problem, input, options, printAtOnce)) {
    printHeadline(solution);
    if (!hasRoom()) await drain();
    await printWords(request, solution);
    status = Math.max(status, reportUnproven(solution, input, casesPrinted));
  }
  return status;
}

/** Prints the answer to each case of one file, and resolves to the exit status. */
export async function printAnswers(request: Request, input: InputFile): Promise<number> {
  const options = { ...request.options, name: input.name };
  if (request.isBatch) return printBatch(request, input, options);
  const solution = await request.solver.solve(request.problem, input, options);
  await request.drawing?.save(solution.svg);
  print(headline(request, input, solution));
  await printWords(request, solution);
  return reportUnproven(solution, input);
}
