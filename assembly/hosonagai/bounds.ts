import { List } from "../list";
import { later, sooner } from "../times";
import { road } from "./road";
import { Car } from "./tail";

/** Lower bounds on when a timetable ends. Dropping its first carriages leaves a legal one, so each holds for all. */
@final
@unmanaged
class LowerBounds {
  /** At most the least time from carriage i's departure until all from i on have arrived. */
  rests: List<f64>;
  /** The rests from this carriage on are exact. */
  provenFrom: i32;
  /** No timetable of the whole road ends before this. */
  ofRoad: f64;

  prepare(): void {
    const count = road.carriageCount;
    const rests = (this.rests = this.rests.reserve(count + 1));
    rests[count] = 0;
    for (let carriage = count - 1; carriage >= 0; carriage--) {
      rests[carriage] = later(road.travel(carriage), road.headway(carriage) + rests[carriage + 1]);
    }
    this.provenFrom = count;
    this.ofRoad = rests[0];
  }

  /** Returns the best bound now known. Carriage c leaves at minute c at the earliest, so the road takes c + rest(c). */
  raiseRest(carriage: i32, bound: f64): f64 {
    const rests = this.rests;
    const afterNext = road.headway(carriage) + rests[carriage + 1];
    const rest = (rests[carriage] = later(rests[carriage], later(bound, afterNext)));
    this.ofRoad = later(this.ofRoad, rest + carriage);
    return rest;
  }

  /** The end comes at least this long after the car's arrival, however late that is. */
  @inline
  afterCar(car: Car): f64 {
    return this.rests[car.carriage] - car.pace * road.distance;
  }
}

/** The latest end that an algorithm cares for. */
@final
@unmanaged
class Ceiling {
  limit: f64;
  /** No timetable that has been cut off ends before this. */
  lowestCut: f64;

  @inline
  set(limit: f64): void {
    this.limit = limit;
    this.lowestCut = Infinity;
  }

  @inline
  cuts(bound: f64): bool {
    if (bound <= this.limit) return false;
    this.lowestCut = sooner(this.lowestCut, bound);
    return true;
  }
}

export const bounds = changetype<LowerBounds>(memory.data(offsetof<LowerBounds>(), 16));
export const ceiling = changetype<Ceiling>(memory.data(offsetof<Ceiling>(), 16));

/** No timetable of the whole road ends before this. */
export function lowerBound(): f64 {
  assert(road.carriageCount > 0);
  return bounds.ofRoad;
}

/** How many carriages, from the last one back, have rests that are exact. */
export function carriagesProven(): i32 {
  return road.carriageCount - bounds.provenFrom;
}
