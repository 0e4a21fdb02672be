import type { RoadKernel } from "../../kernels.js";
import { NO_DOUBLES, reserveDoubles } from "../list.js";

export class Road implements RoadKernel {
  distance = 0;
  carriageCount = 0;
  spotCount = 0;
  closingRun = 0;
  paces = NO_DOUBLES;
  soonestArrivals = NO_DOUBLES;
  restBounds = NO_DOUBLES;
  private spots = NO_DOUBLES;

  loadRoad(distance: number, paces: ArrayLike<number>, wideSpots: ArrayLike<number>): void {
    this.reserveRoad(distance, paces.length, wideSpots.length);
    this.paces.set(paces);
    this.spots.set(wideSpots);
    this.prepareRoad();
  }

  raiseRestBound(carriage: number, bound: number): number {
    const fromNext = carriage + 1 < this.carriageCount ? this.restBounds[carriage + 1] + 1 : 0;
    return (this.restBounds[carriage] = Math.max(this.restBounds[carriage], bound, fromNext));
  }

  pin(arrival: number, gain: number, spot: number): number {
    return arrival - gain * this.spots[spot];
  }

  firstSpot(arrival: number, gain: number, earliest: number): number {
    const { spots } = this;
    const lead = arrival - earliest;
    let low = 0;
    for (let size = this.spotCount + 1; size > 1; size -= size >> 1) {
      low += (size >> 1) & -+(gain * spots[low + (size >> 1) - 1] > lead);
    }
    return low;
  }

  private reserveRoad(distance: number, carriageCount: number, spotCount: number): void {
    this.distance = distance;
    this.carriageCount = carriageCount;
    this.spotCount = spotCount;
    this.paces = reserveDoubles(this.paces, carriageCount);
    this.spots = reserveDoubles(this.spots, spotCount + 1);
    this.soonestArrivals = reserveDoubles(this.soonestArrivals, carriageCount);
    this.restBounds = reserveDoubles(this.restBounds, carriageCount);
  }

  private prepareRoad(): void {
    const { spots, paces, distance, soonestArrivals, restBounds } = this;
    for (let sorted = 0; sorted < this.spotCount; sorted++) {
      const toGoal = distance - spots[sorted];
      let slot = sorted;
      for (; slot > 0 && spots[slot - 1] < toGoal; slot--) spots[slot] = spots[slot - 1];
      spots[slot] = toGoal;
    }
    spots[this.spotCount] = 0;
    this.closingRun = this.carriageCount - 1;
    while (this.closingRun > 0 && paces[this.closingRun - 1] > paces[this.closingRun]) this.closingRun--;
    let soonest = Infinity;
    let rest = 0;
    for (let carriage = this.carriageCount - 1; carriage >= 0; carriage--) {
      const travel = paces[carriage] * distance;
      soonestArrivals[carriage] = soonest = Math.min(travel, soonest + 1);
      restBounds[carriage] = rest = Math.max(travel, rest + 1);
    }
  }
}
