import type { Engine } from "../engine/engine.js";
import type { HosonagaiSolution, ProblemName, Solution, SolveOptions } from "../index.js";
import { problemNamed } from "../registry/problems.js";
import { SourceCall } from "../solver/source-call.js";
import { placePrefix } from "../support/errors.js";
import { printable } from "../support/text.js";
import type { WorkerPool } from "../support/worker-pool.js";
import type { InputFile } from "./input-file.js";
import { flush, print, warn } from "./output.js";

/** What a solving command is to do with each of its files. */
export interface Request {
  engine: Engine;
  pool: WorkerPool | undefined;
  problem: ProblemName;
  options: SolveOptions;
  asJson: boolean;
  namesFiles: boolean;
}

/** Prints what is asked of one file, and resolves to the exit status. */
export type FilePrinter = (input: InputFile) => Promise<number>;

export function headline({ asJson, namesFiles }: Request, { name }: InputFile, solution: Solution): string {
  if (asJson) return `${JSON.stringify({ file: namesFiles ? name : undefined, ...solution, svg: undefined })}\n`;
  // A bare answer goes through JSON too. As a template, each of a batch's would stay in V8's cache of numerals.
  return `${JSON.stringify(solution.answer)}${namesFiles ? `  ${printable(name)}` : ""}\n`;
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

export async function printAnswer(request: Request, input: InputFile): Promise<number> {
  const { engine, pool, problem, options } = request;
  const call = new SourceCall(engine, problem, { ...options, name: input.name }, pool);
  const solution = await call.onSource({ problem, bytes: input }, (job) => problemNamed(problem).answer(job));
  print(headline(request, input, solution));
  return reportUnproven(solution, input);
}
