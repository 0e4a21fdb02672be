import type { Progress, Task } from "../../../support/task.js";
import type { Piece } from "../piece.js";
import type { Dispatcher } from "./dispatcher.js";
import { WorkItem } from "./work-item.js";

// Where pieces must wait for each other, a first round solves the easy ones, and gives the others some bounds.
const FIRST_ROUND_SHARE = 1 / 16;
const MOST_FIRST_ROUND_MS = 2000;
// With two threads for a piece, one raises its lower bound, and the other has only a short pass to guide its beam.
const BEAM_SHARES = [0, 0.9];
// In less time than this, a second thread would hardly get going.
const LEAST_PAIRED_MS = 50;

/**
 * Best effort: shares the time out among the open pieces, by their carriages, so that a hard one does not starve the
 * rest. It ends only when every piece is solved or refused, unless something stops it.
 */
export function* workInRounds(pieces: readonly Piece[], dispatcher: Dispatcher, progress: () => Progress): Task<void> {
  const { deadline, pool } = dispatcher.resources;
  for (let isFirst = pieces.length > 1; (pieces = pieces.filter(({ isOpen }) => isOpen)).length > 0; isFirst = false) {
    const { threadCount } = dispatcher;
    const roundMs = isFirst ? Math.min(FIRST_ROUND_SHARE * deadline.msLeft, MOST_FIRST_ROUND_MS) : deadline.msLeft;
    const hasPairs = pool?.hasSpareCores && 2 * pieces.length <= Math.max(threadCount, 2);
    const isPaired = hasPairs && roundMs >= LEAST_PAIRED_MS;
    const carriages = pieces.reduce((sum, piece) => sum + piece.carriageCount, 0);
    // A piece cannot use more than one thread's time, so the largest go first.
    const items = [...pieces]
      .sort((a, b) => b.carriageCount - a.carriageCount)
      .flatMap((piece) => {
        if (roundMs === Infinity) return [new WorkItem().add(piece)];
        const ms = roundMs * Math.min(1, (threadCount * piece.carriageCount) / carriages);
        const shares = isPaired ? BEAM_SHARES.map((forBeam) => ({ ms: roundMs, forBeam })) : [{ ms }];
        return shares.map((share) => new WorkItem({ ...share, endsBy: deadline.end }).add(piece));
      });
    for (const item of items) dispatcher.add(item);
    yield* dispatcher.runUntil(() => !items.some(({ current }) => current?.isOpen), progress);
    if (pieces.some(({ isOpen }) => isOpen)) yield progress();
  }
}
