import { InputError } from "../../support/errors.js";
import type { Task } from "../../support/task.js";
import type { Bytes } from "./bytes.js";
import type * as Pako from "./pako.js";

// zlib's largest window, plus 16 to demand gzip's header and to verify its checksum and length.
const WINDOW_BITS = 15 + 16;

export function badGzip(): InputError {
  return new InputError("BAD_GZIP", "the gzip data is truncated or damaged");
}

/** Zeros may pad the last member. An inflater stops at them, and would drop whatever follows. */
export function checkPadding(bytes: Uint8Array): void {
  if (!bytes.some(Boolean)) return;
  const advice = "unpack each part by itself, and join their texts";
  throw new InputError("BAD_GZIP", `the gzip data goes on after zero bytes; ${advice}`);
}

/** Reads every member. Browsers' own `DecompressionStream` refuses a second one. */
export class Gunzip implements Bytes {
  private readonly stream: Pako.ZStream;
  private readonly buffer = new Uint8Array(65536);
  private input = this.buffer.subarray(0, 0);
  private status: number;
  private isInPadding = false;
  /** Whether the last call filled its room, and so may have more to give without more input. */
  private wasFull = false;

  constructor(
    private readonly bytes: Bytes,
    private readonly pako: typeof Pako,
  ) {
    this.stream = new pako.ZStream();
    this.status = pako.zlibInflateInit2(this.stream, WINDOW_BITS);
  }

  *read(room: Uint8Array): Task<number> {
    const { stream } = this;
    const { Z_BUF_ERROR, Z_NO_FLUSH, Z_OK, Z_STREAM_END, zlibInflate, zlibInflateReset } = this.pako;
    while (this.status === Z_OK || this.status === Z_BUF_ERROR || this.status === Z_STREAM_END) {
      const hasEnded = this.status === Z_STREAM_END;
      if (this.input.length === 0 && (hasEnded || !this.wasFull)) {
        this.input = this.buffer.subarray(0, yield* this.bytes.read(this.buffer));
        if (this.input.length === 0 && hasEnded) return 0;
        if (this.input.length === 0) break;
      }
      const { input } = this;
      if ((this.isInPadding ||= hasEnded && input[0] === 0)) {
        checkPadding(input);
        this.input = input.subarray(input.length);
        continue;
      }
      if (hasEnded) zlibInflateReset(stream);
      Object.assign(stream, {
        input,
        next_in: 0,
        avail_in: input.length,
        output: room,
        next_out: 0,
        avail_out: room.length,
      });
      this.status = zlibInflate(stream, Z_NO_FLUSH);
      this.input = input.subarray(stream.next_in);
      this.wasFull = stream.next_out === room.length;
      if (stream.next_out > 0) return stream.next_out;
    }
    throw badGzip();
  }
}
