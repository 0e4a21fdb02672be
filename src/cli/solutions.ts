// All that a solving command prints beyond one bare answer to each file.
import { proofInWords } from "../hosonagai/present/proof-words.js";
import type { Solution, SolveOptions } from "../index.js";
import { pooledSolver } from "../solver/pooled.js";
import type { FrontEndSolver } from "../solver/types.js";
import type { Deadline } from "../support/deadline.js";
import { headline, reportUnproven, type FilePrinter, type Request } from "./answers.js";
import type { Arguments } from "./arguments.js";
import { tablePrinter } from "./csv.js";
import { drawingFor } from "./drawing.js";
import type { InputFile } from "./input-file.js";
import { drain, hasRoom, print } from "./output.js";
import { printTrips } from "./trips.js";

/** The plan and the proof, if they are wanted in words. */
async function printWords({ asJson }: Request, solution: Solution, isOneOfMany: boolean): Promise<void> {
  const { road, proof } = solution.problem === "hosonagai" && !asJson ? solution : {};
  const parts = [solution.text, road && proof && proofInWords(road, proof)].filter((lines) => lines !== undefined);
  for (const lines of parts) {
    print("\n");
    for (const line of lines) if (!print(`${line}\n`)) await drain();
  }
  if (parts.length > 0 && isOneOfMany) print("\n");
}

async function printBatch(solver: FrontEndSolver, request: Request, input: InputFile): Promise<number> {
  const options = { ...request.options, name: input.name };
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
  for await (const solution of solver.solveBatch(request.problem, input, options, printAtOnce)) {
    printHeadline(solution);
    if (!hasRoom()) await drain();
    await printWords(request, solution, true);
    status = Math.max(status, reportUnproven(solution, input, casesPrinted));
  }
  return status;
}

export function printerFor(args: Arguments, bare: Request, inputs: InputFile[], deadline: Deadline): FilePrinter {
  const solver = pooledSolver(bare.engine, bare.pool);
  const drawing = drawingFor(args, inputs, deadline);
  if (args.has("trips")) return (store) => printTrips(solver, args, store, bare.options);
  const options: SolveOptions = {
    ...bare.options,
    [bare.asJson ? "explain" : "text"]: args.has("explain"),
    proof: args.has("proof"),
    keepsResult: true,
    svg: drawing?.options,
  };
  const request = { ...bare, options };
  if (args.has("csv")) return tablePrinter(solver, args, request, inputs, drawing);
  if (args.has("batch")) return (input) => printBatch(solver, request, input);
  return async (input) => {
    const solution = await solver.solve(request.problem, input, { ...options, name: input.name });
    await drawing?.save(solution.svg);
    print(headline(request, input, solution));
    await printWords(request, solution, request.namesFiles);
    return reportUnproven(solution, input);
  };
}
