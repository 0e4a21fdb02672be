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

/** UTF-16 as UTF-8. The kernel narrows ASCII, and the runtime decodes the rest of any piece with more in it. */
export class Utf16 implements Bytes {
  private readonly pending = new PendingBytes();
  private readonly decoder: TextDecoder;
  private encoded = new Uint8Array(0);
  /** The last byte read, if it is half of a unit. */
  private oddByte: number | undefined;
  /** Whether the decoder holds half of a surrogate pair. */
  private isInPair = false;

  constructor(
    private readonly bytes: Bytes,
    private readonly order: Utf16Order,
    private readonly scanner: ScanKernel,
  ) {
    this.decoder = new TextDecoder(order, { ignoreBOM: true });
  }

  *read(room: Uint8Array): Task<number> {
    while (this.pending.bytes.length === 0) {
      const wide = this.scanner.wide();
      const carried = this.oddByte === undefined ? 0 : 1;
      wide[0] = this.oddByte ?? 0;
      const added = yield* this.bytes.read(wide.subarray(carried, Math.max(2 * (room.length & ~15), 2)));
      const units = (carried + added) >> 1;
      this.oddByte = added > 0 && (carried + added) % 2 === 1 ? wide[2 * units] : undefined;
      if (added === 0) {
        this.pending.bytes = new TextEncoder().encode(this.decoder.decode(wide.subarray(0, carried)));
        break;
      }
      const length = this.convert(wide, units, room);
      if (length > 0) return length;
    }
    return this.pending.moveInto(room);
  }

  /** Returns how much went straight into `room`. The rest is left pending. */
  private convert(wide: Uint8Array, units: number, room: Uint8Array): number {
    const isBigEndian = this.order === "utf-16be";
    const narrowed = this.isInPair ? 0 : this.scanner.narrow(units, isBigEndian);
    room.set(wide.subarray(0, narrowed));
    if (narrowed < units) {
      this.isInPair = (wide[2 * units - (isBigEndian ? 2 : 1)] & 0xfc) === 0xd8;
      const text = this.decoder.decode(wide.subarray(2 * narrowed, 2 * units), { stream: true });
      // A unit takes at most three bytes, and the decoder may have kept one back.
      if (this.encoded.length < 3 * (units + 1)) this.encoded = new Uint8Array(3 * (units + 1));
      this.pending.bytes = this.encoded.subarray(0, new TextEncoder().encodeInto(text, this.encoded).written);
    }
    return narrowed;
  }
}
