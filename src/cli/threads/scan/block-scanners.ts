import { readSync } from "node:fs";
import { availableParallelism } from "node:os";
import { SCAN_CAPACITY, type ScanKernel } from "../../../kernels.js";
import type { ScannedLines } from "../../../input/bytes/bytes.js";
import { allows, type Dialect } from "../../../input/scan/dialect.js";
import { mayStartThreads } from "../../resources.js";
import { builtFile } from "../../system.js";
import {
  BLOCK_BYTES,
  SharedMemory,
  copyBytes,
  MAIN_BLOCK,
  DIALECT_STATE,
  OVERHANG_BYTES,
  filledCounter,
  SLOTS,
  STOP,
  takenCounter,
} from "./shared-memory.js";
import type { ScanWorkerData } from "./worker.js";
import { startThread, type Threading } from "../start.js";

// Starting a thread and warming it up cost about as much as reading this.
const BYTES_PER_WORKER = 192 * 2 ** 20;
// With more, the main thread cannot admit the rows as fast as they come.
const MOST_USEFUL_THREADS = 4;

export interface ReadingThreads extends Threading {
  blockBytes?: number;
}

/**
 * Threads that scan blocks ahead of the main one. It never waits for them: it reads for itself any block that is not
 * ready, and the rest of any that was not scanned to its end. So one that is slow or dies costs only time.
 */
export class BlockScanners {
  private dialect: Dialect | undefined;
  private readonly taken: number[];

  private constructor(
    private readonly descriptor: number,
    private readonly blockBytes: number,
    private readonly shared: SharedMemory,
    /** Resolves when all the threads have ended. */
    readonly ended: Promise<unknown>,
  ) {
    this.taken = Array<number>(shared.workerCount).fill(0);
  }

  static async start(descriptor: number, size: number, threading: ReadingThreads): Promise<BlockScanners | undefined> {
    const { engine, script, blockBytes = BLOCK_BYTES } = threading;
    try {
      const workerCount = Math.min(
        (threading.threads ?? usefulThreads(size)) - 1,
        Math.floor(size / blockBytes / SLOTS),
      );
      if (workerCount < 1 || !mayStartThreads()) return undefined;
      const shared = new SharedMemory(workerCount);
      const exits: Promise<unknown>[] = [];
      for (let worker = 0; worker < workerCount; worker++) {
        const workerData: ScanWorkerData = {
          engine,
          descriptor,
          size,
          blockBytes,
          worker,
          workerCount,
          memory: shared.memory,
        };
        const thread = await startThread(script ?? builtFile("cli-scan-worker.cjs"), { workerData });
        exits.push(new Promise((resolve) => thread.on("exit", resolve)));
      }
      return new BlockScanners(descriptor, blockBytes, shared, Promise.all(exits));
    } catch {
      return undefined;
    }
  }

  /** Reads for the main thread, and stops where the next block's lines begin. */
  readBlock(room: Uint8Array, position: number): number {
    const blockEnd = (this.enter(position) + 1) * this.blockBytes - position;
    const length = readSync(this.descriptor, room, 0, Math.min(room.length, blockEnd + OVERHANG_BYTES), position);
    return room.subarray(0, length).indexOf(10, blockEnd - 1) + 1 || length;
  }

  take(position: number, scanner: ScanKernel, dialect: Dialect): ScannedLines | undefined {
    const { shared, taken } = this;
    if (!this.dialect) shared.setDialect((this.dialect = dialect));
    if (!allows(dialect, this.dialect)) return undefined;
    const { buffer, byteOffset, byteLength } = scanner.numbers();
    const room = Buffer.from(buffer, byteOffset, byteLength);
    const text = (): Uint8Array => this.readAgain(position, all.length);
    const all = { length: 0, count: 0, lineBreaks: 0, lastBreaks: 0, isPacked: false, text };
    // Each batch costs the main thread some time, so it joins as many blocks as fit.
    for (let worker; (worker = this.findWorkerWith(position + all.length)) !== undefined;) {
      const { header, numbers } = shared.slot(worker, taken[worker]);
      const { 2: length, 3: count, 4: lineBreaks, 5: lastBreaks, 6: numberBytes } = header;
      if (all.length > 0 && (all.count + count > SCAN_CAPACITY || all.isPacked !== (numberBytes === 4))) break;
      copyBytes(numbers, room, numberBytes * count, numberBytes * all.count);
      this.release(worker);
      all.length += length;
      all.count += count;
      all.lineBreaks += lineBreaks;
      all.lastBreaks = count > 0 ? lastBreaks : all.lastBreaks + lineBreaks;
      all.isPacked = numberBytes === 4;
    }
    return all.length > 0 ? all : undefined;
  }

  stop(): void {
    this.shared.announce(DIALECT_STATE, STOP);
    for (const worker of this.taken.keys()) this.shared.announce(takenCounter(worker), STOP);
  }

  /** The worker whose next slot has the lines at this place. Slots that have come too late are given back. */
  private findWorkerWith(position: number): number | undefined {
    const { shared, taken } = this;
    const block = this.enter(position);
    for (let worker = 0; worker < taken.length; worker++) {
      while (taken[worker] < Atomics.load(shared.counters, filledCounter(worker))) {
        const { header } = shared.slot(worker, taken[worker]);
        if (header[0] > block) break;
        if (header[1] === position) return worker;
        this.release(worker);
      }
    }
    return undefined;
  }

  private enter(position: number): number {
    const block = Math.floor(position / this.blockBytes);
    Atomics.store(this.shared.counters, MAIN_BLOCK, block);
    return block;
  }

  /** Waking a thread is slow, so it is done only when several slots are free. */
  private release(worker: number): void {
    const taken = ++this.taken[worker];
    Atomics.store(this.shared.counters, takenCounter(worker), taken);
    if (taken % (SLOTS / 3) === 0) Atomics.notify(this.shared.counters, takenCounter(worker));
  }

  private readAgain(position: number, length: number): Uint8Array {
    const text = new Uint8Array(length);
    return text.subarray(0, readSync(this.descriptor, text, 0, length, position));
  }
}

function usefulThreads(size: number): number {
  return Math.min(1 + Math.floor(size / BYTES_PER_WORKER), MOST_USEFUL_THREADS, availableParallelism());
}
