// All that a best effort does beyond an exact solve: it sees that its time is too short, and spends the rest on bounds.
import type { Clock } from "../../../support/clock.js";
import type { PieceSolver, Steps } from "../piece-solver.js";
import { forecast } from "./turns.js";
import {
  BEAM_MARGIN,
  BEAM_SHARE,
  LEAST_ALLOWANCE,
  LEAST_BEAM_STEPS,
  LONG_PATIENCE,
  MOST_BEAM_SHARE,
  PATIENCE,
  ROUND_MARGIN,
  STEPS_IN_FIRST_MS,
  STEPS_PER_CALL,
} from "../tuning.js";

/** The time that a piece has. `endsBy` is on the `Clock`. It only sizes the work: the main thread enforces the limit. */
export interface TimeShare {
  ms: number;
  endsBy: number;
  /** The beam's part of a round that is sized by time, if it is not the usual one. */
  forBeam?: number;
}

export class Timekeeper {
  private readonly began: number;
  private end: number;
  private patientUntil: number;

  constructor(
    private readonly solver: PieceSolver,
    private readonly clock: Clock,
    private readonly share: TimeShare,
  ) {
    this.began = clock();
    this.end = Math.min(this.began + share.ms, share.endsBy);
    this.patientUntil = this.began + (solver.attempts.branch ? LONG_PATIENCE : PATIENCE) * (this.end - this.began);
  }

  /** Whether a method may end in time. Even after the time is up, a piece gets enough for any road of the judge's. */
  get allowsTurn(): boolean {
    const { attempts, piece, steps } = this.solver;
    if (steps < STEPS_PER_CALL || this.clock() < this.patientUntil) return true;
    return Object.values(attempts).some((attempt) => {
      // The first carriages are easy on any road. On one that is too hard, the carriage in hand says the most.
      if (attempt.refusal || attempt.done < Math.min(piece.road.wideSpots.length, piece.carriageCount / 2))
        return false;
      const ifAllAsHard = (attempt.steps - attempt.stepsWhenDone) * (piece.carriageCount - attempt.done);
      return Math.max(forecast(this.solver, attempt), ifAllAsHard) < this.stepsUntil();
    });
  }

  stepsUntil(moment = this.end): number {
    const now = this.clock();
    return (Math.max(moment - now, 0) * (STEPS_IN_FIRST_MS + this.solver.steps)) / (1 + now - this.began);
  }

  /** A round of bounds. It shares out the time that is left among the carriages that are left, again and again. */
  *boundInTimeLeft(): Steps {
    const { solver, clock, end } = this;
    const { carriageCount } = solver.piece;
    const leastForBeam = Math.min((LEAST_BEAM_STEPS * carriageCount) / this.stepsUntil(), MOST_BEAM_SHARE);
    const forBeam = Math.max(this.share.forBeam ?? BEAM_SHARE, leastForBeam);
    const began = clock();
    const ms = ROUND_MARGIN * (end - began);
    yield* solver.pass((left) => this.stepsUntil(began + (1 - forBeam) * ms) / left);
    // A pass that ends early has met few hard carriages, which the exact methods may yet get through.
    const beamEnd = began + Math.min(ms, (clock() - began) / (1 - forBeam));
    yield* solver.beam((left) => (BEAM_MARGIN * this.stepsUntil(beamEnd)) / left);
    // Another round would overrun, at the cost of the pieces that wait.
    if (this.stepsUntil() < LEAST_ALLOWANCE * carriageCount) this.end = clock();
    this.patientUntil = clock() + LONG_PATIENCE * (this.end - clock());
  }
}
