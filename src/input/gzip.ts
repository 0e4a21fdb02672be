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
import type { Chunks } from "./source.js";

// zlib's largest window, plus 16 to demand a gzip header and verify the checksum and length after the data.
const GZIP_ONLY = 15 + 16;
const OUTPUT_BYTES = 65536;

function damaged(): InputError {
  return new InputError("BAD_GZIP", "the gzip data is truncated or damaged");
}

/** Reads every member, and allows zeros after each. Hosts' own inflaters differ on both, so none is used. */
export async function* gunzip(chunks: Chunks): Chunks {
  const stream = new ZStream();
  const output = (stream.output = new Uint8Array(OUTPUT_BYTES));
  zlibInflateInit2(stream, GZIP_ONLY);
  let isInMember = true;
  for await (const chunk of chunks) {
    Object.assign(stream, { input: chunk, next_in: 0, avail_in: chunk.length });
    do {
      for (; !isInMember && chunk[stream.next_in] === 0; stream.avail_in--) stream.next_in++;
      if (!isInMember && stream.avail_in === 0) break;
      Object.assign(stream, { next_out: 0, avail_out: OUTPUT_BYTES });
      const status = zlibInflate(stream, Z_NO_FLUSH);
      if (status !== Z_OK && status !== Z_STREAM_END && status !== Z_BUF_ERROR) throw damaged();
      isInMember = status !== Z_STREAM_END;
      yield output.subarray(0, stream.next_out);
      if (!isInMember) zlibInflateReset(stream);
    } while (stream.avail_in > 0 || stream.avail_out === 0);
  }
  if (isInMember) throw damaged();
}
