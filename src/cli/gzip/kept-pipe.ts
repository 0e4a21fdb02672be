import { closeSync, mkdtempSync, openSync, readSync, rmSync, statfsSync, writeSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { PendingBytes, type Bytes } from "../../input/bytes/bytes.js";
import { waitFor, type Task } from "../../support/task.js";

const SHARE_OF_FREE_SPACE = 1 / 4;

/**
 * Lets a pipe be read twice, first by `pieces` and then by `read`. It keeps the first reading in a temporary file that
 * has no name, and so cannot be left behind.
 */
export class KeptPipe implements Bytes {
  private keptBytes = 0;
  private position = 0;
  /** A piece that came after the last that was kept. */
  private readonly pending = new PendingBytes();
  private coming: Promise<Uint8Array | undefined> | undefined;
  private isKeeping = true;

  private constructor(
    private readonly descriptor: number,
    private readonly mostBytes: number,
    private readonly nextPiece: () => Promise<Uint8Array | undefined>,
  ) {}

  /** Undefined if there is nowhere to keep it. */
  static open(nextPiece: () => Promise<Uint8Array | undefined>): KeptPipe | undefined {
    try {
      const { bavail, bsize } = statfsSync(tmpdir());
      const folder = mkdtempSync(join(tmpdir(), "makespan-"));
      try {
        return new KeptPipe(openSync(join(folder, "pipe"), "w+"), SHARE_OF_FREE_SPACE * bavail * bsize, nextPiece);
      } finally {
        rmSync(folder, { recursive: true });
      }
    } catch {
      return undefined;
    }
  }

  /** The `head` that was read before, and then the rest. It throws once it can keep no more. */
  async *pieces(head: Uint8Array): AsyncGenerator<Uint8Array, void> {
    yield head;
    while (this.isKeeping) {
      const piece = await (this.coming = this.nextPiece());
      if (!piece) return;
      if (!this.isKeeping || !this.keep(piece)) break;
      this.coming = undefined;
      yield piece;
    }
    throw new Error("the pipe is no longer kept");
  }

  *read(room: Uint8Array): Task<number> {
    this.isKeeping = false;
    if (this.position < this.keptBytes) {
      const length = readSync(
        this.descriptor,
        room,
        0,
        Math.min(room.length, this.keptBytes - this.position),
        this.position,
      );
      this.position += length;
      return length;
    }
    while (this.pending.bytes.length === 0) {
      const piece = yield* waitFor(this.coming ?? this.nextPiece());
      this.coming = undefined;
      if (!piece) return 0;
      this.pending.bytes = piece;
    }
    return this.pending.moveInto(room);
  }

  close(): void {
    this.isKeeping = false;
    closeSync(this.descriptor);
  }

  private keep(piece: Uint8Array): boolean {
    try {
      if (this.keptBytes > this.mostBytes || writeSync(this.descriptor, piece) < piece.length) return false;
    } catch {
      return false;
    }
    this.keptBytes += piece.length;
    return true;
  }
}
