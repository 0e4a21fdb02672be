import { wantsPlan } from "../plan/options.js";
import type { CaseQueue, Job } from "../problem.js";
import type { Task } from "../support/task.js";
import { Backlog } from "./solve/schedule/backlog.js";
import { CutRoad } from "./solve/cut-road.js";
import { Dispatcher } from "./solve/schedule/dispatcher.js";
import { weightOf, type Settings } from "./solve/schedule/work-item.js";
import { isSmall } from "./solve/small-road.js";
import type { HosonagaiSolution, Road } from "./model.js";
import { optimumOf, settingsFor, withBounds } from "./solve/optimum.js";
import { present, solve } from "./answer.js";

// Behind a slow road, the others are read and solved until they hold this much for each thread.
const BYTES_PER_THREAD = 2 ** 23;
// A batch that has taken this long is worth reading more of before its answers are due.
const LONG_MS = 20;
// Queueing a short road costs a tenth of solving it, which threads win back only on a batch of half a second or so.
// Its work for each byte of text grows about as the square of its weight. This is 12 MB of the judge's largest roads.
const LEAST_SHORT_WORK = 1.2e9;

const bytesOf = ({ paces, wideSpots }: Road): number => 1000 + 16 * paces.length + 8 * wideSpots.length;

/** The roads of a batch that have been read and are not yet answered. All threads work on them together. */
export class RoadQueue implements CaseQueue<HosonagaiSolution> {
  private readonly settings: Settings;
  private readonly dispatcher: Dispatcher;
  private readonly backlog: Backlog;
  private heldBytes = 0;
  private isInUse = false;

  constructor(private readonly job: Job) {
    this.settings = settingsFor(job.options, { wantsTimetable: wantsPlan(job.options) });
    this.dispatcher = new Dispatcher(job.kernels, this.settings, job.pool);
    this.backlog = new Backlog(this.dispatcher);
  }

  get size(): number {
    return this.backlog.size;
  }

  get wantsMore(): boolean {
    const { threadCount, waitingCount } = this.dispatcher;
    const hasRoom = this.size <= threadCount || this.heldBytes < threadCount * BYTES_PER_THREAD;
    return hasRoom && waitingCount < 4 * threadCount;
  }

  get isLong(): boolean {
    return this.dispatcher.busyMs >= LONG_MS;
  }

  read(): Task<HosonagaiSolution | undefined> {
    return solve(this.job, this.defers);
  }

  take(): HosonagaiSolution | undefined {
    if (this.size === 0) return undefined;
    const { first } = this.backlog;
    try {
      if (!this.backlog.take()) return undefined;
    } catch (error) {
      throw withBounds(error, first);
    }
    this.heldBytes -= bytesOf(first.road);
    return present(this.job, first.road, optimumOf(first, this.settings));
  }

  *work(): Task<void> {
    const { backlog } = this;
    try {
      yield* backlog.step();
      if (!backlog.isFirstSolved) yield backlog.first.progress(false);
    } catch (error) {
      throw withBounds(error, backlog.first);
    }
  }

  close(): void {
    this.dispatcher.close();
  }

  private isWorthQueueing(road: Road): boolean {
    if (!isSmall(road)) return true;
    const { pool, input } = this.job;
    return Boolean(pool?.hasSpareCores) && weightOf(road) ** 2 * input.knownBytes > LEAST_SHORT_WORK;
  }

  private readonly defers = (road: Road): boolean => {
    this.isInUse ||= this.isWorthQueueing(road);
    if (!this.isInUse) return false;
    this.heldBytes += bytesOf(road);
    this.backlog.add(new CutRoad(road));
    return true;
  };
}
