// A thread that scans blocks of a file ahead of the main one. If it fails, it just ends.
import { readSync } from "node:fs";
import { workerData } from "node:worker_threads";
import { startEngine } from "../../../engine/start.js";
import type { EngineName } from "../../../kernels.js";
import { Scanners } from "../../../input/scan/scanners.js";
import {
  SharedMemory,
  copyBytes,
  MAIN_BLOCK,
  DIALECT_STATE,
  OVERHANG_BYTES,
  filledCounter,
  SLOTS,
  STOP,
  takenCounter,
  UNCLAIMED,
} from "./shared-memory.js";

// The main thread gets through scanned blocks quickly, and must not reach one that is still in hand.
// The blocks that a worker leaps over to keep this far ahead are the main thread's share.
const LEAD_BLOCKS = 4;
// A block whose layout holds for this long probably has only a few odd lines, and the main thread is quick with the rest.
const LEAST_LAID_OUT_BYTES = 1024;

export interface ScanWorkerData {
  engine: EngineName;
  descriptor: number;
  size: number;
  blockBytes: number;
  worker: number;
  workerCount: number;
  memory: SharedArrayBuffer;
}

function claim(counters: Int32Array): number {
  for (;;) {
    const unclaimed = Atomics.load(counters, UNCLAIMED);
    const block = Math.max(unclaimed, Atomics.load(counters, MAIN_BLOCK) + LEAD_BLOCKS);
    if (Atomics.compareExchange(counters, UNCLAIMED, unclaimed, block + 1) === unclaimed) return block;
  }
}

async function work({
  engine,
  descriptor,
  size,
  blockBytes,
  worker,
  workerCount,
  memory,
}: ScanWorkerData): Promise<void> {
  const { scanner } = (await startEngine(engine)).borrow();
  const scanners = new Scanners(scanner);
  const shared = new SharedMemory(workerCount, memory);
  const { counters } = shared;
  const dialect = shared.awaitDialect();
  if (!dialect) return;
  for (let filled = 0; Atomics.load(counters, DIALECT_STATE) !== STOP;) {
    if (Atomics.wait(counters, takenCounter(worker), filled - SLOTS) !== "not-equal") continue;
    const block = claim(counters);
    // The byte before the block says whether a line begins with it.
    const position = block * blockBytes - 1;
    if (position >= size) return;
    const room = scanner.text();
    const text = room.subarray(0, readSync(descriptor, room, 0, 1 + blockBytes + OVERHANG_BYTES, position));
    const from = text.indexOf(10) + 1;
    const to = text.indexOf(10, blockBytes) + 1;
    if (to <= from) continue;
    const laidOut = dialect.layout && scanners.scanLaidOut(dialect.layout, from, to, true);
    const isLaidOut = laidOut !== undefined && laidOut.length >= Math.min(LEAST_LAID_OUT_BYTES, to - from);
    const { length, count, lineBreaks, lastBreaks, isPacked } = isLaidOut
      ? laidOut
      : scanners.scanCells(dialect, from, to, 0);
    if (lineBreaks === 0) continue;
    const { header, numbers } = shared.slot(worker, filled);
    const numberBytes = isPacked ? 4 : 8;
    copyBytes(scanner.numbers(), numbers, numberBytes * count);
    header.set([block, position + from, length, count, lineBreaks, lastBreaks, numberBytes]);
    Atomics.store(counters, filledCounter(worker), ++filled);
  }
}

// In Deno it always fails, as threads there do not share descriptors.
work(workerData as ScanWorkerData).catch(() => undefined);
