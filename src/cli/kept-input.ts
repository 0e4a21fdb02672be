import { MOST_PROVEN_MIB } from "../solver/why-not-faster.js";
import type { Task } from "../support/task.js";
import { InputFile } from "./input-file.js";

const MOST_KEPT_BYTES = MOST_PROVEN_MIB * 2 ** 20;

/** Keeps a copy of a small input as it is read, since a pipe cannot be read again. */
export class KeptInput extends InputFile {
  /** Undefined if the input is too large. */
  chunks: Uint8Array[] | undefined = [];

  override *read(room: Uint8Array): Task<number> {
    const length = yield* super.read(room);
    if (this.bytesRead > MOST_KEPT_BYTES) this.chunks = undefined;
    this.chunks?.push(Uint8Array.from(room.subarray(0, length)));
    return length;
  }
}
