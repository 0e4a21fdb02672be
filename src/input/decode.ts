import { InputError } from "../support/errors.js";
import { readStream, type Chunks } from "./source.js";

const SIGNATURE_BYTES = 4;
const UTF16_SLICE = 65536;
// Gzip can expand a thousandfold, and a browser inflates a whole slice at once.
const GZIP_SLICE = 16384;

/** Unpacks gzip and turns UTF-16 into UTF-8. Other bytes pass through as they are. */
export async function* decode(raw: Chunks, mayBeGzip = true): Chunks {
  try {
    const head = await readHead(raw);
    const chunks = prepend(head, raw);
    const encoding = utf16Order(head);
    if (mayBeGzip && head[0] === 0x1f && head[1] === 0x8b) yield* decode(gunzip(chunks), false);
    else yield* encoding ? transcode(chunks, encoding) : chunks;
  } finally {
    await raw.return();
  }
}

async function readHead(chunks: Chunks): Promise<Uint8Array> {
  let head: Uint8Array = new Uint8Array(0);
  while (head.length < SIGNATURE_BYTES) {
    const next = await chunks.next();
    if (next.done) break;
    if (head.length === 0 && next.value.length >= SIGNATURE_BYTES) return next.value;
    const joined = new Uint8Array(head.length + next.value.length);
    joined.set(head);
    joined.set(next.value, head.length);
    head = joined;
  }
  return head;
}

async function* prepend(head: Uint8Array, rest: Chunks): Chunks {
  yield head;
  yield* rest;
}

/** By the byte-order mark, or else by the zero bytes of two ASCII characters. */
function utf16Order(head: Uint8Array): string | undefined {
  const [first, second, third, fourth] = head;
  if ((first === 0xff && second === 0xfe) || (first > 0 && second === 0 && third > 0 && fourth === 0))
    return "utf-16le";
  if ((first === 0xfe && second === 0xff) || (first === 0 && second > 0 && third === 0 && fourth > 0))
    return "utf-16be";
  return undefined;
}

async function* transcode(chunks: Chunks, encoding: string): Chunks {
  const decoder = new TextDecoder(encoding);
  const encoder = new TextEncoder();
  for await (const chunk of chunks) {
    for (let at = 0; at < chunk.length; at += UTF16_SLICE) {
      yield encoder.encode(decoder.decode(chunk.subarray(at, at + UTF16_SLICE), { stream: true }));
    }
  }
  yield encoder.encode(decoder.decode());
}

/** Feeds the stream by hand, as piping into it buffers thousands of chunks in Node 20. */
async function* gunzip(chunks: Chunks): Chunks {
  const { readable, writable } = new DecompressionStream("gzip");
  const writer = writable.getWriter();
  let sourceFailure: { error: unknown } | undefined;

  async function feed(): Promise<void> {
    for (;;) {
      const next = await chunks.next().catch((error: unknown) => {
        sourceFailure = { error };
      });
      if (!next) return writer.abort();
      if (next.done) return writer.close();
      for (let at = 0; at < next.value.length; at += GZIP_SLICE)
        await writer.write(next.value.slice(at, at + GZIP_SLICE));
    }
  }

  // Whatever stops the feeding also shows on the reading side.
  feed().catch(() => undefined);
  try {
    yield* readStream(readable);
  } catch {
    throw sourceFailure ? sourceFailure.error : new InputError("BAD_GZIP", "the gzip data is truncated or damaged");
  }
}
