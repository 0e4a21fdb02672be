// A thread that runs work items on roads. If it fails it just ends, and the main thread takes its items back.
import { workerData, type MessagePort } from "node:worker_threads";
import { startEngine } from "../../../engine/start.js";
import { runRequest, type WorkRequest } from "../../../hosonagai/solve/schedule/messages.js";
import type { EngineName } from "../../../kernels.js";
import { systemClock } from "../../../support/clock.js";

export interface RoadWorkerData {
  engine: EngineName;
  port: MessagePort;
  /** How many times its requests have been called off. A busy thread reads no messages, so this is shared memory. */
  cancels: Int32Array;
}

/** A request or a report, and how many cancels came before the request. */
export type PortMessage<Content = unknown> = [cancels: number, content: Content];

async function work({ engine, port, cancels }: RoadWorkerData): Promise<void> {
  const kernels = (await startEngine(engine)).borrow();
  port.on("message", ([cancelsBefore, request]: PortMessage<WorkRequest>) => {
    for (const report of runRequest(request, kernels, systemClock)) {
      if (Atomics.load(cancels, 0) !== cancelsBefore) return;
      if (report) port.postMessage([cancelsBefore, report] satisfies PortMessage);
    }
  });
  port.postMessage("ready");
}

void work(workerData as RoadWorkerData);
