import { List } from "../list";
import { Overtake, spotCount } from "./road";
import { Tail } from "./tail";

// A depth-first walk over the spots at which a newcomer can pass each car. The stack is explicit so that it can pause.
let nextSpots = List.empty<i32>();
let endSpots = List.empty<i32>();
let taken = List.empty<bool>();
let depth: i32 = -1;

/** For each car passed in the current move, the newcomer's arrival that meets it where it now is. */
export let pins = List.empty<f64>();

export function resetMoves(): void {
  nextSpots = nextSpots.reserve(spotCount);
  endSpots = endSpots.reserve(spotCount);
  pins = pins.reserve(spotCount);
  taken = taken.zeroed(spotCount);
  depth = -1;
}

export function hasMoves(): bool {
  return depth >= 0;
}

/** Starts on the overtaking moves of a newcomer that cannot arrive before `earliest`. */
export function beginMoves(tail: Tail, pace: f64, earliest: f64): void {
  inline.always(descend(tail, pace, earliest, false));
}

/** Takes one step of the walk. Returns how many cars are passed if that made a legal move, and otherwise 0. */
export function nextMove(tail: Tail, pace: f64): i32 {
  const level = depth;
  const spot = nextSpots[level];
  if (spot == endSpots[level]) {
    if (--depth >= 0) taken[nextSpots[depth] - 1] = false;
    return 0;
  }
  nextSpots[level] = spot + 1;
  if (taken[spot]) return 0;
  const car = tail.car(level);
  const pin = Overtake.pin(car.arrival, car.pace - pace, spot);
  pins[level] = pin;
  // Read out here, as asc crashes on a field access inside `inline.always`.
  const rigid = !car.opens;
  if (level + 1 < tail.count) taken[spot] = inline.always(descend(tail, pace, pin, rigid));
  // Ahead of a convoy the newcomer can make way by leaving later. Inside one it has to fit.
  return car.opens || pin >= tail.arrivalAt(level + 1) ? level + 1 : 0;
}

/** Moves on to the next car if it can be passed: at the same pin in a rigid convoy, or else at any that is no earlier. */
function descend(tail: Tail, pace: f64, pin: f64, rigid: bool): bool {
  const car = tail.car(depth + 1);
  const gain = car.pace - pace;
  if (gain <= 0) return false;
  const spot = Overtake.firstSpot(car.arrival, gain, pin);
  if (spot == spotCount || (rigid && Overtake.pin(car.arrival, gain, spot) != pin)) return false;
  depth++;
  nextSpots[depth] = spot;
  endSpots[depth] = rigid ? spot + 1 : spotCount;
  return true;
}
