import { Status, type Kernels } from "../../kernels.js";
import { LimitError } from "../../support/errors.js";
import { grouped } from "../../support/text.js";
import type { Settings } from "./settings.js";
import { capsFor, type Caps } from "../limits.js";
import type { Piece } from "./piece.js";
import { exact } from "./bounds.js";

export const STEPS_PER_CALL = 2 ** 15;
const FIRST_TRY_STEPS = 2 ** 9;

/** Work that pauses after each call of a kernel. It may be dropped at any pause. */
export type Steps<Result = void> = Generator<void, Result, unknown>;

/** Runs the sweep, the search and the beam on one piece, and tells the piece what they show. */
export class PieceSolver {
  /** All the steps so far, as a measure of work. */
  steps = 0;
  private readonly caps: Caps;
  private hasTable = false;
  // The carriages done when the work last moved on by one, and the steps at that moment.
  private done = 0;
  private stepsWhenDone = 0;

  constructor(
    private readonly kernels: Kernels,
    readonly piece: Piece,
    private readonly settings: Omit<Settings, "method">,
  ) {
    // The kernels' arrays only grow, so all of a road's pieces keep to one set of caps.
    this.caps = settings.caps ?? capsFor(piece.wholeCount);
    kernels.road.loadRoad(piece.road.distance, piece.road.paces, piece.road.wideSpots);
  }

  /** Sweeps to the end, or as a first try while `isWorthIt`. Returns whether it has solved the piece. */
  *sweep(isWorthIt?: (steps: number, carriagesDone: number) => boolean): Steps<boolean> {
    const { piece } = this;
    const { road, sweep } = this.kernels;
    const { wantsTimetable } = this.settings;
    const { layerWords, smallLayerWords, historyEntries } = this.caps;
    const words = isWorthIt ? smallLayerWords : wantsTimetable ? layerWords / 2 : layerWords;
    const stepsBefore = this.steps;
    // The sweep takes over the log that the transposition table points into.
    this.hasTable = false;
    sweep.beginConvoys(0, Number.MAX_SAFE_INTEGER, words, wantsTimetable ? historyEntries : 0);
    // A long road may have over a hundred pieces, so a try on one is judged soon, and then less and less often.
    let budget = isWorthIt && piece.carriageCount < piece.wholeCount ? FIRST_TRY_STEPS : STEPS_PER_CALL;
    for (let status; (status = this.count(sweep.sweepConvoys(budget), budget)) !== Status.done;) {
      budget = Math.min(4 * budget, STEPS_PER_CALL);
      const done = (piece.done = road.carriagesPlaced());
      if (isWorthIt && (status !== Status.paused || !isWorthIt(this.steps - stepsBefore, done))) return false;
      this.checkCaps(status, done, done + 1, words);
      yield;
    }
    const optimum = exact(road.bestArrival());
    if (wantsTimetable) sweep.beginSweptTimetable();
    piece.done = piece.carriageCount;
    piece.narrow({
      lowerBound: optimum,
      upperBound: optimum,
      departures: wantsTimetable ? yield* this.retrace() : undefined,
    });
    return true;
  }

  /** One pass, which raises the lower bound. With no allowance it solves the piece, or is refused. */
  *search(allowance?: (carriagesLeft: number) => number): Steps {
    const { piece } = this;
    const { road, search } = this.kernels;
    const { wantsTimetable } = this.settings;
    const { stackWords, tableWords, searchLogCells } = this.caps;
    this.restoreBounds();
    if (this.hasTable) search.beginPass();
    else search.beginRoadSearch(stackWords, tableWords, wantsTimetable ? searchLogCells : 0);
    this.hasTable = true;
    this.done = -1;
    for (;;) {
      const status = this.count(search.searchRoad(STEPS_PER_CALL, allowance?.(search.carriagesLeft()) ?? Infinity));
      const left = search.carriagesLeft();
      piece.raiseLowerBound(exact(Math.max(piece.bounds.lowerBound, search.lowerBound())));
      piece.done = piece.carriageCount - left;
      if (status === Status.done) break;
      if (!allowance || status !== Status.paused) this.checkCaps(status, piece.done, left, stackWords);
      yield;
    }
    if (!search.isRoadSolved()) {
      piece.searchBounds = road.copyBounds(piece.carriageCount);
      return;
    }
    const optimum = search.lowerBound();
    if (wantsTimetable) search.beginSearchedTimetable();
    piece.narrow({
      lowerBound: optimum,
      upperBound: optimum,
      departures: wantsTimetable ? yield* this.retrace() : undefined,
    });
  }

  /** One beam, which may find a better timetable. */
  *beam(size: (carriagesLeft: number) => [width: number, tailSteps: number]): Steps {
    const { piece } = this;
    const { road, beam } = this.kernels;
    const { wantsTimetable } = this.settings;
    const { smallLayerWords, beamLogCells } = this.caps;
    // What its layers and its log can usually hold.
    const widest = Math.min(smallLayerWords / 256, wantsTimetable ? beamLogCells / 12 / piece.carriageCount : Infinity);
    this.restoreBounds();
    beam.beginBeam(smallLayerWords, wantsTimetable ? beamLogCells : 0);
    for (;;) {
      const [width, tailSteps] = size(piece.carriageCount - road.carriagesPlaced());
      const status = this.count(beam.runBeam(STEPS_PER_CALL, Math.max(1, Math.min(width, widest) | 0), tailSteps));
      if (status === Status.done) break;
      if (status !== Status.paused) return;
      piece.done = road.carriagesPlaced();
      yield;
    }
    const upperBound = road.bestArrival();
    piece.done = piece.carriageCount;
    if (upperBound >= piece.bounds.upperBound) return;
    if (wantsTimetable) beam.beginBeamTimetable();
    piece.narrow({ lowerBound: 0, upperBound, departures: wantsTimetable ? yield* this.retrace() : undefined });
  }

  /** The last search may have run on another thread, or before other pieces. */
  private restoreBounds(): void {
    if (this.piece.searchBounds) this.kernels.road.setBounds(this.piece.searchBounds);
  }

  private *retrace(): Steps<Float64Array> {
    const { road } = this.kernels;
    // Under best effort, a stop now would lose the timetable just found.
    while (road.retrace(STEPS_PER_CALL) !== Status.done) if (!this.settings.bestEffort) yield;
    return road.departures(this.piece.carriageCount).slice();
  }

  private count(status: number, budget = STEPS_PER_CALL): number {
    this.steps += budget - this.kernels.road.unspentBudget();
    return status;
  }

  private checkCaps(status: number, done: number, carriageOfPiece: number, words: number): void {
    if (done !== this.done) [this.done, this.stepsWhenDone] = [done, this.steps];
    const { stepsPerCarriage } = this.caps;
    if (status === Status.paused && this.steps - this.stepsWhenDone <= stepsPerCarriage) return;
    const carriage = this.piece.first + carriageOfPiece;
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
