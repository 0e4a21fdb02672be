import type { EngineName } from "../engine/choice.js";
import { ScanRing } from "./scan-ring.js";
import type { ScanOrder } from "./scan-worker.js";

// On a smaller file, starting a thread and warming it up cost more than it saves.
export const LEAST_BYTES = 512 * 2 ** 20;

/** Starts a thread to scan a regular file, if it is large and there is a core and the permission for one. */
export async function startScanThread(
  descriptor: number,
  size: number,
  engine: EngineName,
): Promise<ScanRing | undefined> {
  if (size < LEAST_BYTES || (await import("node:os")).availableParallelism() < 2) return undefined;
  const { Worker } = await import("node:worker_threads");
  try {
    const ring = new ScanRing();
    const workerData: ScanOrder = { engine, descriptor, memory: ring.memory };
    new Worker(`${__dirname}/cli-scan-worker.cjs`, { workerData }).on("error", () => undefined);
    return ring;
  } catch {
    return undefined;
  }
}
