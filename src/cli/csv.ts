import { printable } from "../support/text.js";
import { reportUnproven, type Request } from "./answers.js";
import type { InputFile } from "./input-file.js";
import { drain, flush, print, printBytes } from "./output.js";

// Smaller chunks are gathered, as a batch of tiny cases would otherwise make a call of the system for each.
const LEAST_WRITE_BYTES = 4096;

/** Prints the plans of a run's files as one table. */
export class TablePrinter {
  private chunksPrinted = 0;
  private readonly quotesNames: boolean;
  private readonly decoder = new TextDecoder("utf-8", { ignoreBOM: true });

  constructor(
    private readonly request: Request,
    private readonly stretch: { from?: number; to?: number },
    inputs: readonly InputFile[],
  ) {
    // All or none, since some readers judge by a table's first rows whether it has quotes.
    this.quotesNames = inputs.some(({ name }) => /[",;\s]/.test(name));
  }

  /** Resolves to the exit status. */
  async print(input: InputFile): Promise<number> {
    const { solver, problem, options, isBatch, namesFiles, drawing } = this.request;
    let [status, caseCount] = [0, 0];
    const chunksBefore = this.chunksPrinted;
    let svg: string | undefined;
    await solver
      .writeCsv(problem, input, (chunk) => this.printChunk(chunk), {
        ...options,
        ...this.stretch,
        name: input.name,
        batch: isBatch,
        fileCell: namesFiles ? this.cellOf(input.name) : undefined,
        omitsNames: chunksBefore > 0,
        onSolved(solution) {
          status = Math.max(status, reportUnproven(solution, input, isBatch ? ++caseCount : undefined));
          svg = solution.svg;
        },
      })
      .then(drain)
      .catch(async (error: unknown) => {
        if (this.chunksPrinted === chunksBefore) throw error;
        const cause = await drain().then(
          () => error,
          (failure: unknown) => failure,
        );
        if (cause instanceof Error) cause.message += "; the table is incomplete";
        throw cause;
      });
    await drawing?.save(svg);
    return status;
  }

  private async printChunk(chunk: Uint8Array): Promise<void> {
    this.chunksPrinted++;
    if (chunk.length >= LEAST_WRITE_BYTES) {
      flush();
      printBytes(chunk);
    } else if (print(this.decoder.decode(chunk))) return;
    await drain();
  }

  /** A spreadsheet takes a cell that begins with a sign for a formula. With "./" it is text, and names the same file. */
  private cellOf(name: string): string {
    const text = name.replace(/^(?=\s*[=+@-])/, "./").replace(/[^\t\n\r]+/g, printable);
    return this.quotesNames ? `"${text.replaceAll('"', '""')}"` : text;
  }
}
