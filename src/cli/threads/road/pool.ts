import { availableParallelism, totalmem } from "node:os";
import type { MessagePort } from "node:worker_threads";
import type { WorkerPool, PoolWorker } from "../../../support/worker-pool.js";
import { waitFor, type Task } from "../../../support/task.js";
import { mayStartThreads } from "../../resources.js";
import { builtFile } from "../../system.js";
import type { PortMessage, RoadWorkerData } from "./worker.js";
import { startThread, type Threading } from "../start.js";

// By default a thread is started only for work that has taken about as long as starting one does, or plainly will.
// The fallback's start includes the time in which the new thread optimises the kernels afresh.
const START_MS = { wasm: 20, ts: 200 };
const REQUESTS_PER_START = 16;
// The most that a hard road makes a thread use.
const BYTES_PER_THREAD = 2 ** 30;

class ThreadWorker implements PoolWorker {
  isGone = false;
  private hasStarted = false;
  private readonly inbox: unknown[] = [];

  private constructor(
    private readonly port: MessagePort,
    private readonly cancels: Int32Array,
    /** Takes a message without a turn of the event loop. */
    private readonly poll: () => unknown,
  ) {}

  static async start({ engine, script }: Threading, onEvent: () => void): Promise<ThreadWorker> {
    const { MessageChannel, receiveMessageOnPort } = await import("node:worker_threads");
    const { port1: port, port2 } = new MessageChannel();
    const cancels = new Int32Array(new SharedArrayBuffer(4));
    const workerData: RoadWorkerData = { engine, port: port2, cancels };
    const thread = await startThread(script ?? builtFile("cli-road-worker.cjs"), { workerData, transferList: [port2] });
    const worker = new ThreadWorker(port, cancels, () => receiveMessageOnPort(port)?.message);
    port.on("message", (message) => {
      worker.inbox.push(message);
      onEvent();
    });
    thread.on("exit", () => {
      worker.isGone = true;
      onEvent();
    });
    // Until its end has been heard of, the process must not run out of things to wait for.
    thread.ref();
    return worker;
  }

  /** Its first message says that it has started. */
  get isReady(): boolean {
    return !this.isGone && (this.hasStarted ||= (this.inbox.shift() ?? this.poll()) !== undefined);
  }

  send(request: unknown): void {
    this.port.postMessage([this.cancels[0], request] satisfies PortMessage);
  }

  receive(): unknown {
    for (let message; (message = (this.inbox.shift() ?? this.poll()) as PortMessage | undefined);) {
      if (message[0] === this.cancels[0]) return message[1];
    }
    return undefined;
  }

  cancel(): void {
    Atomics.add(this.cancels, 0, 1);
  }
}

/** Node's threads as a pool for Hosonagai. One that dies or cannot start is not replaced. */
export class ThreadPool implements WorkerPool {
  private readonly workers: ThreadWorker[] = [];
  private cores: number | undefined;
  private limit: number | undefined;
  private wake: (() => void) | undefined;

  constructor(private readonly threading: Threading) {}

  /** A small road never asks, and is spared the calls of the system. A container may have less memory than its machine. */
  private get mostThreads(): number {
    return (this.limit ??= mayStartThreads()
      ? (this.threading.threads ??
        threadsFor(availableParallelism(), Math.min(totalmem(), process.constrainedMemory?.() || Infinity)))
      : 1);
  }

  get hasSpareCores(): boolean {
    return this.mostThreads > 1 && (this.cores ??= availableParallelism()) > 1;
  }

  get threadCount(): number {
    return this.workers.reduce((count, worker) => count + Number(!worker.isGone), 1);
  }

  readyWorkers(): readonly PoolWorker[] {
    return this.workers.filter((worker) => worker.isReady);
  }

  *grow(waitingCount: number, busyMs: number): Task<void> {
    if (this.workers.length + 1 >= this.mostThreads) return;
    const repaid =
      Math.floor(busyMs / START_MS[this.threading.engine]) ** 2 + Math.floor(waitingCount / REQUESTS_PER_START);
    const wanted = Math.min(this.readyWorkers().length + waitingCount, this.threading.threads ?? repaid);
    if (wanted > this.workers.length) yield* waitFor(this.start(wanted));
  }

  nextEvent(): Promise<void> {
    return new Promise((resolve) => (this.wake = resolve));
  }

  private async start(workerCount: number): Promise<void> {
    try {
      while (this.workers.length < Math.min(workerCount, this.mostThreads - 1)) {
        this.workers.push(await ThreadWorker.start(this.threading, () => this.wake?.()));
      }
    } catch {
      this.limit = 1;
    }
  }
}

export function threadsFor(cores: number, memoryBytes: number): number {
  return Math.max(1, Math.min(cores, Math.floor(memoryBytes / BYTES_PER_THREAD)));
}
