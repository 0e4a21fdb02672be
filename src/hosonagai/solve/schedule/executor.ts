import type { Kernels } from "../../../kernels.js";
import { LimitError } from "../../../support/errors.js";
import { Drivers, type Steps } from "../piece-solver.js";
import type { Effort, Errand, Settings, Work } from "./work-item.js";
import { glance, isShort } from "../small-road.js";
import type { Piece } from "../piece.js";

// The search takes about this many steps for a carriage of an easy road, and far fewer than the sweep on a hard one.
const SWEEP_STEPS_PER_CARRIAGE = 100;
const SWEEP_HEAD_START = 20_000;
// A piece risks less, as a long road may have thousands.
const PIECE_HEAD_START = 100;
// The search spends this much on top of its allowances, on spreads.
const SEARCH_OVERHEAD = 1.05;
// A beam aims to end this early, as one that is cut short is lost.
const BEAM_MARGIN = 0.85;
const STEPS_PER_SPOT = 8;
// A cautious guess, until some work has been timed.
const STEPS_IN_FIRST_MS = 5000;

function isEasy({ carriageCount, wholeCount }: Piece, steps: number, carriagesDone: number): boolean {
  const headStart = carriageCount < wholeCount ? PIECE_HEAD_START : SWEEP_HEAD_START;
  return steps <= headStart + SWEEP_STEPS_PER_CARRIAGE * carriagesDone;
}

/** Solves a piece, or throws its refusal. */
function* solveExactly(drivers: Drivers, method: Settings["method"]): Steps {
  const isWorthIt = method === "auto" ? (steps: number, done: number) => isEasy(drivers.piece, steps, done) : undefined;
  if (method === "search" || !(yield* drivers.sweep(isWorthIt))) yield* drivers.search();
}

/** Does errands on one set of kernels. Every thread has one. */
export class Workbench {
  /** Kept for the next errand, so that a search of the same piece still has its transposition table. */
  private drivers: Drivers | undefined;
  private timedSteps = STEPS_IN_FIRST_MS;
  private timedMs = 1;

  constructor(
    private readonly kernels: Kernels,
    private readonly settings: Settings,
  ) {}

  *run(errand: Errand): Steps {
    for (; errand.finished < errand.pieces.length; errand.finished++) {
      const piece = errand.pieces[errand.finished];
      try {
        if (this.isDoneAtOnce(piece)) continue;
        if (this.drivers?.piece !== piece) this.drivers = new Drivers(this.kernels, piece, this.settings);
        for (const steps = this.begin(this.drivers, errand.work); !steps.next().done && this.isWanted(piece);) yield;
      } catch (error) {
        if (!(error instanceof LimitError)) throw error;
        piece.refusal = error;
        return;
      }
    }
  }

  /** Under best effort, another errand may settle a piece at any time. */
  private isWanted(piece: Piece): boolean {
    return !this.settings.bestEffort || piece.isOpen;
  }

  private isDoneAtOnce(piece: Piece): boolean {
    const { method, bestEffort, wantsTimetable } = this.settings;
    if (bestEffort || method === "search" || !isShort(piece.road)) return !this.isWanted(piece);
    const found = glance(this.kernels, piece.road, wantsTimetable);
    if (found) piece.learn(found);
    return found !== undefined;
  }

  private begin(drivers: Drivers, work: Work): Steps {
    if (work.kind === "solve") return solveExactly(drivers, this.settings.method);
    if (work.kind === "sweep") return this.sweep(drivers, work.endsBy);
    return this.withEffort(drivers, work.kind, work.effort);
  }

  private *sweep(drivers: Drivers, endsBy: number): Steps {
    const { piece } = drivers;
    const began = performance.now();
    const endsInTime = (done: number): boolean =>
      done < piece.carriageCount / 16 ||
      (performance.now() - began) * (piece.carriageCount / done - 1) < endsBy - Date.now();
    const isWorthIt = (steps: number, done: number): boolean => isEasy(piece, steps, done) && endsInTime(done);
    yield* drivers.sweep(this.settings.method === "auto" ? isWorthIt : undefined);
  }

  private *withEffort(drivers: Drivers, kind: "search" | "beam", effort: Effort): Steps {
    const [began, stepsBefore] = [performance.now(), drivers.steps];
    const budgetMs = "ms" in effort ? Math.min(effort.ms, effort.endsBy - Date.now()) : 0;
    // The time that is left is shared out among the carriages that are left, again and again.
    const stepsPerCarriage = (left: number): number => {
      if ("steps" in effort) return effort.steps;
      const spentMs = performance.now() - began;
      const stepsPerMs = (this.timedSteps + drivers.steps - stepsBefore) / (this.timedMs + spentMs);
      const margin = kind === "beam" ? BEAM_MARGIN : 1 / SEARCH_OVERHEAD;
      return Math.floor((margin * Math.max(budgetMs - spentMs, 0) * stepsPerMs) / left);
    };
    if (kind === "beam") yield* beam(drivers, stepsPerCarriage);
    else yield* drivers.search("steps" in effort && effort.steps === Infinity ? undefined : stepsPerCarriage);
    this.timedSteps += drivers.steps - stepsBefore;
    this.timedMs += performance.now() - began;
  }
}

/** Keeps as many tails as the steps will pay for. */
function* beam(drivers: Drivers, stepsPerCarriage: (left: number) => number): Steps {
  const { piece } = drivers;
  const stepsBefore = drivers.steps;
  let [tails, width, lastLeft] = [0, 1, piece.carriageCount];
  const measure = (left: number): void => {
    tails += width * (lastLeft - left);
    lastLeft = left;
    // The first layers are small, so they say little.
    if (left < piece.carriageCount * 0.9) piece.stepsPerTail = (drivers.steps - stepsBefore) / tails;
  };
  yield* drivers.beam((left) => {
    measure(left);
    const steps = stepsPerCarriage(left);
    // One tail that sees most of its moves does better than several that see few.
    const isScarce = steps < STEPS_PER_SPOT * piece.road.wideSpots.length;
    width = isScarce ? 1 : Math.max(1, Math.floor(steps / piece.stepsPerTail));
    return [width, steps];
  });
  measure(0);
}
