import { SCAN_CAPACITY } from "../../../kernels.js";
import type { Dialect } from "../../../input/scan/dialect.js";

/** Each worker has this many slots, which it fills and the main thread empties in turn. */
export const SLOTS = 48;
/** A block is the lines that begin in one stretch of the file. The last may run this far past it. */
export const OVERHANG_BYTES = 512;
export const BLOCK_BYTES = 63 * 1024;

// Counters, each on a cache line of its own: three for all threads, and then two for each worker.
const LINE = 16;
/** The block that the main thread is in. */
export const MAIN_BLOCK = 0;
/** The first block that no worker has claimed. */
export const UNCLAIMED = LINE;
/** The length of the dialect as JSON, once that is known; STOP to end the workers. */
export const DIALECT_STATE = 2 * LINE;
export const STOP = -(2 ** 31);
/** How many slots a worker has filled, and how many of those the main thread has taken. */
export const filledCounter = (worker: number): number => (3 + 2 * worker) * LINE;
export const takenCounter = (worker: number): number => (4 + 2 * worker) * LINE;

const DIALECT_BYTES = 8192;
const HEADER_NUMBERS = 8;

export interface ScanSlot {
  /** The block, where its scanned lines begin, the four fields of a Scan, and the bytes that a number takes. */
  header: Float64Array;
  numbers: Buffer;
}

/** The memory that the main thread and its workers share. */
export class SharedMemory {
  readonly counters: Int32Array;
  private readonly dialectBytes: Uint8Array;
  private readonly slots: ScanSlot[];

  constructor(
    readonly workerCount: number,
    readonly memory = new SharedArrayBuffer(
      4 * filledCounter(workerCount) + DIALECT_BYTES + 8 * workerCount * SLOTS * (HEADER_NUMBERS + SCAN_CAPACITY),
    ),
  ) {
    this.counters = new Int32Array(memory, 0, filledCounter(workerCount));
    this.dialectBytes = new Uint8Array(memory, this.counters.byteLength, DIALECT_BYTES);
    this.slots = Array.from({ length: workerCount * SLOTS }, (_, index) => {
      const at = this.counters.byteLength + DIALECT_BYTES + 8 * index * (HEADER_NUMBERS + SCAN_CAPACITY);
      return {
        header: new Float64Array(memory, at, HEADER_NUMBERS),
        numbers: Buffer.from(memory, at + 8 * HEADER_NUMBERS, 8 * SCAN_CAPACITY),
      };
    });
  }

  slot(worker: number, turn: number): ScanSlot {
    return this.slots[worker * SLOTS + (turn % SLOTS)];
  }

  announce(counter: number, value: number): void {
    Atomics.store(this.counters, counter, value);
    Atomics.notify(this.counters, counter);
  }

  setDialect(dialect: Dialect): void {
    const json = Buffer.from(JSON.stringify(dialect));
    this.dialectBytes.set(json);
    this.announce(DIALECT_STATE, json.length);
  }

  /** Undefined if the workers are stopped first. */
  awaitDialect(): Dialect | undefined {
    Atomics.wait(this.counters, DIALECT_STATE, 0);
    const length = Atomics.load(this.counters, DIALECT_STATE);
    return length > 0
      ? (JSON.parse(Buffer.from(this.dialectBytes.subarray(0, length)).toString()) as Dialect)
      : undefined;
  }
}

/**
 * Node documents that `fill` takes a Uint8Array, and repeats it over the range. For a range of its own length that is a
 * copy, and on shared memory a quicker one than `set` makes.
 */
export function copyBytes(from: ArrayBufferView, to: Buffer, length: number, at = 0): void {
  if (length > 0) to.fill(new Uint8Array(from.buffer, from.byteOffset, length), at, at + length);
}
