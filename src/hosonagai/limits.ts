export const MAX_CARRIAGES = 10_000_000;
export const MAX_TIMETABLE_CARRIAGES = 1_000_000;
export const MAX_SPOTS = 1000;

/** The cap on live tails, in eight-byte words for each of the sweep's two layers. A timetable's history halves it. */
export const MAX_LAYER_WORDS = 2 ** 25;
export const MAX_HISTORY_ENTRIES = 2 ** 25;

export const JUDGE = {
  distance: [1, 1e8],
  carriages: [1, 5],
  pace: [1, 100],
  spots: [0, 5],
} as const;
