// A thread that does errands on roads. If it fails it just ends, and the main thread takes its errands back.
import { workerData, type MessagePort } from "node:worker_threads";
import { startEngine } from "../../../engine/engine.js";
import { carryOut, type Order } from "../../../hosonagai/solve/schedule/messages.js";
import type { EngineName } from "../../../kernels.js";

export interface Posting {
  engine: EngineName;
  port: MessagePort;
  /** How many times its orders have been called off. A busy thread reads no messages, so this is shared memory. */
  recalls: Int32Array;
}

/** An order or a report, and how many recalls came before the order. */
export type Letter<Content = unknown> = [recalls: number, content: Content];

async function work({ engine, port, recalls }: Posting): Promise<void> {
  const kernels = (await startEngine(engine)).borrow();
  port.on("message", ([recallsBefore, order]: Letter<Order>) => {
    for (const report of carryOut(order, kernels)) {
      if (Atomics.load(recalls, 0) !== recallsBefore) return;
      if (report) port.postMessage([recallsBefore, report] satisfies Letter);
    }
  });
  port.postMessage("ready");
}

void work(workerData as Posting);
