import {
  Z_BUF_ERROR,
  Z_NO_FLUSH,
  Z_OK,
  Z_STREAM_END,
  zlibInflate,
  zlibInflateInit2,
  zlibInflateReset,
  ZStream,
} from "pako";
import { InputError } from "../support/errors.js";
import type { Task } from "../support/task.js";
import type { Bytes } from "./bytes.js";

// zlib's largest window, plus 16 to demand a gzip header and verify the checksum and length after the data.
const GZIP_ONLY = 15 + 16;
const INPUT_BYTES = 65536;

function damaged(): InputError {
  return new InputError("BAD_GZIP", "the gzip data is truncated or damaged");
}

/** Reads every member, and allows zeros after each. Hosts' own inflaters differ on both, so this one has the last word. */
export class Gunzip implements Bytes {
  private readonly input = new Uint8Array(INPUT_BYTES);
  private readonly stream = Object.assign(new ZStream(), { input: this.input });
  private isInMember = true;
  private isDamaged = false;
  /** Whether the last call filled its room, and so may have more to give without more input. */
  private wasFull = false;

  constructor(private readonly bytes: Bytes) {
    zlibInflateInit2(this.stream, GZIP_ONLY);
  }

  *read(room: Uint8Array): Task<number> {
    const { stream, input } = this;
    for (;;) {
      if (this.isDamaged) throw damaged();
      if (stream.avail_in === 0 && !this.wasFull) {
        Object.assign(stream, { next_in: 0, avail_in: yield* this.bytes.read(input) });
        if (stream.avail_in === 0 && this.isInMember) throw damaged();
        if (stream.avail_in === 0) return 0;
      }
      for (; !this.isInMember && stream.avail_in > 0 && input[stream.next_in] === 0; stream.avail_in--)
        stream.next_in++;
      if (!this.isInMember && stream.avail_in === 0) continue;
      Object.assign(stream, { output: room, next_out: 0, avail_out: room.length });
      const status = zlibInflate(stream, Z_NO_FLUSH);
      // What came before the damage is passed on first, so that the size of a room changes no verdict.
      this.isDamaged = status !== Z_OK && status !== Z_STREAM_END && status !== Z_BUF_ERROR;
      this.isInMember = status !== Z_STREAM_END;
      this.wasFull = this.isInMember && stream.avail_out === 0;
      const length = stream.next_out;
      if (!this.isInMember) zlibInflateReset(stream);
      if (length > 0) return length;
    }
  }
}
