import { List } from "../list";

export let distance: f64 = 0;
export let carriageCount: i32 = 0;
export let spotCount: i32 = 0;
export let paces = List.empty<f64>();

/** The wide spots as the host wrote them; after `prepareRoad`, their distances to the goal, longest first. */
let spots = List.empty<f64>();

/** The least time from carriage i's departure until it or any later one arrives. */
export let soonestArrivals = List.empty<f64>();

/** A lower bound on the time from carriage i's departure until all have arrived. The host may raise it. */
export let restBounds = List.empty<f64>();

export function reserveRoad(length: f64, carriages: i32, wideSpots: i32): void {
  distance = length;
  carriageCount = carriages;
  spotCount = wideSpots;
  paces = paces.reserve(carriages);
  spots = spots.reserve(wideSpots + 1);
  soonestArrivals = soonestArrivals.reserve(carriages);
  restBounds = restBounds.reserve(carriages);
}

export function pacesAddress(): usize {
  return paces.address;
}

export function spotsAddress(): usize {
  return spots.address;
}

export function prepareRoad(): void {
  for (let sorted = 0; sorted < spotCount; sorted++) {
    const toGoal = distance - spots[sorted];
    let slot = sorted;
    for (; slot > 0 && spots[slot - 1] < toGoal; slot--) spots[slot] = spots[slot - 1];
    spots[slot] = toGoal;
  }
  // The goal ends the list, so that every search for a spot has a result.
  spots[spotCount] = 0;
  let soonest: f64 = Infinity;
  let rest: f64 = 0;
  for (let carriage = carriageCount - 1; carriage >= 0; carriage--) {
    const travel = paces[carriage] * distance;
    soonest = min(travel, soonest + 1);
    rest = max(travel, rest + 1);
    soonestArrivals[carriage] = soonest;
    restBounds[carriage] = rest;
  }
}

export function raiseRestBound(carriage: i32, bound: f64): f64 {
  const fromNext = carriage + 1 < carriageCount ? restBounds[carriage + 1] + 1 : 0;
  restBounds[carriage] = max(restBounds[carriage], max(bound, fromNext));
  return restBounds[carriage];
}

/** Geometry of one carriage passing another, by `gain` minutes a km. */
@unmanaged
export class Overtake {
  /** The passer's arrival, if it meets at `spot` a carriage that arrives at `arrival`. */
  @inline
  static pin(arrival: f64, gain: f64, spot: i32): f64 {
    return arrival - gain * spots[spot];
  }

  /** The first spot whose pin is `earliest` or later, or `spotCount` if there is none. */
  @inline
  static firstSpot(arrival: f64, gain: f64, earliest: f64): i32 {
    const toGoal = spots;
    const lead = arrival - earliest;
    let low = 0;
    for (let size = spotCount + 1; size > 1; size -= size >> 1) {
      low += (size >> 1) & -(<i32>(gain * toGoal[low + (size >> 1) - 1] > lead));
    }
    return low;
  }
}
