import type { CaseQueue, Job } from "../problem.js";
import type { Task } from "../support/task.js";
import { checkTimetableLength, settingsOfAnswer, type RoadPresenter } from "./answer.js";
import { readRoad } from "./input/read.js";
import type { HosonagaiSolution, Road } from "./model.js";
import { CutRoad } from "./solve/cut-road.js";
import { checkMethodFits } from "./solve/methods.js";
import { findOptimum } from "./solve/optimum.js";
import { Backlog } from "./solve/schedule/backlog.js";
import { Dispatcher } from "./solve/schedule/dispatcher.js";
import type { Settings } from "./solve/settings.js";
import { isSmall } from "./solve/small-road.js";
import { weightOf } from "./solve/weight.js";

// Behind a slow road, the others are read and solved until they hold this much for each thread.
const BYTES_PER_THREAD = 2 ** 23;
// A batch that has taken this long is worth reading more of before its answers are due.
const LONG_MS = 20;
// Queueing a small road costs a tenth of solving it, which threads win back only on a batch of half a second or so.
// A batch's work is about its bytes times the square of a road's weight. The judge's largest roads reach this at 12 MB.
const LEAST_SMALL_WORK = 1.2e9;

const bytesOf = ({ paces, wideSpots }: Road): number => 1000 + 16 * paces.length + 8 * wideSpots.length;

/** The roads of a batch that have been read and are not yet answered. All threads work on them together. */
export class RoadQueue implements CaseQueue<HosonagaiSolution> {
  private readonly settings: Settings;
  private readonly dispatcher: Dispatcher;
  private readonly backlog: Backlog;
  private heldBytes = 0;
  private isInUse = false;

  constructor(
    private readonly job: Job,
    private readonly present: RoadPresenter,
  ) {
    this.settings = settingsOfAnswer(job);
    this.dispatcher = new Dispatcher(job, this.settings);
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

  *read(): Task<HosonagaiSolution | undefined> {
    const { job } = this;
    const road = yield* readRoad(job);
    checkTimetableLength(job, road);
    checkMethodFits(road, this.settings);
    this.isInUse ||= this.isWorthQueueing(road);
    if (!this.isInUse) return this.present(job, road, yield* findOptimum(job, road, this.settings));
    this.heldBytes += bytesOf(road);
    this.backlog.add(new CutRoad(road));
    return undefined;
  }

  takeIfSolved(): HosonagaiSolution | undefined {
    const solved = this.backlog.takeIfSolved();
    return solved && this.release(solved);
  }

  *solveFirst(readAhead: () => Task<void>): Task<HosonagaiSolution> {
    return this.release(yield* this.backlog.solveFirst(readAhead));
  }

  close(): void {
    this.dispatcher.close();
  }

  private isWorthQueueing(road: Road): boolean {
    if (!isSmall(road)) return true;
    const { pool, input } = this.job;
    return Boolean(pool?.hasSpareCores) && weightOf(road) ** 2 * input.knownBytes > LEAST_SMALL_WORK;
  }

  private release(solved: CutRoad): HosonagaiSolution {
    this.heldBytes -= bytesOf(solved.road);
    return this.present(this.job, solved.road, solved.optimum(this.settings.wantsTimetable));
  }
}
