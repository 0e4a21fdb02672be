import { STEPS_PER_CALL, type PieceSolver, type Steps } from "../piece-solver.js";
import type { Timekeeper } from "./time-share.js";
import { BEAM_SHARE, forecast, inTurn, LEAST_ALLOWANCE, weightedSteps } from "./turns.js";

// The search takes about this many steps for a carriage of an easy road. A sweep that takes no more has no rivals.
const EASY_STEPS_PER_CARRIAGE = 100;
const ROAD_HEAD_START = 20_000;
// A piece risks less, as a long road may have over a hundred.
const PIECE_HEAD_START = 100;
// Changing over costs some work, so a turn lasts until the method is this far ahead of the next.
const TURN_LEAD = 1.25;
// A round of bounds takes this share of all the steps that the piece may take, and so many times those of the last.
const BOUNDS_SHARE = 1 / 48;
const BOUNDS_GROWTH = 4;

/**
 * Solves a piece, or throws its refusal. The exact methods take turns, and between those come rounds of bounds: a pass
 * that raises the lower one, and a beam that lowers the upper. All of that is counted in steps, so it finds the same
 * timetable on any machine. Only a timekeeper that runs short makes it depend on the clock, and may leave the piece open.
 */
export class Portfolio {
  /** The least that the next round of bounds is worth running for. */
  private boundsSteps: number;

  constructor(
    private readonly solver: PieceSolver,
    private readonly timekeeper?: Timekeeper,
  ) {
    this.boundsSteps = Math.max(LEAST_ALLOWANCE * solver.piece.carriageCount, STEPS_PER_CALL / 4);
  }

  *solve(): Steps {
    const { solver, timekeeper } = this;
    // It may be stopped at its first pause, so a small round comes before that.
    if (timekeeper && timekeeper.stepsUntil() < STEPS_PER_CALL) yield* this.boundIfWorthIt(STEPS_PER_CALL / 2);
    yield* this.sweepWhileEasy();
    solver.addFirstBounds();
    while (solver.isOpen) {
      if (inTurn(solver).length > 0 && this.hasTime) yield* this.nextTurn();
      else if (timekeeper) {
        if (timekeeper.stepsUntil() === 0) return;
        // A beam shows nothing until it ends, so a small round comes first, for a caller who watches or stops early.
        yield* this.boundIfWorthIt(BOUNDS_SHARE * timekeeper.stepsUntil());
        yield* timekeeper.boundInTimeLeft();
      } else if (this.boundsSteps < solver.caps.stepsPerCarriage / 4) {
        // Every method has reached a cap, but the bounds may still meet.
        yield* this.boundIfWorthIt(this.boundsSteps);
      } else throw solver.attempts[solver.attempts.length - 1].refusal as Error;
    }
  }

  private get hasTime(): boolean {
    return this.timekeeper?.allowsTurn ?? true;
  }

  private sweepWhileEasy(): Steps {
    const { attempts, piece } = this.solver;
    const [first] = attempts;
    const headStart = piece.carriageCount < piece.wholeCount ? PIECE_HEAD_START : ROAD_HEAD_START;
    return this.solver.takeTurn(
      first,
      () => first.steps <= headStart + EASY_STEPS_PER_CARRIAGE * first.done && this.hasTime,
    );
  }

  private *nextTurn(): Steps {
    const { solver } = this;
    const running = inTurn(solver);
    const [due, rival] = [running[0], running.at(1)];
    const until = 2 * solver.steps + STEPS_PER_CALL;
    const isDue = (): boolean => !rival || weightedSteps(solver, due) <= TURN_LEAD * weightedSteps(solver, rival);
    yield* solver.takeTurn(due, () => solver.steps < until && isDue() && this.hasTime);
    const stepsLeft = Math.min(...running.map((attempt) => forecast(solver, attempt)));
    if (this.hasTime) yield* this.boundIfWorthIt(Math.min(solver.steps, BOUNDS_SHARE * (solver.steps + stepsLeft)));
  }

  private *boundIfWorthIt(steps: number): Steps {
    if (steps < this.boundsSteps) return;
    const allowance = steps / this.solver.piece.carriageCount;
    this.boundsSteps = BOUNDS_GROWTH * steps;
    yield* this.solver.pass(() => (1 - BEAM_SHARE) * allowance);
    yield* this.solver.beam(() => BEAM_SHARE * allowance);
  }
}
