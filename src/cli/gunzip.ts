import { createReadStream } from "node:fs";
import { Pending, type Bytes } from "../input/bytes/bytes.js";
import { waitFor, type Task } from "../support/task.js";

// On a smaller file, loading zlib costs more than it saves.
const LEAST_BYTES = 2 ** 18;
const PIECE_BYTES = 2 ** 20;

/**
 * Inflates a file with Node's zlib, off the main thread. It only saves time: unless zlib takes the whole file without
 * complaint, the library's inflater starts from the beginning and carries on from where zlib got to.
 */
export class QuickGunzip implements Bytes {
  private readonly pending = new Pending();
  private readonly pieces = this.inflate();
  /** How much of the library's output has already come from zlib. */
  private toSkip = 0;
  private verdict: "whole" | "doubtful" | undefined;

  constructor(
    private readonly descriptor: number,
    private readonly size: number,
    private readonly careful: Bytes,
  ) {}

  /** Other runtimes count `bytesWritten` in their own ways. */
  static suits(size: number | undefined): size is number {
    return size !== undefined && size >= LEAST_BYTES && !process.versions.bun && !process.versions.deno;
  }

  *read(room: Uint8Array): Task<number> {
    while (!this.verdict && this.pending.bytes.length === 0) {
      const next = yield* waitFor(this.pieces.next());
      if (next.done) this.verdict = next.value ? "whole" : "doubtful";
      else this.toSkip += (this.pending.bytes = next.value).length;
    }
    if (this.verdict !== "doubtful") return this.pending.moveInto(room);
    for (let skipped = 1; this.toSkip > 0 && skipped > 0; this.toSkip -= skipped) {
      skipped = yield* this.careful.read(room.subarray(0, this.toSkip));
      yield { stage: "reading", done: this.size };
    }
    return yield* this.careful.read(room);
  }

  private async *inflate(): AsyncGenerator<Uint8Array, boolean> {
    const gunzip = (await import("node:zlib")).createGunzip({ chunkSize: PIECE_BYTES });
    const file = createReadStream("", { fd: this.descriptor, start: 0, autoClose: false, highWaterMark: PIECE_BYTES });
    file.on("error", (error) => gunzip.destroy(error)).pipe(gunzip);
    try {
      yield* gunzip as AsyncIterable<Uint8Array>;
      return gunzip.bytesWritten === this.size;
    } catch {
      return false;
    }
  }
}
