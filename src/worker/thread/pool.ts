// Other Web Workers as a pool for Hosonagai. They share no memory, so each side must let its event loop turn to hear the other.
import { runRequest, type WorkRequest } from "../../hosonagai/solve/schedule/messages.js";
import type { Kernels } from "../../kernels.js";
import { systemClock } from "../../support/clock.js";
import { nextTurn } from "../../support/event-loop.js";
import { waitFor, type Task } from "../../support/task.js";
import type { PoolWorker, WorkerPool } from "../../support/worker-pool.js";
import { Link } from "../link.js";

// A helper stands idle for up to this long after each work item.
const HEAR_REPORTS_EVERY_MS = 2;
const HEAR_CANCELS_EVERY_MS = 20;

/** `cancels` says how many came before a request. */
interface HelperCalls {
  run(request: WorkRequest, cancels: number): Promise<void>;
  cancel(): void;
}

interface PoolCalls {
  ready(): void;
  report(report: unknown, cancels: number): void;
}

class Helper implements PoolWorker {
  isGone = false;
  hasStarted = false;
  private readonly link: Link<HelperCalls>;
  private inbox: unknown[] = [];
  private cancels = 0;

  constructor(
    port: MessagePort,
    private readonly onEvent: () => void,
  ) {
    this.link = new Link(port, {
      ready: () => (this.hasStarted = true),
      report: (report, cancels) => {
        if (cancels === this.cancels) this.inbox.push(report);
        onEvent();
      },
    } satisfies PoolCalls);
  }

  send(request: unknown): void {
    this.link.ask("run", request as WorkRequest, this.cancels).catch(() => this.lose());
  }

  receive(): unknown {
    return this.inbox.shift();
  }

  cancel(): void {
    this.cancels++;
    this.inbox = [];
    this.link.tell("cancel");
  }

  lose(): void {
    this.isGone = true;
    this.onEvent();
  }
}

/** The page has started all the helpers, so this pool never grows. */
export class HelperPool implements WorkerPool {
  readonly hasSpareCores = globalThis.navigator?.hardwareConcurrency !== 1;
  isLent = false;
  private readonly helpers: readonly Helper[];
  private wake: (() => void) | undefined;
  private lastTurn = 0;

  constructor(ports: readonly MessagePort[]) {
    this.helpers = ports.map((port) => new Helper(port, () => this.wake?.()));
  }

  get threadCount(): number {
    return 1 + this.helpers.filter(({ isGone }) => !isGone).length;
  }

  readyWorkers(): readonly PoolWorker[] {
    return this.helpers.filter(({ hasStarted, isGone }) => hasStarted && !isGone);
  }

  /** Work is waiting, and a helper may have said that it is free. */
  *grow(): Task<void> {
    if (performance.now() - this.lastTurn < HEAR_REPORTS_EVERY_MS) return;
    yield* waitFor(nextTurn());
    this.lastTurn = performance.now();
  }

  nextEvent(): Promise<void> {
    return new Promise((resolve) => (this.wake = resolve));
  }

  lose(index: number): void {
    this.helpers[index].lose();
  }
}

/** A helper's side. It runs the requests one after another, and fails them all once one has failed. */
export function serveAsHelper(port: MessagePort, kernels: Kernels): void {
  let cancels = 0;
  let last = Promise.resolve();
  async function run(request: WorkRequest, cancelsBefore: number): Promise<void> {
    let lastTurn = performance.now();
    for (const report of runRequest(request, kernels, systemClock)) {
      if (cancels !== cancelsBefore) return;
      if (report) pool.tell("report", report, cancelsBefore);
      if (performance.now() - lastTurn < HEAR_CANCELS_EVERY_MS) continue;
      await nextTurn();
      lastTurn = performance.now();
    }
  }
  const pool = new Link<PoolCalls>(port, {
    run: (request, cancelsBefore) => (last = last.then(() => run(request, cancelsBefore))),
    cancel: () => void cancels++,
  } satisfies HelperCalls);
  pool.tell("ready");
}
