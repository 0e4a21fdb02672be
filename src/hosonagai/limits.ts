export const MAX_CARRIAGES = 10_000_000;
export const MAX_TIMETABLE_CARRIAGES = 1_000_000;
export const MAX_SPOTS = 1000;

/** These hold both for making a proof and for checking one. `depth` counts the splits on the way to one case. */
export const PROOF_LIMITS = { carriages: 32, claims: 100, splits: 10_000, depth: 200 };

/** What the algorithms may use. Words have 8 bytes and a log's cells 2. Together they keep a road under 1 GiB. */
export interface Caps {
  /** For each of the sweep's two layers, and for those of a sweep that is only a first try, or of a beam. */
  layerWords: number;
  smallLayerWords: number;
  historyEntries: number;
  stackWords: number;
  tableWords: number;
  searchLogCells: number;
  beamLogCells: number;
  /** Tails that are made and dropped take time but no memory. This also ends a search that only thrashes. */
  stepsPerCarriage: number;
}

const SHORT_ROAD: Caps = {
  layerWords: 2 ** 25,
  smallLayerWords: 2 ** 22,
  historyEntries: 2 ** 25,
  stackWords: 2 ** 23,
  tableWords: 2 ** 25,
  searchLogCells: 2 ** 25,
  beamLogCells: 2 ** 25,
  stepsPerCarriage: 1e9,
};

// A long road that can be solved at all needs few table entries at a time, but may need a deep stack and a long log.
const LONG_ROAD: Caps = { ...SHORT_ROAD, stackWords: 2 ** 25, tableWords: 2 ** 23, searchLogCells: 2 ** 27 };

export function capsFor(carriageCount: number): Caps {
  return carriageCount <= 100_000 ? SHORT_ROAD : LONG_ROAD;
}

export const JUDGE = {
  distance: [1, 1e8],
  carriages: [1, 5],
  pace: [1, 100],
  spots: [0, 5],
} as const;
