import type { Worker, WorkerOptions } from "node:worker_threads";
import type { EngineName } from "../../kernels.js";

export interface Threading {
  engine: EngineName;
  /** With the main one. The default is what pays on this machine and this input. */
  threads?: number;
  /** The worker's program, if not the one that the build makes. */
  script?: string;
}

/** A thread that keeps no process alive and whose errors go unreported, as the main one can do all its work. */
export async function startThread(script: string, options: WorkerOptions): Promise<Worker> {
  const { Worker } = await import("node:worker_threads");
  // With streams of its own, a thread does not make this one open its standard output as a stream.
  const worker = new Worker(script, { ...options, stdout: true, stderr: true }).on("error", () => undefined);
  worker.unref();
  return worker;
}
