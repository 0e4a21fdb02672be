import { Status, type Kernels } from "../engine/kernels.js";
import { LARGEST_EXACT } from "../input/faults.js";
import { LimitError } from "../support/errors.js";
import type { Task } from "../support/task.js";
import { grouped } from "../support/text.js";
import { MAX_HISTORY_ENTRIES, MAX_LAYER_WORDS, maxStepsPerCarriage } from "./limits.js";
import type { Road } from "./model.js";

const STEPS_PER_CALL = 2 ** 15;

// Bounds pay only on a hard road, and their cost grows with the square of the carriages.
const STEPS_BEFORE_BOUNDS = 2 ** 18;
const MAX_CARRIAGES_FOR_BOUNDS = 150;

/** Finds one road's optimum with the convoy kernel, and its departures if `recording`. */
export class RoadSolver {
  private readonly carriageCount: number;
  private readonly maxWords: number;
  private readonly maxSteps: number;
  private steps = 0;
  /** Steps since the work last moved on by a carriage. */
  private stalledSteps = 0;

  constructor(
    private readonly kernels: Kernels,
    private readonly road: Road,
    private readonly recording: boolean,
  ) {
    this.carriageCount = road.paces.length;
    this.maxWords = recording ? MAX_LAYER_WORDS / 2 : MAX_LAYER_WORDS;
    this.maxSteps = maxStepsPerCarriage(road.wideSpots.length);
    kernels.road.loadRoad(road.distance, road.paces, road.wideSpots);
  }

  *optimum(): Task<number> {
    const patience = this.carriageCount <= MAX_CARRIAGES_FOR_BOUNDS ? STEPS_BEFORE_BOUNDS : Infinity;
    this.begin(0, Number.MAX_SAFE_INTEGER);
    for (let placed = 0; this.advance();) {
      if (this.steps > patience) return yield* this.optimumFromSuffixes();
      const done = this.kernels.convoys.carriagesPlaced();
      if (done > placed) this.stalledSteps = 0;
      placed = done;
      yield { stage: "solving", done, total: this.carriageCount };
    }
    return exact(this.kernels.convoys.bestArrival());
  }

  /** Call after `optimum`. */
  *departures(): Task<number[]> {
    this.kernels.convoys.beginReplay();
    // It only retraces steps that were within the limit.
    this.stalledSteps = -Infinity;
    yield* this.finishSweep(this.carriageCount);
    return Array.from(this.kernels.convoys.departures(this.carriageCount));
  }

  /** Solves ever longer ends of the line of carriages. Each optimum then bounds every sweep that follows. */
  private *optimumFromSuffixes(): Task<number> {
    const { paces } = this.road;
    let best = 0;
    for (let first = this.carriageCount - 1; first >= 0; first--) {
      best = this.kernels.road.raiseRestBound(first, 0);
      // A carriage that the next cannot pass seldom adds more than its minute, and the bound has that already.
      if (first > 0 && paces[first] <= paces[first + 1]) continue;
      best = this.kernels.road.raiseRestBound(first, yield* this.deepen(first, best));
    }
    return best;
  }

  /** Sweeps under a rising ceiling. The first sweep that leaves a timetable has the optimum. */
  private *deepen(first: number, lowerBound: number): Task<number> {
    const { convoys } = this.kernels;
    let ceiling = exact(lowerBound);
    let rise = 0;
    this.stalledSteps = 0;
    for (let lastSteps = Infinity; ; lastSteps = this.steps) {
      this.begin(first, ceiling);
      yield* this.finishSweep(this.carriageCount - 1 - first);
      if (convoys.bestArrival() <= ceiling) return convoys.bestArrival();
      // Aim to double the work each time, so that the failed sweeps cost no more than the last.
      const least = exact(convoys.lowestCut()) - ceiling;
      rise = Math.max(least, this.steps < 2 * lastSteps ? 2 * rise : Math.floor(rise / 2));
      ceiling = Math.min(ceiling + rise, Number.MAX_SAFE_INTEGER);
    }
  }

  private begin(first: number, ceiling: number): void {
    this.steps = 0;
    this.kernels.convoys.beginConvoys(first, ceiling, this.maxWords, this.recording ? MAX_HISTORY_ENTRIES : 0);
  }

  private *finishSweep(carriagesDone: number): Task<void> {
    do yield { stage: "solving", done: carriagesDone, total: this.carriageCount };
    while (this.advance());
  }

  /** Makes one call of the kernel, and returns whether the sweep has more to do. */
  private advance(): boolean {
    const { convoys } = this.kernels;
    const status = convoys.sweepConvoys(STEPS_PER_CALL);
    const steps = STEPS_PER_CALL - convoys.unspentBudget();
    this.steps += steps;
    this.stalledSteps += steps;
    if (status === Status.done) return false;
    if (status === Status.paused && this.stalledSteps <= this.maxSteps) return true;
    throw this.pastLimit(status);
  }

  private pastLimit(status: number): LimitError {
    const where = `at carriage ${this.kernels.convoys.carriagesPlaced() + 1}`;
    if (status === Status.tooMuchHistory) {
      const limit = `the limit of ${grouped(MAX_HISTORY_ENTRIES)} recorded choices; the answer alone needs none`;
      return new LimitError("PLAN_TOO_LONG", `${where} the timetable passes ${limit}`);
    }
    const limit =
      status === Status.tooManyTails ? `${(8 * this.maxWords) / 2 ** 20} MiB` : `${grouped(this.maxSteps)} steps`;
    const tails = "the live tails (partial timetables)";
    return new LimitError(
      "TOO_MANY_TAILS",
      `this road is too hard: ${where} ${tails} need more than the limit of ${limit}`,
    );
  }
}

function exact(time: number): number {
  if (time <= Number.MAX_SAFE_INTEGER) return time;
  throw new LimitError(
    "RESULT_TOO_LARGE",
    `the last arrival comes after the limit for an exact time, ${LARGEST_EXACT}`,
  );
}
