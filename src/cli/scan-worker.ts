// The thread that reads and scans a large file while the main one solves. It only saves time: if it fails to start,
// or stops on an error, the main thread reads on from the same place and reports whatever it meets.
import { readSync } from "node:fs";
import { workerData } from "node:worker_threads";
import type { EngineName } from "../engine/choice.js";
import { startEngine } from "../engine/engine.js";
import { scanAhead } from "../input/scan-ahead.js";
import { ScanRing } from "./scan-ring.js";

export interface ScanOrder {
  engine: EngineName;
  descriptor: number;
  memory: SharedArrayBuffer;
}

async function work({ engine, descriptor, memory }: ScanOrder): Promise<void> {
  const { scanner } = (await startEngine(engine, undefined)).borrow();
  const ring = new ScanRing(memory);
  ring.awaitFile();
  try {
    scanAhead(
      scanner,
      (room) => readSync(descriptor, room, 0, room.length, null),
      (text, count) => ring.put(text, count, scanner),
    );
  } finally {
    ring.end();
  }
}

void work(workerData as ScanOrder);
