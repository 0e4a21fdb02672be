import type { Clock } from "../../../support/clock.js";
import { STEPS_PER_CALL, type PieceSolver, type Steps } from "../piece-solver.js";
import { forecast, inTurn, weightedSteps } from "./turns.js";

// The search takes about this many steps for a carriage of an easy road. A sweep that takes no more has no rivals.
const EASY_STEPS_PER_CARRIAGE = 100;
const ROAD_HEAD_START = 20_000;
// A piece risks less, as a long road may have over a hundred.
const PIECE_HEAD_START = 100;
// Changing over costs some work, so a turn lasts until the method is this far ahead of the next.
const TURN_LEAD = 1.25;
// A round of bounds takes this share of the steps that the piece is forecast to take, and so many times those of the last.
const BOUNDS_SHARE = 1 / 48;
const BOUNDS_GROWTH = 4;
const LEAST_ALLOWANCE = 80;
const BEAM_SHARE = 0.2;
// Under a time limit, the exact methods get this share of the time left before they are judged. They get the larger one
// where that judgement says little: with few carriages, or once a round that had all the time has left some over.
const PATIENCE = 1 / 48;
const LONG_PATIENCE = 3 / 4;
// A pass spends a little more than its allowance, on spreads. A beam aims to end early, as one that is cut short is lost.
const PASS_MARGIN = 0.95;
const BEAM_MARGIN = 0.85;
// A cautious guess, until some work has been timed.
const STEPS_IN_FIRST_MS = 5000;

/** The time that a best effort has for a piece. `endsBy` is on the `Clock`. The main thread enforces the time limit. */
export interface TimeShare {
  ms: number;
  endsBy: number;
  /** The beam's part of a round that is sized by time, if it is not the usual one. */
  forBeam?: number;
}

/**
 * Solves a piece, or throws its refusal. The exact methods take turns, and between those come rounds of bounds: a pass
 * that raises the lower one, and a beam that lowers the upper. All of that is counted in steps, so it finds the same
 * timetable on any machine. Only a `TimeShare` that is too short for it makes the work depend on the clock.
 */
export class Portfolio {
  private readonly began: number;
  private readonly end: number;
  private patientUntil: number;
  /** The least that the next round of bounds is worth running for. */
  private boundsSteps: number;

  constructor(
    private readonly solver: PieceSolver,
    private readonly clock: Clock,
    private readonly share?: TimeShare,
  ) {
    const hasBranch = solver.attempts.some(({ method }) => method.name === "branch");
    this.began = clock();
    this.end = share ? Math.min(this.began + share.ms, share.endsBy) : Infinity;
    this.patientUntil = this.began + (hasBranch ? LONG_PATIENCE : PATIENCE) * (this.end - this.began);
    this.boundsSteps = Math.max(LEAST_ALLOWANCE * solver.piece.carriageCount, STEPS_PER_CALL / 4);
  }

  *solve(): Steps {
    const { solver } = this;
    yield* this.sweepWhileEasy();
    solver.addFirstBounds();
    while (solver.isOpen) {
      const hasMethod = inTurn(solver).length > 0;
      if (hasMethod && this.hasTime()) yield* this.nextTurn();
      else if (this.clock() >= this.end) return;
      else if (this.end < Infinity) yield* this.boundInTimeLeft();
      // Every method has reached a cap, but the bounds may still meet.
      else if (this.boundsSteps < solver.caps.stepsPerCarriage / 4) yield* this.bound(this.boundsSteps);
      else throw solver.attempts[solver.attempts.length - 1].refusal as Error;
    }
  }

  private sweepWhileEasy(): Steps {
    const { attempts, piece } = this.solver;
    const [first] = attempts;
    const headStart = piece.carriageCount < piece.wholeCount ? PIECE_HEAD_START : ROAD_HEAD_START;
    const isEasy = (): boolean => first.steps <= headStart + EASY_STEPS_PER_CARRIAGE * first.done;
    return this.solver.takeTurn(first, () => isEasy() && this.hasTime());
  }

  private *nextTurn(): Steps {
    const { solver } = this;
    const [due, rival] = inTurn(solver);
    const until = 2 * solver.steps + STEPS_PER_CALL;
    const isDue = (): boolean => !rival || weightedSteps(solver, due) <= TURN_LEAD * weightedSteps(solver, rival);
    yield* solver.takeTurn(due, () => solver.steps < until && isDue() && this.hasTime());
    const stepsLeft = Math.min(...solver.attempts.map((attempt) => forecast(solver, attempt)));
    const steps = Math.min(solver.steps, BOUNDS_SHARE * (solver.steps + stepsLeft));
    if (steps >= this.boundsSteps && this.hasTime()) yield* this.bound(steps);
  }

  /** Whether a method may end in time. Even after the time is up, a piece gets enough for any road of the judge's. */
  private hasTime(): boolean {
    const { solver, end } = this;
    if (end === Infinity || solver.steps < STEPS_PER_CALL || this.clock() < this.patientUntil) return true;
    return solver.attempts.some((attempt) => {
      // On a road that is too hard, the carriage in hand says more than those before it.
      const ifAllSo = (attempt.steps - attempt.stepsWhenDone) * (solver.piece.carriageCount - attempt.done);
      const isJudged = attempt.done >= Math.min(solver.piece.road.wideSpots.length, solver.piece.carriageCount / 2);
      return isJudged && !attempt.refusal && Math.max(forecast(solver, attempt), ifAllSo) < this.stepsUntil(end);
    });
  }

  private *bound(steps: number): Steps {
    const allowance = steps / this.solver.piece.carriageCount;
    this.boundsSteps = BOUNDS_GROWTH * steps;
    yield* this.solver.pass(() => (1 - BEAM_SHARE) * allowance);
    yield* this.solver.beam(() => BEAM_SHARE * allowance);
  }

  /** The time that is left is shared out among the carriages that are left, again and again. */
  private *boundInTimeLeft(): Steps {
    const { solver, clock, end } = this;
    const [began, forBeam] = [clock(), this.share?.forBeam ?? BEAM_SHARE];
    const passEnd = end - forBeam * (end - began);
    yield* solver.pass((left) => (PASS_MARGIN * this.stepsUntil(passEnd)) / left);
    // A pass that ends early has met few hard carriages, which the exact methods may yet get through.
    const beamEnd = Math.min(end, began + (clock() - began) / (PASS_MARGIN * (1 - forBeam)));
    yield* solver.beam((left) => (BEAM_MARGIN * this.stepsUntil(beamEnd)) / left);
    this.patientUntil = clock() + LONG_PATIENCE * (end - clock());
  }

  private stepsUntil(moment: number): number {
    const now = this.clock();
    return (Math.max(moment - now, 0) * (STEPS_IN_FIRST_MS + this.solver.steps)) / (1 + now - this.began);
  }
}
