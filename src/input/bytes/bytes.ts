import type { ScanKernel } from "../../kernels.js";
import type { Task } from "../../support/task.js";
import type { Dialect, Scan } from "../scan/dialect.js";

/** Lines that another thread has scanned. */
export interface ScannedLines extends Scan {
  /** Reads them again, for a message. */
  text(): Uint8Array;
}

/** One stage of the way from a source to text. */
export interface Bytes {
  /** Fills the start of `room` and returns how much, which is 0 only at the end. */
  read(room: Uint8Array): Task<number>;
  /** Whether `read` would return without waiting for the source's writer. A stage that cannot tell has no such call. */
  isReady?(): Task<boolean>;
  /**
   * At the start of a line, puts the numbers of the next lines into the scanner and moves past them, if they have been
   * scanned already.
   */
  readScanned?(scanner: ScanKernel, dialect: Dialect): ScannedLines | undefined;
}

/** The first stage: the bytes as they are stored. */
export abstract class RawBytes implements Bytes {
  bytesRead = 0;
  totalBytes: number | undefined;

  abstract read(room: Uint8Array): Task<number>;

  /** Lets go of the source. It does not wait, as a stalled one would never finish closing. */
  abstract close(): void;

  /** Throws if what has been read may not be all of one version. */
  checkUnchanged?(): void;

  /** For gzip: the host's own inflater, if it has one. */
  gunzip?(compressed: Bytes): Bytes | undefined;

  /** Waits for other work before the first read. That is given a promise which rejects if this source fails. */
  whileIdle?<Result>(work: (failure: Promise<never>) => Result | Promise<Result>): Promise<Result>;
}

/** Hands out some bytes that are already in memory, a roomful at a time. */
export class PendingBytes {
  bytes: Uint8Array = new Uint8Array(0);

  moveInto(room: Uint8Array): number {
    const piece = this.bytes.subarray(0, room.length);
    this.bytes = this.bytes.subarray(piece.length);
    room.set(piece);
    return piece.length;
  }
}

/** Some thousands of bytes at most, as a character each. Spreading them would take several times as long. */
export function asLatin1(bytes: Uint8Array): string {
  return Reflect.apply(String.fromCharCode, undefined, bytes) as string;
}
