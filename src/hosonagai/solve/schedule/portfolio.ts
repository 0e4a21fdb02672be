import type { PieceSolver, Steps } from "../piece-solver.js";
import type { Timekeeper } from "./time-share.js";
import { forecast, inTurn, weightedSteps } from "./turns.js";
import {
  BEAM_SHARE,
  BOUNDS_GROWTH,
  BOUNDS_SHARE,
  EASY_STEPS_PER_CARRIAGE,
  LEAST_ALLOWANCE,
  STEPS_PER_CALL,
  TURN_LEAD,
} from "../tuning.js";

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
      } else {
        const { search, sweep, branch } = solver.attempts;
        throw (search ?? sweep ?? branch)?.refusal as Error;
      }
    }
  }

  private get hasTime(): boolean {
    return this.timekeeper?.allowsTurn ?? true;
  }

  private *sweepWhileEasy(): Steps {
    const { sweep } = this.solver.attempts;
    if (!sweep) return;
    const isEasy = (): boolean => sweep.steps <= EASY_STEPS_PER_CARRIAGE * (sweep.done + 1);
    yield* this.solver.takeTurn(sweep, () => isEasy() && this.hasTime);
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
