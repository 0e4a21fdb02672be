import { Status, type Kernels } from "../../kernels.js";
import { capsFor } from "../limits.js";
import type { Road } from "../model.js";
import { exact, type Bounds } from "./bounds.js";
import type { Settings } from "./settings.js";
import { weightOf } from "./weight.js";
import { SMALL_WEIGHT, STEPS_PER_CALL } from "./tuning.js";

/** Whether one call is all but sure to do, and setting up pieces would take a good part of the road's time. */
export function isSmall(road: Road): boolean {
  return weightOf(road) <= SMALL_WEIGHT;
}

/** Solves a road if a single call of the sweep will do, as it does for any that the judge gives. */
export function solveSmall({ road: kernel, sweep }: Kernels, road: Road, settings: Settings): Bounds | undefined {
  const { method, wantsTimetable } = settings;
  if ((method !== "auto" && method !== "sweep") || !isSmall(road)) return undefined;
  const { smallLayerWords, historyEntries } = capsFor(road.paces.length);
  kernel.loadRoad(road.distance, road.paces, road.wideSpots);
  sweep.beginConvoys(0, Number.MAX_SAFE_INTEGER, smallLayerWords, wantsTimetable ? historyEntries : 0);
  if (sweep.sweepConvoys(STEPS_PER_CALL) !== Status.done) return undefined;
  const optimum = exact(sweep.bestArrival());
  if (!wantsTimetable) return { lowerBound: optimum, upperBound: optimum, departures: undefined };
  sweep.beginSweptTimetable();
  // Retracing takes fewer steps than sweeping did.
  kernel.retrace(STEPS_PER_CALL);
  return { lowerBound: optimum, upperBound: optimum, departures: kernel.departures(road.paces.length).slice() };
}
