// How a piece's steps are shared. Each exact method has a share, and the one that has had the fewest steps for its share is due.
import type { MethodAttempt, PieceSolver } from "../piece-solver.js";
import { FEW_CARRIAGES, LEADING_SHARE, TRAILING_SHARE } from "../tuning.js";

/** The methods that have reached no cap, with the one that is due first. */
export function inTurn(solver: PieceSolver): MethodAttempt[] {
  const running = Object.values(solver.attempts).filter(({ refusal }) => !refusal);
  return running.sort((a, b) => weightedSteps(solver, a) - weightedSteps(solver, b));
}

export function weightedSteps(solver: PieceSolver, attempt: MethodAttempt): number {
  return attempt.steps / shareOf(solver, attempt);
}

/** The steps that a method would still need, if the carriages that are left were like those it has done. */
export function forecast({ piece }: PieceSolver, { steps, done }: MethodAttempt): number {
  return (steps / Math.max(1, done)) * (piece.carriageCount - done);
}

function shareOf(solver: PieceSolver, attempt: MethodAttempt): number {
  const { search, branch } = solver.attempts;
  const { carriageCount, road } = solver.piece;
  if (!search || attempt === search) return 1;
  if (attempt === branch) return carriageCount <= FEW_CARRIAGES ? LEADING_SHARE : 1;
  // The sweep's tails grow until there is a carriage for each spot, so before that it looks better than it is.
  const leads = attempt.done >= road.wideSpots.length && forecast(solver, attempt) < forecast(solver, search);
  return leads ? LEADING_SHARE : TRAILING_SHARE;
}
