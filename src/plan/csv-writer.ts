import { NumberWriter } from "../support/number-writer.js";
import { waitFor, type Task } from "../support/task.js";

/** Takes some whole rows. They are overwritten once its promise has resolved. */
export type ChunkSink = (chunk: Uint8Array<ArrayBuffer>) => Promise<void>;

/** The options that say which rows and columns a table has. */
export interface TableOptions {
  /** Leaves out the payments that are made, and the carriages that arrive, before this time. */
  from?: number;
  /** Leaves out the payments that she joins a queue for, and the carriages that leave, after this time. */
  to?: number;
  /** Reads cases that stand back to back, and adds a first column, `case`. */
  batch?: boolean;
  /** @internal Adds a first column, `file`, with this cell in every row. */
  fileCell?: string;
  /** @internal For rows that carry on an earlier table. */
  omitsNames?: boolean;
}

/** Writes the plans of one input as a table. Call `flush` whenever it `isFull`. */
export class CsvWriter extends NumberWriter {
  readonly from: number;
  readonly to: number;
  private readonly fileCell: Uint8Array | undefined;
  private readonly numbersCases: boolean;
  private caseNumber = 0;

  constructor(
    names: readonly string[],
    { from, to, batch, fileCell, omitsNames }: TableOptions,
    private readonly send: ChunkSink,
  ) {
    const encoder = new TextEncoder();
    const cell = fileCell ? encoder.encode(`${fileCell},`) : undefined;
    super(",", cell?.length);
    this.from = Math.ceil(from ?? 0);
    this.to = Math.floor(to ?? Infinity);
    this.fileCell = cell;
    this.numbersCases = Boolean(batch);
    if (!omitsNames) this.text(encoder.encode(`${cell ? "file," : ""}${batch ? "case," : ""}${names.join(",")}\n`));
  }

  beginCase(): void {
    this.caseNumber++;
  }

  beginRow(): void {
    if (this.fileCell) this.text(this.fileCell);
    if (this.numbersCases) this.cell(this.caseNumber);
  }

  *flush(): Task<void> {
    const chunk = this.take();
    if (chunk.length > 0) yield* waitFor(this.send(chunk));
  }
}
