export const MAX_CARRIAGES = 10_000_000;
export const MAX_TIMETABLE_CARRIAGES = 1_000_000;
export const MAX_SPOTS = 1000;

/** The cap on live tails, in eight-byte words for each of the sweep's two layers. A timetable's history halves it. */
export const MAX_LAYER_WORDS = 2 ** 25;
export const MAX_HISTORY_ENTRIES = 2 ** 25;

/**
 * Tails that are made and dropped take time but no memory, so they have a cap of their own. It also keeps a move's
 * number within 32 bits. Past 16 spots the work grows so fast that waiting longer seldom helps.
 */
export function maxStepsPerCarriage(spotCount: number): number {
  return spotCount <= 16 ? 1e9 : 1e8;
}

export const JUDGE = {
  distance: [1, 1e8],
  carriages: [1, 5],
  pace: [1, 100],
  spots: [0, 5],
} as const;
