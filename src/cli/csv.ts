import type { Solution } from "../index.js";
import { writeCsv } from "../solver/csv.js";
import { sideBySide } from "../solver/read-ahead.js";
import { printable } from "../support/text.js";
import { reportUnproven, type FilePrinter, type Request } from "./answers.js";
import type { Arguments } from "./arguments.js";
import type { InputFile } from "./input-file.js";
import { drain, flush, print, printBytes } from "./output.js";

// Smaller chunks are gathered, as a batch of tiny cases would otherwise make a call of the system for each.
const LEAST_WRITE_BYTES = 4096;

/** A spreadsheet takes a cell that begins with a sign for a formula. With "./" it is text, and names the same file. */
function cellOf(name: string, isQuoted: boolean): string {
  const text = name.replace(/^(?=\s*[=+@-])/, "./").replace(/[^\t\n\r]+/g, printable);
  return isQuoted ? `"${text.replaceAll('"', '""')}"` : text;
}

/** Prints the plans of a run's files as one table. */
export function tablePrinter(args: Arguments, request: Request, inputs: readonly InputFile[]): FilePrinter {
  const { callWith, options, isBatch, namesFiles, drawing } = request;
  const table = { ...options, from: args.number("from"), to: args.number("to"), batch: isBatch };
  // All or none, since some readers judge by a table's first rows whether it has quotes.
  const quotesNames = inputs.some(({ name }) => /[",;\s]/.test(name));
  const decoder = new TextDecoder("utf-8", { ignoreBOM: true });
  let chunksPrinted = 0;

  async function printChunk(chunk: Uint8Array): Promise<void> {
    chunksPrinted++;
    if (chunk.length >= LEAST_WRITE_BYTES) {
      flush();
      printBytes(chunk);
    } else if (print(decoder.decode(chunk))) return;
    await drain();
  }

  return async (input) => {
    const { name } = input;
    const chunksBefore = chunksPrinted;
    let [status, caseCount] = [0, 0];
    let svg: string | undefined;
    function onSolved(solution: Solution): void {
      status = Math.max(status, reportUnproven(solution, input, isBatch ? ++caseCount : undefined));
      svg = solution.svg;
    }
    const own = { name, fileCell: namesFiles ? cellOf(name, quotesNames) : undefined, omitsNames: chunksBefore > 0 };
    try {
      await writeCsv(callWith, sideBySide, input, { ...table, ...own, onSolved }, printChunk).finally(drain);
    } catch (error) {
      if (chunksPrinted > chunksBefore && error instanceof Error) error.message += "; the table is incomplete";
      throw error;
    }
    await drawing?.save(svg);
    return status;
  };
}
