import type { Arena } from "./arena.js";
import type { LowerBounds } from "./bounds.js";
import type { Budget } from "./budget.js";
import type { Crossing } from "./crossing.js";
import type { LoadedRoad } from "./road.js";
import type { Spots } from "./spots.js";
import { ARRIVAL, arrivalAt, carAt, COUNT, GUARD, READY } from "./tail.js";
import { later, sooner } from "../times.js";

const PATIENCE = 8;

export class ForwardCheck {
  // As an argument and a result, these two would each be allocated.
  limit = Infinity;
  bound = Infinity;
  rigidBound = Infinity;
  isHasty = false;
  private reached = 0;

  constructor(
    private readonly road: LoadedRoad,
    private readonly spots: Spots,
    private readonly bounds: LowerBounds,
    private readonly crossing: Crossing,
    private readonly budget: Budget,
  ) {}

  trim(arena: Arena, tail: number, next: number): void {
    const { words, ints } = arena;
    const { road, spots, crossing, limit } = this;
    const { paces, soonestArrivals } = road;
    const { rests } = this.bounds;
    const last = words[carAt(tail, 0) + ARRIVAL];
    if (next === road.carriageCount) {
      words[tail + READY] = ints[2 * tail + COUNT] = 0;
      words[tail + GUARD] = this.bound = this.rigidBound = last;
      return;
    }

    const count = ints[2 * tail + COUNT];
    const end = Math.min(next + spots.count, road.closingRun);
    let ready = next < end ? words[tail + READY] : later(words[tail + READY], last - road.travel(next));
    let leaves = ready;
    let rigidBound = 0;
    let bound = 0;
    let fastest = Infinity;
    let firstArrival = Infinity;
    let carriage = next;
    let patientUntil = this.isHasty ? 0 : next + PATIENCE;
    this.reached = 0;
    for (; carriage < end; leaves += road.headway(carriage++)) {
      const isPatient = carriage < patientUntil;
      if (leaves + soonestArrivals[carriage] >= (isPatient ? last : sooner(last, firstArrival))) break;
      const pace = paces[carriage];
      if (pace > fastest || (pace === fastest && !isPatient)) continue;
      this.budget.left--;
      const travel = pace * road.distance;
      const afterArrival = rests[carriage] - travel;
      crossing.pace = pace;
      crossing.arrival = leaves + travel;
      crossing.earliest(arena, tail, 0);
      if (isPatient && crossing.arrival + afterArrival > rigidBound) patientUntil = carriage + 1 + PATIENCE;
      rigidBound = later(rigidBound, crossing.arrival + afterArrival);
      if (rigidBound > limit && !this.isHasty) {
        this.bound = this.rigidBound = rigidBound;
        return;
      }
      leaves = crossing.arrival - travel;
      if (carriage === next) ready = leaves;
      if (pace === fastest) continue;

      fastest = pace;
      const mostPassed = next + spots.count - carriage;
      this.follow(arena, tail, mostPassed);
      bound = later(bound, crossing.arrival + afterArrival);
      firstArrival = sooner(firstArrival, later(crossing.arrival, arrivalAt(words, ints, tail, mostPassed)));
    }
    this.rigidBound = later(rigidBound, leaves + rests[carriage]);
    const guard = later(words[tail + GUARD], sooner(firstArrival, later(last, leaves + soonestArrivals[carriage])));
    let { reached } = this;
    while (reached < count && words[carAt(tail, reached) + ARRIVAL] > guard) reached++;
    words[tail + READY] = ready;
    words[tail + GUARD] = guard;
    ints[2 * tail + COUNT] = reached;
    this.bound = this.isHasty ? (this.rigidBound = ready + rests[next]) : later(bound, this.rigidBound);
  }

  private follow(arena: Arena, tail: number, mostPassed: number): void {
    const { crossing } = this;
    while (crossing.passed > 0 && crossing.passed <= mostPassed) {
      this.reached = Math.max(this.reached, crossing.passed);
      if (crossing.passed === arena.ints[2 * tail + COUNT]) break;
      crossing.earliest(arena, tail, crossing.passed);
    }
  }
}
