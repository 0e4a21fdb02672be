import { List } from "../list";
import { isWhole, sooner } from "../times";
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
  /** How many places behind carriage i the next faster one leaves; or the number of spots at least, if it is so far. */
  toFaster: List<u16>;

  reserve(distance: f64, carriageCount: i32): void {
    this.distance = distance;
    this.carriageCount = carriageCount;
    this.paces = this.paces.reserve(carriageCount);
    this.soonestArrivals = this.soonestArrivals.reserve(carriageCount);
    this.toFaster = this.toFaster.reserve(carriageCount);
  }

  prepare(): void {
    const paces = this.paces;
    const count = this.carriageCount;
    let run = count - 1;
    while (run > 0 && paces[run - 1] > paces[run]) run--;
    this.closingRun = run;
    let soonest: f64 = Infinity;
    for (let carriage = count - 1; carriage >= 0; carriage--) {
      assert(isWhole(paces[carriage]) && paces[carriage] > 0);
      soonest = sooner(this.travel(carriage), soonest + 1);
      this.soonestArrivals[carriage] = soonest;
      let places = 1;
      while (places < spots.count && carriage + places < count && paces[carriage + places] >= paces[carriage]) {
        places += this.toFaster[carriage + places];
      }
      this.toFaster[carriage] = <u16>min(places, max(spots.count, 1));
    }
  }

  @inline
  travel(carriage: i32): f64 {
    return this.paces[carriage] * this.distance;
  }
}

export const road = changetype<LoadedRoad>(memory.data(offsetof<LoadedRoad>(), 16));
