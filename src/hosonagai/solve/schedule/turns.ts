// How a piece's steps are shared. Each exact method has a weight, and the one that has had the fewest steps for its weight is due.
import type { MethodAttempt, PieceSolver } from "../piece-solver.js";

// The search's weight is 1. It keeps that even where the sweep looks better, as one hard carriage can spoil its forecast.
const LEADING_SWEEP = 1.5;
// To show whether it could lead, the sweep may take this share of the search's whole forecast, and takes it early.
const SWEEP_TRIAL = 1 / 32;
const MOST_TRIAL_WEIGHT = 1 / 4;
// The trial is all but over once the sweep's forecast is this many times that.
const FAILED_TRIAL = 1.5;
const LEAST_WEIGHT = 1 / 256;
// With so few carriages, branch and bound is nearly always the first to end.
const FEW_CARRIAGES = 20;
const LEADING_BRANCH = 3;
// A round of bounds is worth running with so many steps a carriage, and gives this share of them to its beam.
export const LEAST_ALLOWANCE = 80;
export const BEAM_SHARE = 0.2;

/** The methods that have reached no cap, with the one that is due first. */
export function inTurn(solver: PieceSolver): MethodAttempt[] {
  const running = solver.attempts.filter(({ refusal }) => !refusal);
  return running.sort((a, b) => weightedSteps(solver, a) - weightedSteps(solver, b));
}

export function weightedSteps(solver: PieceSolver, attempt: MethodAttempt): number {
  const { name } = attempt.method;
  if (name === "sweep") return attempt.steps / sweepWeight(solver, attempt);
  return attempt.steps / (name === "branch" && solver.piece.carriageCount <= FEW_CARRIAGES ? LEADING_BRANCH : 1);
}

/** The steps that a method would still need, if the carriages that are left were like those it has done. */
export function forecast({ piece }: PieceSolver, { steps, done }: MethodAttempt): number {
  return (steps / Math.max(1, done)) * (piece.carriageCount - done);
}

function sweepWeight(solver: PieceSolver, sweep: MethodAttempt): number {
  const { attempts, piece, steps } = solver;
  const [ofSweep, ofSearch] = [forecast(solver, sweep), forecast(solver, attempts[attempts.length - 1])];
  // Its tails grow until there is a carriage for each spot, so before that it looks better than it is.
  if (ofSweep < ofSearch && sweep.done >= piece.road.wideSpots.length) return LEADING_SWEEP;
  if (ofSweep > FAILED_TRIAL * (steps + ofSearch)) return LEAST_WEIGHT;
  return Math.min(MOST_TRIAL_WEIGHT, SWEEP_TRIAL * (1 + ofSearch / Math.max(1, steps)));
}
