import { Status, type Kernels } from "../kernels.js";
import { LimitError, tooLate } from "../support/errors.js";
import type { Progress, Task } from "../support/task.js";
import { grouped } from "../support/text.js";
import { capsFor, type Caps } from "./limits.js";
import type { Road } from "./model.js";
import { plainStanding, type Standing } from "./standing.js";

const STEPS_PER_CALL = 2 ** 15;

export interface DriverOptions {
  wantsTimetable: boolean;
  /** With this, progress has the bounds, and it is told of each better timetable. */
  onBetter?: (standing: Standing) => void;
  caps?: Caps;
}

/** Runs the sweep, the search and the beam on one road, a call at a time, and keeps the best that they have shown. */
export class Drivers {
  readonly carriageCount: number;
  readonly spotCount: number;
  /** All the steps so far, as a measure of work. */
  steps = 0;
  private readonly caps: Caps;
  private known: Standing | undefined;
  // The carriages done when the work last moved on by one, and the steps at that moment.
  private done = 0;
  private stepsWhenDone = 0;

  constructor(
    private readonly kernels: Kernels,
    private readonly road: Road,
    private readonly options: DriverOptions,
  ) {
    this.carriageCount = road.paces.length;
    this.spotCount = road.wideSpots.length;
    this.caps = options.caps ?? capsFor(this.carriageCount);
    kernels.road.loadRoad(road.distance, road.paces, road.wideSpots);
  }

  get standing(): Standing {
    return (this.known ??= plainStanding(this.road, this.options.wantsTimetable && Boolean(this.options.onBetter)));
  }

  get isSolved(): boolean {
    return exact(this.standing.lowerBound) === this.standing.time;
  }

  /** Sweeps to the end, or as a first try while `isWorthIt`. Returns whether it has solved the road. */
  *sweep(isWorthIt?: (steps: number, carriagesDone: number) => boolean): Task<boolean> {
    const { road, sweep } = this.kernels;
    const { wantsTimetable } = this.options;
    const { layerWords, smallLayerWords, historyEntries } = this.caps;
    const words = isWorthIt ? smallLayerWords : wantsTimetable ? layerWords / 2 : layerWords;
    const stepsBefore = this.steps;
    sweep.beginConvoys(0, Number.MAX_SAFE_INTEGER, words, wantsTimetable ? historyEntries : 0);
    for (let status; (status = this.count(sweep.sweepConvoys(STEPS_PER_CALL))) !== Status.done;) {
      const done = road.carriagesPlaced();
      if (isWorthIt && (status !== Status.paused || !isWorthIt(this.steps - stepsBefore, done))) return false;
      this.checkCaps(status, done, done + 1, words);
      yield this.progress(done);
    }
    const optimum = exact(road.bestArrival());
    if (wantsTimetable) sweep.beginSweptTimetable();
    this.accept(optimum, optimum, wantsTimetable ? yield* this.retrace() : undefined);
    return true;
  }

  /** Call it before the first search, and again after any sweep. */
  beginLearning(): void {
    const { stackWords, lessonWords, searchLogCells } = this.caps;
    this.kernels.search.beginLearning(stackWords, lessonWords, this.options.wantsTimetable ? searchLogCells : 0);
  }

  /** One pass, which raises the lower bound. With no allowance it solves the road, or is refused. */
  *search(allowance?: (carriagesLeft: number) => number): Task<void> {
    const { search } = this.kernels;
    search.beginPass();
    this.done = -1;
    for (;;) {
      const status = this.count(search.searchRoad(STEPS_PER_CALL, allowance?.(search.carriagesLeft()) ?? Infinity));
      this.standing.lowerBound = exact(Math.max(this.standing.lowerBound, search.lowerBound()));
      if (status === Status.done) break;
      const left = search.carriagesLeft();
      if (!allowance || status !== Status.paused)
        this.checkCaps(status, this.carriageCount - left, left, this.caps.stackWords);
      yield this.progress(this.carriageCount - left);
    }
    if (!search.isRoadSolved()) return;
    const optimum = search.lowerBound();
    if (this.options.wantsTimetable) search.beginSearchedTimetable();
    this.accept(optimum, optimum, this.options.wantsTimetable ? yield* this.retrace() : undefined);
  }

  /** One beam, which may find a better timetable. */
  *beam(size: (carriagesLeft: number) => [width: number, tailSteps: number]): Task<void> {
    const { road, beam } = this.kernels;
    const { wantsTimetable } = this.options;
    const { smallLayerWords, beamLogCells } = this.caps;
    // What its layers and its log can usually hold.
    const widest = Math.min(smallLayerWords / 256, wantsTimetable ? beamLogCells / 12 / this.carriageCount : Infinity);
    beam.beginBeam(smallLayerWords, wantsTimetable ? beamLogCells : 0);
    for (;;) {
      const [width, tailSteps] = size(this.carriageCount - road.carriagesPlaced());
      const status = this.count(beam.runBeam(STEPS_PER_CALL, Math.max(1, Math.min(width, widest) | 0), tailSteps));
      if (status === Status.done) break;
      if (status !== Status.paused) return;
      yield this.progress(road.carriagesPlaced());
    }
    const time = road.bestArrival();
    if (time >= this.standing.time) return;
    if (wantsTimetable) beam.beginBeamTimetable();
    this.accept(this.standing.lowerBound, time, wantsTimetable ? yield* this.retrace() : undefined);
  }

  progress(done: number): Progress {
    const progress: Progress = { stage: "solving", done, total: this.carriageCount };
    if (!this.options.onBetter) return progress;
    return { ...progress, lowerBound: this.standing.lowerBound, upperBound: this.standing.time };
  }

  private *retrace(): Task<Float64Array> {
    const { road } = this.kernels;
    // Under best effort, a stop now would lose the timetable just found.
    while (road.retrace(STEPS_PER_CALL) !== Status.done)
      if (!this.options.onBetter) yield this.progress(this.carriageCount);
    return road.departures(this.carriageCount).slice();
  }

  private accept(lowerBound: number, time: number, departures: Float64Array | undefined): void {
    this.known = { lowerBound, time, departures };
    this.options.onBetter?.(this.known);
  }

  private count(status: number): number {
    this.steps += STEPS_PER_CALL - this.kernels.road.unspentBudget();
    return status;
  }

  private checkCaps(status: number, done: number, carriage: number, words: number): void {
    if (done !== this.done) [this.done, this.stepsWhenDone] = [done, this.steps];
    const { stepsPerCarriage } = this.caps;
    if (status === Status.paused && this.steps - this.stepsWhenDone <= stepsPerCarriage) return;
    if (status === Status.tooMuchHistory) {
      const limit = "passes the limit on recorded choices; the answer alone needs none";
      throw new LimitError("PLAN_TOO_LONG", `at carriage ${carriage} the timetable ${limit}`);
    }
    const limit =
      status === Status.tooManyTails ? `${(8 * words) / 2 ** 20} MiB` : `${grouped(stepsPerCarriage)} steps`;
    const tails = `at carriage ${carriage} the partial timetables`;
    throw new LimitError("TOO_MANY_TAILS", `this road is too hard: ${tails} need more than the limit of ${limit}`);
  }
}

function exact(time: number): number {
  if (time <= Number.MAX_SAFE_INTEGER) return time;
  throw tooLate("the last arrival comes");
}
