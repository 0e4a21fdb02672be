import type { Kernels } from "../kernels.js";
import { createRoadKernels } from "./hosonagai/index.js";
import { Scanner } from "./scan/scan.js";
import { Rows } from "./shopping/rows.js";
import { StoreIndexes } from "./shopping/store-index.js";
import { StoreSweep } from "./shopping/sweep.js";
import { TripState } from "./shopping/trip.js";

/** The kernels of assembly/ on typed arrays. The reasons behind each step are given there. */
export function createFallbackKernels(): Kernels {
  const scanner = new Scanner();
  const numbers = scanner.numbers();
  const trip = new TripState();
  return {
    engine: "ts",
    // Its large arrays are replaced, not cleared.
    reservedBytes: () => 0,
    scanner,
    rows: new Rows(numbers),
    trip,
    storeSweep: new StoreSweep(numbers, trip),
    index: new StoreIndexes(numbers, trip),
    ...createRoadKernels(),
  };
}
