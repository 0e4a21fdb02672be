// How the stretch of time that a picture shows can move within the whole plan.
import type { Stretch } from "../../drawing/stretch.js";
import type { State } from "./model.js";

const SHORTEST_STRETCH = 2;

/** For each key: how far to move, in stretches, and by how much to widen. */
const MOVES: Record<string, [shift: number, scale: number] | undefined> = {
  ArrowLeft: [-0.25, 1],
  ArrowRight: [0.25, 1],
  PageUp: [-1, 1],
  PageDown: [1, 1],
  Home: [-1e18, 1],
  End: [1e18, 1],
  "+": [0, 0.5],
  "=": [0, 0.5],
  "-": [0, 2],
  "0": [0, 1e18],
};

export function within([first, last]: Stretch, [from, to]: Stretch): Stretch {
  const length = Math.min(Math.max(to - from, SHORTEST_STRETCH), last - first);
  const start = Math.max(first, Math.min(from, last - length));
  return [start, Math.min(start + length, Number.MAX_SAFE_INTEGER)];
}

export function afterKey(key: string, [from, to]: Stretch, [first, last]: Stretch): Stretch {
  const move = MOVES[key];
  if (!move) return [from, to];
  const half = Math.min(move[1] * (to - from), last - first) / 2;
  const middle = Math.max(first, Math.min((from + to) / 2 + move[0] * (to - from), last));
  return within([first, last], [middle - half, middle + half]);
}

/** Rounding moves a stretch by a hair even where it cannot go on. */
export function differs([from, to]: Stretch, [start, end]: Stretch): boolean {
  return Math.abs(from - start) + Math.abs(to - end) > (end - start) / 10_000;
}

export function moveTo(state: State, picture: keyof State["stretches"], stretch: Stretch): State {
  return { ...state, stretches: { ...state.stretches, [picture]: stretch } };
}
