import { List } from "../list";

export let distance: f64 = 0;
export let carriageCount: i32 = 0;
export let spotCount: i32 = 0;
export let paces = List.empty<f64>();

/** From this carriage on each is faster than the one before. They can all arrive together, so none need overtake. */
export let closingRun: i32 = 0;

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
  spots = spots.reserve(wideSpots + 8);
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
  // The goal ends the list, as often as a search may read past the last spot.
  for (let slot = spotCount; slot < spotCount + 8; slot++) spots[slot] = 0;
  closingRun = carriageCount - 1;
  while (closingRun > 0 && paces[closingRun - 1] > paces[closingRun]) closingRun--;
  let soonest: f64 = Infinity;
  let rest: f64 = 0;
  for (let carriage = carriageCount - 1; carriage >= 0; carriage--) {
    const travel = paces[carriage] * distance;
    soonest = travel <= soonest ? travel : soonest + 1;
    rest = travel > rest ? travel : rest + 1;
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
    if (lead < 0) return spotCount;
    let low = 0;
    for (let size = spotCount; size > 8; size -= size >> 1) {
      low += (size >> 1) & -(<i32>(gain * toGoal[low + (size >> 1) - 1] > lead));
    }
    // Each halving waits for the one before, so the last eight are counted side by side.
    const at = toGoal.address + ((<usize>low) << 3);
    const gains = f64x2.splat(gain);
    const leads = f64x2.splat(lead);
    const front = i64x2.add(Overtake.tooSoon(at, gains, leads), Overtake.tooSoon(at + 16, gains, leads));
    const back = i64x2.add(Overtake.tooSoon(at + 32, gains, leads), Overtake.tooSoon(at + 48, gains, leads));
    const counts = i64x2.add(front, back);
    return low - i32x4.extract_lane(counts, 0) - i32x4.extract_lane(counts, 2);
  }

  @inline
  private static tooSoon(at: usize, gains: v128, leads: v128): v128 {
    return f64x2.gt(f64x2.mul(gains, v128.load(at)), leads);
  }
}
