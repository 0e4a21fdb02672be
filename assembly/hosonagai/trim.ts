import { List } from "../list";
import { carriageCount, closingRun, distance, Overtake, paces, soonestArrivals, spotCount } from "./road";
import { Tail } from "./tail";

// Whoever first passes a car also passes all that left in between, so is faster than each of them.
// These are the coming carriages that are, by how many others leave before them.
let passers = List.empty<i32>();
let passerCount: i32 = 0;
let next: i32 = 0;
let searches: i32 = 0;

/** Prepares to trim the tails that `carriage` follows. */
export function lookAhead(carriage: i32): void {
  next = carriage;
  passers = passers.reserve(spotCount);
  passerCount = 0;
  let fastest: f64 = Infinity;
  for (let between = 0; between < min(spotCount, closingRun - next); between++) {
    if (paces[next + between] >= fastest) continue;
    fastest = paces[next + between];
    passers[passerCount++] = between;
  }
}

/** Forgets all that no later carriage can notice, so that more tails turn out equal. Returns the steps it took. */
export function trim(tail: Tail): i32 {
  const last = tail.car(0);
  if (next == carriageCount) {
    tail.ready = 0;
    tail.guard = last.arrival;
    tail.count = 0;
    return 0;
  }
  const travel = paces[next] * distance;
  const gain = last.pace - paces[next];
  let soonest = last.arrival;
  if (gain > 0 && passerCount > 0)
    soonest = Overtake.pin(soonest, gain, Overtake.firstSpot(soonest, gain, tail.ready + travel));
  if (soonest - travel > tail.ready) tail.ready = soonest - travel;

  let depth = 0;
  searches = 0;
  // The fastest usually gets furthest, and then a glance rules the others out.
  for (let index = passerCount - 1; index >= 0 && depth < tail.count; index--) {
    const between = passers[index];
    const pace = paces[next + between];
    if (tail.car(depth).pace <= pace) break;
    const limit = min(tail.count, spotCount - between);
    const earliest = tail.ready + between + pace * distance;
    if (depth < limit && earliest < tail.car(depth).arrival) depth = max(depth, reach(tail, pace, earliest, limit));
  }
  const guard = tail.arrivalAt(depth);
  const firstToCome = tail.ready + soonestArrivals[next];
  tail.guard = guard > firstToCome ? guard : firstToCome;
  tail.count = depth;
  return searches;
}

/**
 * At least as many cars as a carriage could pass that arrives no sooner than `earliest`.
 * Taking each convoy at its earliest pin leaves the most choice for the next.
 */
function reach(tail: Tail, pace: f64, earliest: f64, limit: i32): i32 {
  let crossed = 0;
  while (crossed < limit) {
    const rear = tail.car(crossed);
    const gain = rear.pace - pace;
    if (gain <= 0) break;
    let depth = 0;
    for (let spot = Overtake.firstSpot(rear.arrival, gain, earliest); depth == 0; spot++) {
      searches++;
      if (spot == spotCount) return crossed;
      earliest = Overtake.pin(rear.arrival, gain, spot);
      depth = reachInConvoy(tail, crossed, pace, earliest, spot, limit);
    }
    if (!tail.car(depth - 1).opens) return depth;
    crossed = depth;
  }
  return crossed;
}

/** The depth at which a carriage pinned to `pin` comes to rest in the convoy at `depth`, or 0 if it collides. */
function reachInConvoy(tail: Tail, depth: i32, pace: f64, pin: f64, spot: i32, limit: i32): i32 {
  let taken: u32 = 0;
  while (!tail.car(depth++).opens && pin < tail.arrivalAt(depth)) {
    if (depth == limit) return 0;
    // Spots past the 32nd go unmarked, which only keeps more cars.
    if (spot < 32) taken |= 1 << spot;
    const car = tail.car(depth);
    const gain = car.pace - pace;
    if (gain <= 0) return 0;
    searches++;
    spot = Overtake.firstSpot(car.arrival, gain, pin);
    if (Overtake.pin(car.arrival, gain, spot) != pin || (spot < 32 && taken & (1 << spot))) return 0;
  }
  return depth;
}
