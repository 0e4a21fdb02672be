import { availableParallelism, totalmem } from "node:os";
import type { MessagePort } from "node:worker_threads";
import type { Crew, Helper } from "../../../support/worker-pool.js";
import { waitFor, type Task } from "../../../support/task.js";
import { builtFile } from "../../system.js";
import type { Letter, Posting } from "./worker.js";
import { startThread, type Threading } from "../start.js";

// By default a thread is started only for work that has taken about as long as starting one does, or plainly will.
const START_MS = 20;
const ORDERS_PER_START = 16;
// The most that a hard road makes a thread use.
const BYTES_PER_THREAD = 2 ** 30;

class ThreadHelper implements Helper {
  isGone = false;
  private hasStarted = false;
  private readonly inbox: unknown[] = [];

  private constructor(
    private readonly port: MessagePort,
    private readonly recalls: Int32Array,
    /** Takes a message without a turn of the event loop. */
    private readonly poll: () => unknown,
  ) {}

  static async start({ engine, script }: Threading, onNews: () => void): Promise<ThreadHelper> {
    const { MessageChannel, receiveMessageOnPort } = await import("node:worker_threads");
    const { port1: port, port2 } = new MessageChannel();
    const recalls = new Int32Array(new SharedArrayBuffer(4));
    const workerData: Posting = { engine, port: port2, recalls };
    const worker = await startThread(script ?? builtFile("cli-road-worker.cjs"), { workerData, transferList: [port2] });
    const helper = new ThreadHelper(port, recalls, () => receiveMessageOnPort(port)?.message);
    port.on("message", (message) => {
      helper.inbox.push(message);
      onNews();
    });
    worker.on("exit", () => {
      helper.isGone = true;
      onNews();
    });
    // Until its end has been heard of, the process must not run out of things to wait for.
    worker.ref();
    return helper;
  }

  /** Its first message says that it has started. */
  get isReady(): boolean {
    return !this.isGone && (this.hasStarted ||= (this.inbox.shift() ?? this.poll()) !== undefined);
  }

  send(order: unknown): void {
    this.port.postMessage([this.recalls[0], order] satisfies Letter);
  }

  receive(): unknown {
    for (let letter; (letter = (this.inbox.shift() ?? this.poll()) as Letter | undefined);) {
      if (letter[0] === this.recalls[0]) return letter[1];
    }
    return undefined;
  }

  recall(): void {
    Atomics.add(this.recalls, 0, 1);
  }

  dismiss(): void {
    this.recall();
    this.port.close();
  }
}

/** Node's threads as a crew for Hosonagai. One that dies or cannot start is not replaced. */
export class ThreadCrew implements Crew {
  readonly hasSpareCores: boolean;
  private readonly helpers: ThreadHelper[] = [];
  private mostThreads: number;
  private wake: (() => void) | undefined;

  constructor(private readonly threading: Threading) {
    const cores = availableParallelism();
    this.mostThreads = threading.threads ?? threadsFor(cores, memoryBytes());
    this.hasSpareCores = Math.min(cores, this.mostThreads) > 1;
  }

  get threadCount(): number {
    return this.helpers.reduce((count, helper) => count + Number(!helper.isGone), 1);
  }

  readyHelpers(): readonly Helper[] {
    return this.helpers.filter((helper) => helper.isReady);
  }

  *grow(waitingCount: number, busyMs: number): Task<void> {
    if (this.helpers.length + 1 >= this.mostThreads) return;
    const repaid = Math.floor(busyMs / START_MS) ** 2 + Math.floor(waitingCount / ORDERS_PER_START);
    const wanted = Math.min(this.readyHelpers().length + waitingCount, this.threading.threads ?? repaid);
    if (wanted > this.helpers.length) yield* waitFor(this.start(wanted));
  }

  news(): Promise<void> {
    return new Promise((resolve) => (this.wake = resolve));
  }

  dismiss(): void {
    for (const helper of this.helpers) helper.dismiss();
  }

  private async start(helperCount: number): Promise<void> {
    try {
      while (this.helpers.length < Math.min(helperCount, this.mostThreads - 1)) {
        this.helpers.push(await ThreadHelper.start(this.threading, () => this.wake?.()));
      }
    } catch {
      this.mostThreads = 1;
    }
  }
}

export function threadsFor(cores: number, memoryBytes: number): number {
  return Math.max(1, Math.min(cores, Math.floor(memoryBytes / BYTES_PER_THREAD)));
}

/** A container may have less than its machine. */
function memoryBytes(): number {
  return Math.min(totalmem(), process.constrainedMemory?.() || Infinity);
}
