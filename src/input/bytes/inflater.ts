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

// zlib's largest window, plus 16 to demand gzip's header and to verify its checksum and length.
const WINDOW_BITS = 15 + 16;

export interface Inflated {
  read: number;
  written: number;
  /** After the end of a member, the next call starts on another. */
  state: "going" | "ended" | "damaged";
}

/** A function that inflates as much of some gzip data as fits into some output. */
export function createInflater(): (input: Uint8Array, output: Uint8Array) => Inflated {
  const stream = new ZStream();
  zlibInflateInit2(stream, WINDOW_BITS);
  return (input, output) => {
    Object.assign(stream, { input, next_in: 0, avail_in: input.length, output, next_out: 0, avail_out: output.length });
    const status = zlibInflate(stream, Z_NO_FLUSH);
    if (status === Z_STREAM_END) zlibInflateReset(stream);
    const state = status === Z_STREAM_END ? "ended" : status === Z_OK || status === Z_BUF_ERROR ? "going" : "damaged";
    return { read: stream.next_in, written: stream.next_out, state };
  };
}
