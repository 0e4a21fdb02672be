import type { Job } from "../../../problem.js";
import type { WorkerPool, PoolWorker } from "../../../support/worker-pool.js";
import { waitFor, type Progress, type Task } from "../../../support/task.js";
import type { Steps } from "../piece-solver.js";
import type { Settings } from "../settings.js";
import type { WorkItem } from "./work-item.js";
import { requestFor, takeReport, type WorkReport } from "./messages.js";
import { WEIGHT_AHEAD } from "../tuning.js";

export type Resources = Pick<Job, "kernels" | "pool" | "deadline">;

/**
 * Gets work items done, beginning them in the order they are added. This thread does them too, and between the calls of its
 * kernels it hands them out to the pool's workers. What a worker was given when it died goes back to the front.
 */
export class Dispatcher {
  /** The time that this thread has spent on items. */
  busyMs = 0;
  private readonly waiting: WorkItem[] = [];
  private readonly given = new Map<PoolWorker, WorkItem[]>();
  private current: Steps | undefined;

  constructor(
    readonly resources: Resources,
    private readonly settings: Settings,
  ) {}

  get threadCount(): number {
    return this.resources.pool?.threadCount ?? 1;
  }

  get waitingCount(): number {
    return this.waiting.length;
  }

  add(item: WorkItem): void {
    this.waiting.push(item);
  }

  /** Works until `isDone`. About once a millisecond it reports progress, can be stopped, and lets the caller add items. */
  *runUntil(isDone: () => boolean, progress: () => Progress, addItems?: () => Task<void>): Task<void> {
    while (!isDone()) {
      yield* this.step();
      if (isDone()) return;
      yield progress();
      if (addItems) yield* addItems();
    }
  }

  /** Takes what the workers have reported, and calls off the rest of their work. */
  close(): void {
    this.takeReports();
    for (const worker of this.given.keys()) worker.cancel();
  }

  /** Works for about a millisecond, or waits for a worker's next event if there is nothing to do. */
  private *step(): Task<void> {
    const { kernels, pool, deadline } = this.resources;
    const hasEvent = this.takeReports();
    const item = this.current ? undefined : this.waiting.shift();
    if (item) this.current = item.run(kernels, this.settings, deadline.clock);
    if (pool) yield* this.handOut(pool);
    if (this.current) {
      const began = deadline.clock();
      if (this.current.next().done) this.current = undefined;
      this.busyMs += deadline.clock() - began;
    } else if (pool && !hasEvent) yield* waitFor(pool.nextEvent());
  }

  private takeReports(): boolean {
    let hasEvent = false;
    for (const [worker, items] of this.given) {
      for (let report; (report = worker.receive() as WorkReport | undefined); hasEvent = true) {
        takeReport(items[0], report);
        if (report.isLast) items.shift();
      }
      if (!worker.isGone) continue;
      this.waiting.unshift(...items);
      this.given.delete(worker);
      hasEvent = true;
    }
    return hasEvent;
  }

  private *handOut(pool: WorkerPool): Task<void> {
    const { waiting } = this;
    if (waiting.length === 0) return;
    const workers = pool.readyWorkers();
    for (const worker of workers) if (!this.given.get(worker)?.length) this.giveNext(worker);
    for (const worker of workers) while (this.hasRoom(worker, waiting.length / workers.length)) this.giveNext(worker);
    if (waiting.length > 0) yield* pool.grow(waiting.length, this.busyMs);
  }

  /** Work items cannot be taken back, so a worker never has more than its share of those that wait. */
  private hasRoom(worker: PoolWorker, share: number): boolean {
    const items = this.given.get(worker) ?? [];
    return items.length + 1 < share && items.reduce((sum, { weight }) => sum + weight, 0) <= WEIGHT_AHEAD;
  }

  private giveNext(worker: PoolWorker): void {
    const item = this.waiting.shift();
    if (!item) return;
    this.given.set(worker, [...(this.given.get(worker) ?? []), item]);
    worker.send(requestFor(item, this.settings));
  }
}
