// A thread that scans blocks of a file ahead of the main one. If it fails, it just ends.
import { readSync } from "node:fs";
import { workerData } from "node:worker_threads";
import { startEngine } from "../../../engine/engine.js";
import type { EngineName } from "../../../kernels.js";
import { LineScanner } from "../../../input/text/layout.js";
import {
  Board,
  copyBytes,
  MAIN_BLOCK,
  ORDER,
  OVERHANG_BYTES,
  putOf,
  SLOTS,
  STOP,
  takenOf,
  UNCLAIMED,
} from "./shared-memory.js";

// The main thread gets through scanned blocks quickly, and must not reach one that is still in hand.
// The blocks that a helper leaps over to keep this far ahead are the main thread's share.
const LEAD_BLOCKS = 4;

export interface Assignment {
  engine: EngineName;
  descriptor: number;
  size: number;
  blockBytes: number;
  helper: number;
  helperCount: number;
  memory: SharedArrayBuffer;
}

function claim(counters: Int32Array): number {
  for (;;) {
    const unclaimed = Atomics.load(counters, UNCLAIMED);
    const block = Math.max(unclaimed, Atomics.load(counters, MAIN_BLOCK) + LEAD_BLOCKS);
    if (Atomics.compareExchange(counters, UNCLAIMED, unclaimed, block + 1) === unclaimed) return block;
  }
}

async function work({ engine, descriptor, size, blockBytes, helper, helperCount, memory }: Assignment): Promise<void> {
  const { scanner } = (await startEngine(engine)).borrow();
  const lineScanner = new LineScanner(scanner);
  const board = new Board(helperCount, memory);
  const { counters } = board;
  const layout = board.awaitLayout();
  for (let put = 0; Atomics.load(counters, ORDER) !== STOP;) {
    if (Atomics.wait(counters, takenOf(helper), put - SLOTS) !== "not-equal") continue;
    const block = claim(counters);
    // The byte before the block says whether a line begins with it.
    const position = block * blockBytes - 1;
    if (position >= size) return;
    const room = scanner.text();
    const text = room.subarray(0, readSync(descriptor, room, 0, 1 + blockBytes + OVERHANG_BYTES, position));
    const from = text.indexOf(10) + 1;
    const to = text.indexOf(10, blockBytes) + 1;
    if (to <= from) continue;
    const { length, count, lineBreaks, lastBreaks } = lineScanner.scan(layout, from, to, true);
    const { facts, numbers } = board.slot(helper, put);
    const numberBytes = scanner.isPacked?.() ? 4 : 8;
    copyBytes(scanner.numbers(), numbers, numberBytes * count);
    facts.set([block, position + from, length, count, lineBreaks, lastBreaks, numberBytes]);
    Atomics.store(counters, putOf(helper), ++put);
  }
}

// In Deno it always fails, as threads there do not share descriptors.
work(workerData as Assignment).catch(() => undefined);
