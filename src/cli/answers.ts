import type { HosonagaiSolution, Solution, SolveOptions } from "../index.js";
import type { CaseSolver } from "../problem.js";
import { sideBySide } from "../solver/read-ahead.js";
import type { SourceCall } from "../solver/source-call.js";
import { placePrefix } from "../support/errors.js";
import { printable } from "../support/text.js";
import type { Drawing } from "./drawing.js";
import type { InputFile } from "./input-file.js";
import { drain, flush, hasRoom, print, warn } from "./output.js";

/** What a solving command is to do with each of its files. */
export interface Request {
  solver: CaseSolver<Solution>;
  callWith: (options: SolveOptions) => SourceCall;
  options: SolveOptions;
  isBatch: boolean;
  asJson: boolean;
  namesFiles: boolean;
  drawing: Drawing | undefined;
}

/** Prints what is asked of one file, and resolves to the exit status. */
export type FilePrinter = (input: InputFile) => Promise<number>;

function headline({ asJson, namesFiles }: Request, { name }: InputFile, solution: Solution): string {
  if (asJson) return `${JSON.stringify({ file: namesFiles ? name : undefined, ...solution, svg: undefined })}\n`;
  // A bare answer goes through JSON too. As a template, each of a batch's would stay in V8's cache of numerals.
  return `${JSON.stringify(solution.answer)}${namesFiles ? `  ${printable(name)}` : ""}\n`;
}

/** The plan and the proof, if they are wanted in words. */
async function printWords({ asJson, isBatch, namesFiles }: Request, solution: Solution): Promise<void> {
  const { road, proof } = solution.problem === "hosonagai" && !asJson ? solution : {};
  const why = road && proof && (await import("../hosonagai/present/proof-words.js")).proofInWords(road, proof);
  const parts = [solution.text, why].filter((lines) => lines !== undefined);
  for (const lines of parts) {
    print("\n");
    for (const line of lines) if (!print(`${line}\n`)) await drain();
  }
  if (parts.length > 0 && (isBatch || namesFiles)) print("\n");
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

export async function printAnswers(request: Request, input: InputFile): Promise<number> {
  const { solver, options, isBatch } = request;
  const call = request.callWith({ ...options, name: input.name });
  let [status, casesPrinted] = [0, 0];
  function printAtOnce(solution: Solution): boolean {
    if (!hasRoom() || solution.text || options.proof || solution.optimal === false) return false;
    casesPrinted++;
    print(headline(request, input, solution));
    return true;
  }
  const solutions = isBatch
    ? call.onBatch(input, (job) => sideBySide(solver, job), printAtOnce)
    : [await call.onSource(input, solver.solve)];
  for await (const solution of solutions) {
    await request.drawing?.save(solution.svg);
    if (!print(headline(request, input, solution))) await drain();
    await printWords(request, solution);
    status = Math.max(status, reportUnproven(solution, input, isBatch ? ++casesPrinted : undefined));
  }
  return status;
}
