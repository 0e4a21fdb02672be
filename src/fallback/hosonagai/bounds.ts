import { NO_DOUBLES, reserveDoubles } from "../list.js";
import type { Arena } from "./arena.js";
import type { LoadedRoad } from "./road.js";
import { CARRIAGE, PACE } from "./tail.js";
import { later } from "../times.js";

export class LowerBounds {
  rests = NO_DOUBLES;
  provenFrom = 0;
  ofRoad = Infinity;

  constructor(private readonly road: LoadedRoad) {}

  prepare(): void {
    const { road } = this;
    const count = road.carriageCount;
    const rests = (this.rests = reserveDoubles(this.rests, count + 1));
    rests[count] = 0;
    for (let carriage = count - 1; carriage >= 0; carriage--) {
      rests[carriage] = later(road.travel(carriage), road.headway(carriage) + rests[carriage + 1]);
    }
    this.provenFrom = count;
    this.ofRoad = rests[0];
  }

  raiseRest(carriage: number, bound: number): number {
    const { rests } = this;
    const afterNext = this.road.headway(carriage) + rests[carriage + 1];
    const rest = (rests[carriage] = later(rests[carriage], later(bound, afterNext)));
    this.ofRoad = later(this.ofRoad, rest + carriage);
    return rest;
  }

  afterCar({ words, ints }: Arena, car: number): number {
    return this.rests[ints[2 * car + CARRIAGE]] - words[car + PACE] * this.road.distance;
  }
}

export class Ceiling {
  limit = Infinity;
  lowestCut = Infinity;

  set(limit: number): void {
    this.limit = limit;
    this.lowestCut = Infinity;
  }

  cuts(bound: number): boolean {
    if (bound <= this.limit) return false;
    if (bound < this.lowestCut) this.lowestCut = bound;
    return true;
  }
}
