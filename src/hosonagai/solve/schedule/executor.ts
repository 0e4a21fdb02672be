import type { Kernels } from "../../../kernels.js";
import type { Clock } from "../../../support/clock.js";
import { LimitError } from "../../../support/errors.js";
import { PieceSolver, type Steps } from "../piece-solver.js";
import type { WorkLimit, WorkItem, Operation } from "./work-item.js";
import type { Settings } from "../settings.js";
import { solveSmall } from "../small-road.js";
import type { Piece } from "../piece.js";

// The search takes about this many steps for a carriage of an easy road, and far fewer than the sweep on a hard one.
const SWEEP_STEPS_PER_CARRIAGE = 100;
const SWEEP_HEAD_START = 20_000;
// A piece risks less, as a long road may have over a hundred.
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
function* solveExactly(solver: PieceSolver, method: Settings["method"]): Steps {
  const isWorthIt = method === "auto" ? (steps: number, done: number) => isEasy(solver.piece, steps, done) : undefined;
  if (method === "search" || !(yield* solver.sweep(isWorthIt))) yield* solver.search();
}

/** Runs work items on one set of kernels. Every thread has one. */
export class Executor {
  /** Kept for the next item, so that a search of the same piece still has its transposition table. */
  private solver: PieceSolver | undefined;
  private timedSteps = STEPS_IN_FIRST_MS;
  private timedMs = 1;

  constructor(
    private readonly kernels: Kernels,
    private readonly settings: Settings,
    private readonly clock: Clock,
  ) {}

  *run(item: WorkItem): Steps {
    for (; item.finished < item.pieces.length; item.finished++) {
      const piece = item.pieces[item.finished];
      try {
        if (!this.isWanted(piece) || (item.operation.kind === "solve" && this.solveAtOnce(piece))) continue;
        if (this.solver?.piece !== piece) this.solver = new PieceSolver(this.kernels, piece, this.settings);
        for (const steps = this.begin(this.solver, item.operation); !steps.next().done && this.isWanted(piece);) yield;
      } catch (error) {
        if (!(error instanceof LimitError)) throw error;
        piece.refusal = error;
        return;
      }
    }
  }

  /** Under best effort, another item may settle a piece at any time. */
  private isWanted(piece: Piece): boolean {
    return !this.settings.bestEffort || piece.isOpen;
  }

  private solveAtOnce(piece: Piece): boolean {
    const found = solveSmall(this.kernels, piece.road, this.settings);
    if (found) piece.narrow(found);
    return found !== undefined;
  }

  private begin(solver: PieceSolver, operation: Operation): Steps {
    if (operation.kind === "solve") return solveExactly(solver, this.settings.method);
    if (operation.kind === "sweep") return this.sweep(solver, operation.endsBy);
    return this.withLimit(solver, operation.kind, operation.limit);
  }

  private *sweep(solver: PieceSolver, endsBy: number): Steps {
    const { piece } = solver;
    const began = this.clock();
    const endsInTime = (done: number): boolean =>
      done < piece.carriageCount / 16 ||
      (this.clock() - began) * (piece.carriageCount / done - 1) < endsBy - this.clock();
    const isWorthIt = (steps: number, done: number): boolean => isEasy(piece, steps, done) && endsInTime(done);
    yield* solver.sweep(this.settings.method === "auto" ? isWorthIt : undefined);
  }

  private *withLimit(solver: PieceSolver, kind: "search" | "beam", limit: WorkLimit): Steps {
    const [began, stepsBefore] = [this.clock(), solver.steps];
    const budgetMs = "ms" in limit ? Math.min(limit.ms, limit.endsBy - began) : 0;
    // The time that is left is shared out among the carriages that are left, again and again.
    const stepsPerCarriage = (left: number): number => {
      if ("steps" in limit) return limit.steps;
      const spentMs = this.clock() - began;
      const stepsPerMs = (this.timedSteps + solver.steps - stepsBefore) / (this.timedMs + spentMs);
      const margin = kind === "beam" ? BEAM_MARGIN : 1 / SEARCH_OVERHEAD;
      return Math.floor((margin * Math.max(budgetMs - spentMs, 0) * stepsPerMs) / left);
    };
    if (kind === "beam") yield* beam(solver, stepsPerCarriage);
    else yield* solver.search("steps" in limit && limit.steps === Infinity ? undefined : stepsPerCarriage);
    this.timedSteps += solver.steps - stepsBefore;
    this.timedMs += this.clock() - began;
  }
}

/** Keeps as many tails as the steps will pay for. */
function* beam(solver: PieceSolver, stepsPerCarriage: (left: number) => number): Steps {
  const { piece } = solver;
  const stepsBefore = solver.steps;
  let [tails, width, lastLeft] = [0, 1, piece.carriageCount];
  const measure = (left: number): void => {
    tails += width * (lastLeft - left);
    lastLeft = left;
    // The first layers are small, so they say little.
    if (left < piece.carriageCount * 0.9) piece.stepsPerTail = (solver.steps - stepsBefore) / tails;
  };
  yield* solver.beam((left) => {
    measure(left);
    const steps = stepsPerCarriage(left);
    // One tail that sees most of its moves does better than several that see few.
    const isScarce = steps < STEPS_PER_SPOT * piece.road.wideSpots.length;
    width = isScarce ? 1 : Math.max(1, Math.floor(steps / piece.stepsPerTail));
    return [width, steps];
  });
  measure(0);
}
