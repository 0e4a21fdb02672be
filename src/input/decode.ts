import { refuseContainer, SIGNATURE_BYTES } from "./containers.js";
import { gunzip } from "./gzip.js";
import type { Chunks } from "./source.js";

const UTF16_SLICE = 65536;

/** Unpacks gzip and turns UTF-16 into UTF-8. Other bytes pass through as they are. */
export async function* decode(raw: Chunks, mayBeGzip = true): Chunks {
  try {
    const head = await readHead(raw);
    const chunks = prepend(head, raw);
    const encoding = utf16Order(head);
    if (mayBeGzip && head[0] === 0x1f && head[1] === 0x8b) return yield* decode(gunzip(chunks), false);
    refuseContainer(head);
    yield* encoding ? transcode(chunks, encoding) : chunks;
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
