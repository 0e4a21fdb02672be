import { isWhole } from "../times";
import { bounds } from "./bounds";
import { crossing } from "./crossing";
import { moves } from "./moves";
import { road } from "./road";
import { spots } from "./spots";

const MOST_SPOTS: i32 = 1000;

/** Makes room for a road of at least one carriage. The host then writes its paces and spots. O(1). */
export function reserveRoad(length: f64, carriages: i32, wideSpots: i32): void {
  assert(isWhole(length) && length > 0 && carriages > 0 && wideSpots >= 0 && wideSpots <= MOST_SPOTS);
  road.reserve(length, carriages);
  spots.reserve(wideSpots);
}

/** Where the paces go, as whole numbers of at least 1. It holds until the next `reserveRoad`. */
export function pacesAddress(): usize {
  assert(road.carriageCount > 0);
  return road.paces.address;
}

/** Where the wide spots go: distinct, strictly inside the road, in any order. */
export function spotsAddress(): usize {
  assert(road.carriageCount > 0);
  return spots.toGoal.address;
}

/** Call it once, when the paces and spots are written. O(carriages + spots²). */
export function prepareRoad(): void {
  assert(road.carriageCount > 0);
  spots.prepare(road.distance);
  road.prepare();
  bounds.prepare();
  moves.prepare();
  crossing.prepare();
}
