import type { Progress, Task } from "../../../support/task.js";
import type { Piece } from "../piece.js";
import type { Dispatcher } from "./dispatcher.js";
import { WorkItem } from "./work-item.js";
import { FIRST_ROUND_SHARE, LEAST_PAIRED_MS, MOST_FIRST_ROUND_MS, PAIRED_BEAM_SHARES } from "../tuning.js";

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
        const shares = isPaired ? PAIRED_BEAM_SHARES.map((forBeam) => ({ ms: roundMs, forBeam })) : [{ ms }];
        return shares.map((share) => new WorkItem({ ...share, endsBy: deadline.end }).add(piece));
      });
    for (const item of items) dispatcher.add(item);
    yield* dispatcher.runUntil(() => !items.some(({ current }) => current?.isOpen), progress);
    if (pieces.some(({ isOpen }) => isOpen)) yield progress();
  }
}
