import type { ScanKernel } from "../../kernels.js";
import type { Task } from "../../support/task.js";
import { PendingBytes, type Bytes } from "./bytes.js";

type Utf16Order = "utf-16le" | "utf-16be";

/** By the byte-order mark, or else by the zero bytes of four ASCII characters. */
export function plainUtf16Order(head: Uint8Array): Utf16Order | undefined {
  // Full-width spaces look like "0"s in the other order.
  const isAscii = (low: number): boolean =>
    [0, 2, 4, 6].every((at) => head[at + low] > 0 && head[at + 1 - low] === 0) && head[low] !== 48;
  if ((head[0] === 0xff && head[1] === 0xfe) || isAscii(0)) return "utf-16le";
  return (head[0] === 0xfe && head[1] === 0xff) || isAscii(1) ? "utf-16be" : undefined;
}

/** The order in which more units are digits or white space. Other text has no zero byte, and binary files have two together. */
export function votedUtf16Order(head: Uint8Array): Utf16Order | undefined {
  if (!head.includes(0)) return undefined;
  const [little, big] = (["utf-16le", "utf-16be"] as const).map((order) => {
    const text = new TextDecoder(order).decode(head);
    // A "0" in one order is a full-width space in the other.
    return text.includes("\0") ? 0 : (text.match(/[1-9０-９ \t\r\n]/g)?.length ?? 0);
  });
  if (Math.max(little, big) < 2) return undefined;
  return little > big ? "utf-16le" : "utf-16be";
}

/** UTF-16 as UTF-8. The kernel converts it, a whole number of characters at a time. */
export class Utf16 implements Bytes {
  private readonly pending = new PendingBytes();
  /** The last bytes read, if they are half of a unit or of a surrogate pair. */
  private unfinished = new Uint8Array(0);

  constructor(
    private readonly bytes: Bytes,
    private readonly order: Utf16Order,
    private readonly scanner: ScanKernel,
  ) {}

  *read(room: Uint8Array): Task<number> {
    while (this.pending.bytes.length === 0) {
      const [utf16, carried] = [this.scanner.utf16(), this.unfinished.length];
      utf16.set(this.unfinished);
      const added = yield* this.bytes.read(utf16.subarray(carried, Math.max(2 * room.length, carried + 1)));
      if (added === 0) {
        this.unfinished = new Uint8Array(0);
        if (carried > 0) this.pending.bytes = new TextEncoder().encode("\ufffd");
        break;
      }
      const length = this.convert(utf16.subarray(0, carried + added), room);
      if (length > 0) return length;
    }
    return this.pending.moveInto(room);
  }

  /** Returns how much went into `room`. The rest is left pending as a copy, since the kernel's memory may move. */
  private convert(utf16: Uint8Array, room: Uint8Array): number {
    const isBigEndian = this.order === "utf-16be";
    let units = utf16.length >> 1;
    if (units > 0 && (utf16[2 * units - (isBigEndian ? 2 : 1)] & 0xfc) === 0xd8) units--;
    this.unfinished = utf16.slice(2 * units);
    const utf8 = this.scanner.utf8().subarray(0, this.scanner.toUtf8(units, isBigEndian));
    room.set(utf8.subarray(0, room.length));
    this.pending.bytes = utf8.slice(room.length);
    return Math.min(utf8.length, room.length);
  }
}
