import { Status, type Kernels } from "../engine/kernels.js";
import { LARGEST_EXACT } from "../input/faults.js";
import { LimitError } from "../support/errors.js";
import type { Task } from "../support/task.js";
import { grouped } from "../support/text.js";
import { MAX_HISTORY_ENTRIES, MAX_LAYER_WORDS } from "./limits.js";
import type { Road } from "./model.js";

// A step costs more on a road with more spots, so calls are cut to take about as long on any.
const WORK_PER_CALL = 2 ** 18;

// Bounds pay only on a hard road, and their cost grows with the square of the carriages.
const STEPS_BEFORE_BOUNDS = 2 ** 18;
const MAX_CARRIAGES_FOR_BOUNDS = 150;

/** Finds one road's optimum with the convoy kernel, and its departures if `recording`. */
export class RoadSolver {
  private readonly carriageCount: number;
  private readonly stepsPerCall: number;
  private readonly maxWords: number;
  private steps = 0;

  constructor(
    private readonly kernels: Kernels,
    private readonly road: Road,
    private readonly recording: boolean,
  ) {
    this.carriageCount = road.paces.length;
    this.stepsPerCall = Math.ceil(WORK_PER_CALL / (road.wideSpots.length + 8));
    this.maxWords = recording ? MAX_LAYER_WORDS / 2 : MAX_LAYER_WORDS;
    kernels.road.loadRoad(road.distance, road.paces, road.wideSpots);
  }

  *optimum(): Task<number> {
    const patience = this.carriageCount <= MAX_CARRIAGES_FOR_BOUNDS ? STEPS_BEFORE_BOUNDS : Infinity;
    this.begin(0, Number.MAX_SAFE_INTEGER);
    while (this.advance()) {
      if (this.steps > patience) return yield* this.optimumFromSuffixes();
      yield { stage: "solving", done: this.kernels.convoys.carriagesPlaced(), total: this.carriageCount };
    }
    return exact(this.kernels.convoys.bestArrival());
  }

  /** Call after `optimum`. */
  *departures(): Task<number[]> {
    this.kernels.convoys.beginReplay();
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
    const status = convoys.sweepConvoys(this.stepsPerCall);
    this.steps += this.stepsPerCall - convoys.unspentBudget();
    if (status === Status.done || status === Status.paused) return status === Status.paused;
    const where = `at carriage ${convoys.carriagesPlaced() + 1}`;
    if (status === Status.tooMuchHistory) {
      const limit = `the limit of ${grouped(MAX_HISTORY_ENTRIES)} recorded choices; the answer alone needs none`;
      throw new LimitError("PLAN_TOO_LONG", `${where} the timetable passes ${limit}`);
    }
    const limit = `the limit of ${(8 * this.maxWords) / 2 ** 20} MiB`;
    throw new LimitError(
      "TOO_MANY_TAILS",
      `this road is too hard: ${where} the live tails (partial timetables) pass ${limit}`,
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
