import type { ScanKernel } from "../../kernels.js";
import { waitFor, type Task } from "../../support/task.js";
import type { Dialect } from "../scan/dialect.js";
import { PendingBytes, type Bytes, type RawBytes, type ScannedLines } from "./bytes.js";
import { refuseContainer, SIGNATURE_BYTES } from "./containers.js";
import { Gunzip } from "./gzip.js";

const PIECE_BYTES = 16384;

/** Unpacks gzip, and turns UTF-16 that has a byte-order mark into UTF-8. Other bytes pass through as they are. */
export function* decode(raw: RawBytes): Task<Bytes> {
  let rest: Bytes = raw;
  let head = yield* readHead(raw);
  if (head[0] === 0x1f && head[1] === 0x8b) {
    const compressed = new Prepended(head, raw);
    rest = raw.gunzip?.(compressed) ?? new Gunzip(compressed, yield* waitFor(import("./pako.js")));
    head = yield* readHead(rest);
  }
  refuseContainer(head);
  const bytes = new Prepended(head, rest);
  if (head[0] === 0xff && head[1] === 0xfe) return new Utf16(bytes, new TextDecoder("utf-16le"));
  return head[0] === 0xfe && head[1] === 0xff ? new Utf16(bytes, new TextDecoder("utf-16be")) : bytes;
}

function* readHead(bytes: Bytes): Task<Uint8Array> {
  const room = new Uint8Array(PIECE_BYTES);
  let length = 0;
  for (let added = 1; added > 0 && length < SIGNATURE_BYTES; length += added)
    added = yield* bytes.read(room.subarray(length));
  return room.subarray(0, length);
}

class Utf16 implements Bytes {
  private readonly pending = new PendingBytes();
  private readonly utf16 = new Uint8Array(8 * PIECE_BYTES);
  private readonly utf8 = new Uint8Array(16 * PIECE_BYTES);

  constructor(
    private readonly bytes: Bytes,
    private readonly decoder: TextDecoder,
  ) {}

  *read(room: Uint8Array): Task<number> {
    for (let length = 1; length > 0 && this.pending.bytes.length === 0;) {
      length = yield* this.bytes.read(this.utf16);
      const text = this.decoder.decode(this.utf16.subarray(0, length), { stream: length > 0 });
      this.pending.bytes = this.utf8.subarray(0, new TextEncoder().encodeInto(text, this.utf8).written);
    }
    return this.pending.moveInto(room);
  }
}

/** Bytes that have been read already, and then the rest. */
export class Prepended implements Bytes {
  private readonly head = new PendingBytes();

  constructor(
    head: Uint8Array,
    private readonly rest: Bytes,
  ) {
    this.head.bytes = head;
  }

  *read(room: Uint8Array): Task<number> {
    return this.head.bytes.length > 0 ? this.head.moveInto(room) : yield* this.rest.read(room);
  }

  *isReady(): Task<boolean> {
    return this.head.bytes.length > 0 || (this.rest.isReady !== undefined && (yield* this.rest.isReady()));
  }

  readScanned(scanner: ScanKernel, dialect: Dialect): ScannedLines | undefined {
    return this.head.bytes.length > 0 ? undefined : this.rest.readScanned?.(scanner, dialect);
  }
}
