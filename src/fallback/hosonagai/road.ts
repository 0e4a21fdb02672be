import { NO_DOUBLES, NO_SHORTS, reserveDoubles, reserveShorts } from "../list.js";
import { sooner } from "../times.js";

export class LoadedRoad {
  distance = Infinity;
  carriageCount = 0;
  closingRun = 0;
  paces = NO_DOUBLES;
  soonestArrivals = NO_DOUBLES;
  toFaster = NO_SHORTS;

  load(distance: number, givenPaces: ArrayLike<number>, spotCount: number): void {
    const count = (this.carriageCount = givenPaces.length);
    const paces = (this.paces = reserveDoubles(this.paces, count));
    const soonestArrivals = (this.soonestArrivals = reserveDoubles(this.soonestArrivals, count));
    const toFaster = (this.toFaster = reserveShorts(this.toFaster, count));
    paces.set(givenPaces);
    this.distance = distance;
    this.closingRun = count - 1;
    while (this.closingRun > 0 && paces[this.closingRun - 1] > paces[this.closingRun]) this.closingRun--;
    let soonest = Infinity;
    for (let carriage = count - 1; carriage >= 0; carriage--) {
      soonestArrivals[carriage] = soonest = sooner(paces[carriage] * distance, soonest + 1);
      let places = 1;
      while (places < spotCount && carriage + places < count && paces[carriage + places] >= paces[carriage]) {
        places += toFaster[carriage + places];
      }
      toFaster[carriage] = Math.min(places, Math.max(spotCount, 1));
    }
  }

  travel(carriage: number): number {
    return this.paces[carriage] * this.distance;
  }
}
