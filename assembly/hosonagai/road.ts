import { List } from "../list";
import { isWhole, later, sooner } from "../times";
import { spots } from "./spots";

/** The line of carriages, and what follows from their paces alone. */
@final
@unmanaged
class LoadedRoad {
  distance: f64;
  carriageCount: i32;
  /** From this carriage on each is faster than the one before. They can all arrive together, so none need overtake. */
  closingRun: i32;
  paces: List<f64>;
  /** The least time from carriage i's departure until it or any later one arrives. */
  soonestArrivals: List<f64>;
  /** Where the first wide spot is, or the goal if there is none. */
  private firstSpot: f64;

  reserve(distance: f64, carriageCount: i32): void {
    this.distance = distance;
    this.carriageCount = carriageCount;
    this.paces = this.paces.reserve(carriageCount + 1);
    this.soonestArrivals = this.soonestArrivals.reserve(carriageCount);
  }

  prepare(): void {
    const paces = this.paces;
    const count = this.carriageCount;
    let run = count - 1;
    while (run > 0 && paces[run - 1] > paces[run]) run--;
    this.closingRun = run;
    this.firstSpot = this.distance - spots.toGoal[0];
    // Nobody follows the last carriage, and this gives it the least headway there is.
    paces[count] = Infinity;
    let soonest: f64 = Infinity;
    for (let carriage = count - 1; carriage >= 0; carriage--) {
      assert(isWhole(paces[carriage]) && paces[carriage] > 0);
      soonest = this.soonestArrivals[carriage] = sooner(this.travel(carriage), this.headway(carriage) + soonest);
    }
  }

  /** The least time from its departure to the next one's, which must not catch it before the first spot. */
  @inline
  headway(carriage: i32): f64 {
    return later(1, (this.paces[carriage] - this.paces[carriage + 1]) * this.firstSpot);
  }

  @inline
  travel(carriage: i32): f64 {
    return this.paces[carriage] * this.distance;
  }
}

export const road = changetype<LoadedRoad>(memory.data(offsetof<LoadedRoad>(), 16));
