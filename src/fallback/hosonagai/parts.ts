import { LowerBounds, Ceiling } from "./bounds.js";
import { Budget } from "./budget.js";
import { Moves } from "./moves.js";
import { LoadedRoad } from "./road.js";
import { Spots } from "./spots.js";
import { Trimmer } from "./trim.js";

/** What all the algorithms work with. In assembly/ each of these is one object of the module. */
export class Parts {
  readonly budget = new Budget();
  readonly road = new LoadedRoad();
  readonly spots = new Spots();
  readonly bounds = new LowerBounds(this.road);
  readonly ceiling = new Ceiling();
  readonly moves = new Moves(this.road, this.spots, this.bounds, this.ceiling, this.budget);
  readonly trimmer = new Trimmer(this.road, this.spots, this.budget);

  loadRoad(distance: number, paces: ArrayLike<number>, wideSpots: ArrayLike<number>): void {
    this.spots.load(distance, wideSpots);
    this.road.load(distance, paces, wideSpots.length);
    this.bounds.prepare();
    this.moves.prepare();
    this.trimmer.prepare();
  }
}
