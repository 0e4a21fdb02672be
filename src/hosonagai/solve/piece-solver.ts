import { Status, type Kernels } from "../../kernels.js";
import type { LimitError } from "../../support/errors.js";
import { capsFor, type Caps } from "../limits.js";
import { exact, narrowed, NO_BOUNDS, type Bounds } from "./bounds.js";
import { beginMethods, refusalOf, type Method } from "./methods.js";
import type { Piece } from "./piece.js";
import type { Settings } from "./settings.js";
import { BEAM_FIRST_LAYERS, BEAM_STEPS_PER_SPOT, FIRST_CALL_STEPS, STEPS_PER_CALL } from "./tuning.js";

/** Work that pauses about once a millisecond. It may be dropped at any pause. */
export type Steps = Generator<void, void, unknown>;

/** How many steps each carriage may take, now that so many are left. */
export type Allowance = (carriagesLeft: number) => number;

/** One method's work on a piece so far. */
export interface MethodAttempt {
  method: Method;
  steps: number;
  /** The carriages that it has got through, and its steps when it got there. */
  done: number;
  stepsWhenDone: number;
  refusal?: LimitError;
}

function budgetAfter(steps: number): number {
  return Math.min(Math.max(steps, FIRST_CALL_STEPS), STEPS_PER_CALL);
}

/** Calls the kernels on one piece, and tells the piece what they show. Each kind of work ends once the bounds meet. */
export class PieceSolver {
  readonly attempts: Partial<Record<Method["name"], MethodAttempt>> = {};
  readonly caps: Caps;
  /** All the steps so far, as a measure of work. */
  steps = 0;
  /** Its own, so that what another thread has told the piece cannot change which timetable it finds. */
  private bounds = NO_BOUNDS;
  private lastToRun: MethodAttempt | undefined;
  private stepsAtPause = 0;
  private beamStepsPerTail = Infinity;

  constructor(
    private readonly kernels: Kernels,
    readonly piece: Piece,
    private readonly settings: Settings,
  ) {
    const { road } = piece;
    // The kernels' arrays only grow, so all of a road's pieces keep to one set of caps.
    this.caps = settings.caps ?? capsFor(piece.wholeCount);
    kernels.road.loadRoad(road.distance, road.paces, road.wideSpots);
    for (const method of beginMethods(kernels, road, settings, this.caps)) {
      this.attempts[method.name] = { method, steps: 0, done: 0, stepsWhenDone: 0 };
    }
  }

  get isOpen(): boolean {
    return this.bounds.lowerBound < this.bounds.upperBound;
  }

  /** It visits every carriage, which an easy piece would notice, so it waits until a piece has proven harder. */
  addFirstBounds(): void {
    if (this.isOpen) this.bounds = narrowed(this.piece.firstBounds, this.bounds);
  }

  /** Carries on with an exact method for as long as `goesOn`, or until it reaches a cap. */
  *takeTurn(attempt: MethodAttempt, goesOn: () => boolean): Steps {
    const { method } = attempt;
    const { piece, caps } = this;
    while (this.isOpen && !attempt.refusal && goesOn()) {
      if (this.lastToRun !== attempt) method.resume?.();
      this.lastToRun = attempt;
      const budget = budgetAfter(attempt.steps);
      const status = method.run(budget);
      attempt.steps += this.count(budget);
      const arrival = method.arrival(status === Status.done);
      this.take(status === Status.done ? arrival : 0, arrival, method);
      const done = method.carriagesDone();
      if (done > attempt.done) [attempt.done, attempt.stepsWhenDone] = [done, attempt.steps];
      piece.done = Math.max(piece.done, done);
      if (status > Status.paused || attempt.steps - attempt.stepsWhenDone > caps.stepsPerCarriage) {
        const carriage = method.name === "sweep" ? done + 1 : piece.carriageCount - done;
        attempt.refusal = refusalOf(method, status, piece.first + carriage, caps);
      }
      if (this.isPauseDue()) yield;
    }
  }

  /** One pass of the search that goes on past the rests which it cannot prove. It raises the lower bound. */
  *pass(allowance: Allowance): Steps {
    const { road, search } = this.kernels;
    const method = { beginTimetable: () => search.beginSearchedTimetable() };
    this.lastToRun = undefined;
    if (this.isOpen) search.beginPass();
    for (let status: number = Status.paused; status === Status.paused && this.isOpen;) {
      status = search.runPass(STEPS_PER_CALL, Math.floor(allowance(search.carriagesLeft())));
      this.count(STEPS_PER_CALL);
      this.take(0, search.isRoadSolved() ? road.lowerBound() : Infinity, method);
      if (this.isPauseDue()) yield;
    }
  }

  /** One beam, of as many tails as the allowance will pay for. It may find a better timetable. */
  *beam(allowance: Allowance): Steps {
    const { beam } = this.kernels;
    const { wantsTimetable } = this.settings;
    const { carriageCount, road } = this.piece;
    const { smallLayerWords, beamLogCells } = this.caps;
    // What its layers and its log can usually hold.
    const widest = Math.min(smallLayerWords / 256, wantsTimetable ? beamLogCells / 12 / carriageCount : Infinity);
    this.lastToRun = undefined;
    beam.beginBeam(smallLayerWords, wantsTimetable ? beamLogCells : 0);
    let [status, spent, tails]: number[] = [Status.paused, 0, 0];
    while (status === Status.paused && this.isOpen) {
      const placed = beam.beamPlaced();
      const steps = Math.floor(allowance(carriageCount - placed));
      const isScarce = steps < BEAM_STEPS_PER_SPOT * road.wideSpots.length;
      const width = isScarce ? 1 : Math.max(1, Math.min(steps / this.beamStepsPerTail, widest) | 0);
      const budget = budgetAfter(spent);
      status = beam.runBeam(budget, width, steps);
      spent += this.count(budget);
      tails += width * (beam.beamPlaced() - placed);
      if (beam.beamPlaced() > Math.min(carriageCount / 10, BEAM_FIRST_LAYERS)) this.beamStepsPerTail = spent / tails;
      if (status === Status.done) this.take(0, beam.beamArrival(), { beginTimetable: () => beam.beginBeamTimetable() });
      if (this.isPauseDue()) yield;
    }
  }

  /** Takes what a kernel has just shown. It does not pause, as a stop would lose the timetable. */
  private take(lowerBound: number, arrival: number, finder: Pick<Method, "beginTimetable">): void {
    const { road } = this.kernels;
    const found: Bounds = { lowerBound: exact(Math.max(lowerBound, road.lowerBound())), upperBound: Infinity };
    if (arrival < this.bounds.upperBound) {
      found.upperBound = arrival;
      if (this.settings.wantsTimetable) {
        finder.beginTimetable();
        while (road.retrace(STEPS_PER_CALL) !== Status.done);
        found.departures = road.departures(this.piece.carriageCount).slice();
      }
    }
    this.piece.narrow((this.bounds = narrowed(this.bounds, found)));
  }

  /** Returns the steps that the last call took. */
  private count(budget: number): number {
    const steps = budget - this.kernels.road.unspentBudget();
    this.steps += steps;
    return steps;
  }

  private isPauseDue(): boolean {
    if (this.steps - this.stepsAtPause < STEPS_PER_CALL || !this.isOpen) return false;
    this.stepsAtPause = this.steps;
    return true;
  }
}
