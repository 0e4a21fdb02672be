import { LowerBounds, Ceiling } from "./bounds.js";
import { Budget } from "./budget.js";
import { Crossing } from "./crossing.js";
import { ForwardCheck } from "./forward.js";
import { Moves } from "./moves.js";
import { LoadedRoad } from "./road.js";
import { Spots } from "./spots.js";

/** What all the algorithms work with. In assembly/ each of these is one object of the module. */
export class Parts {
  readonly budget = new Budget();
  readonly road = new LoadedRoad();
  readonly spots = new Spots();
  readonly bounds = new LowerBounds(this.road);
  readonly ceiling = new Ceiling();
  readonly crossing = new Crossing(this.spots, this.budget);
  readonly forwardCheck = new ForwardCheck(this.road, this.spots, this.bounds, this.crossing, this.budget);
  readonly moves = new Moves(this.road, this.spots, this.bounds, this.ceiling, this.forwardCheck, this.budget);

  loadRoad(distance: number, paces: ArrayLike<number>, wideSpots: ArrayLike<number>): void {
    this.spots.load(distance, wideSpots);
    this.road.load(distance, paces, distance - this.spots.toGoal[0]);
    this.bounds.prepare();
    this.moves.prepare();
    this.crossing.prepare();
  }
}
