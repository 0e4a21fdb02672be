import type { Gunzip } from "node:zlib";
import { PendingBytes, type Bytes } from "../input/bytes/bytes.js";
import { badGzip, checkPadding } from "../input/bytes/gzip.js";
import { Runner, waitFor, type Task } from "../support/task.js";
import { flushBeforeReading } from "./output.js";
import { systemCode } from "./system.js";

const PIECE_BYTES = 2 ** 20;

/** Inflates with Node's zlib, off the main thread. */
export class ZlibGunzip implements Bytes {
  private readonly pending = new PendingBytes();
  private readonly pieces = this.inflate();

  constructor(private readonly compressed: Bytes) {}

  *read(room: Uint8Array): Task<number> {
    if (this.pending.bytes.length === 0) {
      yield* flushBeforeReading();
      this.pending.bytes = (yield* waitFor(this.pieces.next())).value ?? this.pending.bytes;
    }
    return this.pending.moveInto(room);
  }

  private async *inflate(): AsyncGenerator<Uint8Array, undefined> {
    const gunzip = (await import("node:zlib")).createGunzip({ chunkSize: PIECE_BYTES });
    const feeding = this.feed(gunzip);
    feeding.catch((error: Error) => gunzip.destroy(error));
    try {
      yield* gunzip as AsyncIterable<Uint8Array>;
      await feeding;
    } catch (error) {
      throw systemCode(error).startsWith("Z_") ? badGzip() : error;
    }
  }

  /** zlib ends without an error at a zero byte after a member, so this looks at whatever it has left unread. */
  private async feed(gunzip: Gunzip): Promise<void> {
    const room = Buffer.alloc(PIECE_BYTES);
    let piece: Uint8Array;
    for (let given = 0; (piece = await new Runner({}).run(this.gather(room))).length > 0; given += piece.length) {
      if (gunzip.bytesWritten === given)
        await new Promise<void>((resolve, reject) =>
          gunzip.write(piece, (error) => (error ? reject(error) : resolve())),
        );
      checkPadding(piece.subarray(Math.max(gunzip.bytesWritten - given, 0)));
    }
    gunzip.end();
  }

  /** A pipe gives small pieces, and zlib would stand idle between them. */
  private *gather(room: Uint8Array): Task<Uint8Array> {
    const { compressed } = this;
    for (let length = 0; ;) {
      const added = yield* compressed.read(room.subarray(length));
      length += added;
      const hasMore = added > 0 && length < room.length && compressed.isReady && (yield* compressed.isReady());
      if (!hasMore) return room.subarray(0, length);
    }
  }
}
