import { readSync } from "node:fs";
import type { Gunzip } from "node:zlib";
import { PendingBytes, type Bytes } from "../../input/bytes/bytes.js";
import { waitFor, type Task } from "../../support/task.js";
import { flushBeforeReading } from "../output.js";

// On a smaller file, loading zlib costs more than it saves.
export const LEAST_GZIP_BYTES = 2 ** 18;
const PIECE_BYTES = 2 ** 20;

/**
 * Inflates a file or a pipe with Node's zlib, off the main thread. It only saves time: unless zlib takes all of it without
 * complaint, the library's inflater starts from the beginning and carries on from where zlib got to.
 */
export class QuickGunzip implements Bytes {
  private readonly pending = new PendingBytes();
  private readonly pieces = this.inflate();
  /** How much of the library's output has already come from zlib. */
  private toSkip = 0;
  private verdict: "whole" | "doubtful" | undefined;

  constructor(
    private readonly compressed: Iterable<Uint8Array> | AsyncIterable<Uint8Array>,
    private readonly careful: Bytes,
  ) {}

  *read(room: Uint8Array): Task<number> {
    while (!this.verdict && this.pending.bytes.length === 0) {
      yield* flushBeforeReading();
      const next = yield* waitFor(this.pieces.next());
      if (next.done) this.verdict = next.value ? "whole" : "doubtful";
      else this.toSkip += (this.pending.bytes = next.value).length;
    }
    if (this.verdict !== "doubtful") return this.pending.moveInto(room);
    for (let skipped = 1; this.toSkip > 0 && skipped > 0; this.toSkip -= skipped) {
      skipped = yield* this.careful.read(room.subarray(0, this.toSkip));
      yield { stage: "reading", done: 0 };
    }
    return yield* this.careful.read(room);
  }

  /**
   * Returns whether zlib took the whole file. It may stop without complaint at bytes that begin no member, and has no
   * documented way to say where. So one more member follows the file, and what that holds must be the last to come out.
   */
  private async *inflate(): AsyncGenerator<Uint8Array, boolean> {
    const { createGunzip, gzipSync } = await import("node:zlib");
    const gunzip = createGunzip({ chunkSize: PIECE_BYTES });
    const sentinel = Buffer.from(`end of file ${Math.random()}`);
    // A file that is cut short makes nonsense of the sentinel, so what comes out after that has gone in is held back.
    let held: Uint8Array[] | undefined;
    this.feed(gunzip).then(
      () => {
        held = [];
        gunzip.end(gzipSync(sentinel));
      },
      (error: Error) => gunzip.destroy(error),
    );
    try {
      for await (const piece of gunzip as AsyncIterable<Uint8Array>) {
        if (held) held.push(piece);
        else yield piece;
      }
    } catch {
      return false;
    }
    const rest = Buffer.concat(held ?? []);
    if (!rest.subarray(-sentinel.length).equals(sentinel)) return false;
    yield rest.subarray(0, -sentinel.length);
    return true;
  }

  /** Resolves once zlib has worked through the whole file. */
  private async feed(gunzip: Gunzip): Promise<void> {
    for await (const piece of this.compressed) {
      await new Promise<void>((resolve, reject) => gunzip.write(piece, (error) => (error ? reject(error) : resolve())));
    }
  }
}

/** A pipe gives small pieces, and zlib would stand idle between them. This gathers the next ones while it works. */
export async function* gathered(pieces: AsyncIterable<Uint8Array>): AsyncGenerator<Uint8Array, void> {
  const { Readable } = await import("node:stream");
  yield* Readable.from(pieces, { objectMode: false, highWaterMark: PIECE_BYTES });
}

/** Each piece is overwritten by the next. Once the file is closed, its descriptor may be another file's. */
export function* piecesOfFile(descriptor: number, isClosed: () => boolean): Generator<Uint8Array, void> {
  const room = Buffer.alloc(PIECE_BYTES);
  for (let at = 0, length; !isClosed() && (length = readSync(descriptor, room, 0, room.length, at)) > 0; at += length) {
    yield room.subarray(0, length);
  }
}
