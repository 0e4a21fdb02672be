import type { ScanKernel } from "../../kernels.js";
import type { Task } from "../../support/task.js";
import type { Dialect } from "../text/dialect.js";
import { asLatin1, PendingBytes, type Bytes, type RawBytes, type ScannedLines } from "./bytes.js";
import { refuseContainer, SIGNATURE_BYTES } from "./containers.js";
import { Gunzip } from "./gzip.js";
import { plainUtf16Order, Utf16, votedUtf16Order } from "./utf16.js";

/** The first read is offered this much room, and a head of a quarter of it is enough to judge by. */
export const HEAD_BYTES = 16384;
// Bytes of UTF-16 can look like a line break, but hardly like one at the end of some lines, like a row of numbers,
// or like a number and a space.
const BYTEWISE_TEXT = /(\d[\s,;]+\d{0,20}){3}|\n[^]*\n$|[^]{11}\n$|\d[ \t]$/;

/** Unpacks gzip and turns UTF-16 into UTF-8. Other bytes pass through as they are. */
export function* decode(raw: RawBytes, scanner: ScanKernel): Task<Bytes> {
  let head = yield* readHead(raw, true);
  let bytes: Bytes = new Prepended(head, raw);
  if (isGzip(head)) {
    const inflated = new Gunzip(bytes);
    const rest = raw.inflateQuickly?.(inflated, head) ?? inflated;
    head = yield* readHead(rest, false);
    bytes = new Prepended(head, rest);
  }
  const order = plainUtf16Order(head) ?? votedUtf16Order(head);
  return order ? new Utf16(bytes, order, scanner) : bytes;
}

function isGzip(head: Uint8Array): boolean {
  return head[0] === 0x1f && head[1] === 0x8b;
}

/** Reads until the kind of file is plain, as a source that is still open may have no more to give. */
function* readHead(bytes: Bytes, mayBeGzip: boolean): Task<Uint8Array> {
  const room = new Uint8Array(HEAD_BYTES);
  for (let length = 0; ;) {
    const added = yield* bytes.read(room.subarray(length));
    const head = room.subarray(0, (length += added));
    if (added > 0 && length < SIGNATURE_BYTES) continue;
    if (mayBeGzip && isGzip(head)) return head;
    refuseContainer(head);
    if (added === 0 || length >= HEAD_BYTES / 4 || plainUtf16Order(head) || isBytewiseText(head)) return head;
  }
}

function isBytewiseText(head: Uint8Array): boolean {
  return !head.includes(0) && BYTEWISE_TEXT.test(asLatin1(head));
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
