import { NO_DOUBLES, reserveDoubles } from "../list.js";
import { later, sooner } from "../times.js";

export class LoadedRoad {
  distance = Infinity;
  carriageCount = 0;
  closingRun = 0;
  paces = NO_DOUBLES;
  soonestArrivals = NO_DOUBLES;
  private firstSpot = Infinity;

  load(distance: number, givenPaces: ArrayLike<number>, firstSpot: number): void {
    const count = (this.carriageCount = givenPaces.length);
    const paces = (this.paces = reserveDoubles(this.paces, count + 1));
    const soonestArrivals = (this.soonestArrivals = reserveDoubles(this.soonestArrivals, count));
    paces.set(givenPaces);
    this.distance = distance;
    this.firstSpot = firstSpot;
    this.closingRun = count - 1;
    while (this.closingRun > 0 && paces[this.closingRun - 1] > paces[this.closingRun]) this.closingRun--;
    paces[count] = Infinity;
    let soonest = Infinity;
    for (let carriage = count - 1; carriage >= 0; carriage--) {
      soonest = soonestArrivals[carriage] = sooner(this.travel(carriage), this.headway(carriage) + soonest);
    }
  }

  headway(carriage: number): number {
    return later(1, (this.paces[carriage] - this.paces[carriage + 1]) * this.firstSpot);
  }

  travel(carriage: number): number {
    return this.paces[carriage] * this.distance;
  }
}
