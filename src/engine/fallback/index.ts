import type { Kernels } from "../kernels.js";
import { Road } from "./hosonagai/road.js";
import { ConvoySweep } from "./hosonagai/sweep.js";
import { Scanner } from "./scan/scan.js";
import { Rows } from "./shopping/rows.js";
import { Search } from "./shopping/search.js";
import { Sweep } from "./shopping/sweep.js";
import { Trip } from "./shopping/trip.js";

/** The kernels of assembly/ on typed arrays. The reasons behind each step are given there. */
export function createFallbackKernels(): Kernels {
  const scanner = new Scanner();
  const numbers = scanner.numbers();
  const trip = new Trip();
  const road = new Road();
  return {
    engine: "ts",
    // Its large arrays are replaced, not cleared.
    reservedBytes: () => 0,
    scanner,
    rows: new Rows(numbers),
    trip,
    sweep: new Sweep(numbers, trip),
    search: new Search(numbers, trip),
    road,
    convoys: new ConvoySweep(road),
  };
}
