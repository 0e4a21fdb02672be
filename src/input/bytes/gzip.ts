import { InputError } from "../../support/errors.js";
import { createInflater, type Inflated } from "./inflater.js";
import type { Task } from "../../support/task.js";
import type { Bytes } from "./bytes.js";

const INPUT_BYTES = 65536;

/** Reads every member, and allows zeros after each. Hosts' own inflaters differ on both, so this one has the last word. */
export class Gunzip implements Bytes {
  private readonly inflate = createInflater();
  private readonly buffer = new Uint8Array(INPUT_BYTES);
  private input = this.buffer.subarray(0, 0);
  private state: Inflated["state"] = "going";
  /** Whether the last call filled its room, and so may have more to give without more input. */
  private wasFull = false;

  constructor(private readonly bytes: Bytes) {}

  *read(room: Uint8Array): Task<number> {
    // What came before any damage is passed on first, so that the size of a room changes no verdict.
    while (this.state !== "damaged") {
      if (this.input.length === 0 && !this.wasFull) {
        this.input = this.buffer.subarray(0, yield* this.bytes.read(this.buffer));
        if (this.input.length === 0 && this.state === "ended") return 0;
        if (this.input.length === 0) break;
      }
      if (this.state === "ended") {
        const member = this.input.findIndex((byte) => byte !== 0);
        this.input = this.input.subarray(member < 0 ? this.input.length : member);
        if (member < 0) continue;
      }
      const { read, written, state } = this.inflate(this.input, room);
      this.input = this.input.subarray(read);
      this.state = state;
      this.wasFull = state === "going" && written === room.length;
      if (written > 0) return written;
    }
    throw new InputError("BAD_GZIP", "the gzip data is truncated or damaged");
  }
}
