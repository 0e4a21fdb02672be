import { Status, type BeamKernel } from "../../kernels.js";
import { NO_INTS, reserveInts } from "../list.js";
import type { Arena } from "./arena.js";
import { Frontier } from "./frontier.js";
import { MoveLog } from "./log.js";
import type { Parts } from "./parts.js";
import { Shortlist } from "./shortlist.js";
import { ARRIVAL, carAt, CARRIAGE, COUNT, READY, shapeHash } from "./tail.js";
import { later, MAX_EXACT } from "../times.js";
import type { Retracer } from "./timetable.js";

const STEPS_PER_SPOT = 1024;

export class Beam implements BeamKernel {
  private readonly frontier: Frontier;
  private readonly log: MoveLog;
  private readonly shortlist = new Shortlist();
  private waiting = NO_INTS;
  private waitingCount = 0;
  private width = 0;
  private stepsPerTail = 0;
  private inherited = Infinity;
  private stepsLeft = 0;

  constructor(
    private readonly parts: Parts,
    timetable: Retracer,
  ) {
    this.frontier = new Frontier(parts, timetable);
    this.log = new MoveLog(parts.spots);
  }

  beginBeam(maxWords: number, logCells: number): void {
    this.log.clear(logCells);
    this.frontier.begin(maxWords, logCells > 0 ? this.log : undefined);
    this.parts.ceiling.set(MAX_EXACT);
    this.shortlist.clear();
    this.shortlist.prepare(1);
    this.waiting = reserveInts(this.waiting, 1);
    this.waiting[0] = 0;
    this.waitingCount = 1;
  }

  runBeam(steps: number, width: number, tailSteps: number): number {
    const { frontier, shortlist } = this;
    const { budget, moves, road, spots, ceiling, forwardCheck } = this.parts;
    this.width = width;
    this.stepsPerTail = Math.min(tailSteps, STEPS_PER_SPOT * spots.count) | 0;
    forwardCheck.isHasty = width === 1;
    for (budget.left = steps; budget.left > 0;) {
      if (moves.hasMore) {
        const before = budget.left;
        if (moves.next(frontier.current, frontier.tail)) this.offer();
        this.stepsLeft -= before - budget.left;
      } else if (this.waitingCount > 0) {
        const tail = this.waiting[--this.waitingCount];
        if (!frontier.open(tail)) return Status.tooMuchHistory;
        if (this.beginTail(tail)) this.offer();
      } else if (shortlist.size > 0 && frontier.carriage + 1 < road.carriageCount) {
        this.waiting = reserveInts(this.waiting, shortlist.size);
        while (shortlist.size > 0) this.waiting[this.waitingCount++] = shortlist.takeWorst();
        shortlist.prepare(width);
        frontier.advance(frontier.carriage + 1);
        ceiling.set(MAX_EXACT);
      } else return Status.done;
      if (this.stepsLeft <= 0) moves.abandon();
    }
    return Status.paused;
  }

  beamPlaced(): number {
    return this.frontier.carriage;
  }

  beamArrival(): number {
    return this.frontier.coming.earliestArrival;
  }

  beginBeamTimetable(): void {
    this.frontier.beginTimetable();
  }

  private beginTail(tail: number): boolean {
    const { current, carriage } = this.frontier;
    const { budget, bounds, moves } = this.parts;
    budget.left--;
    this.inherited = 0;
    for (let depth = 0; depth < current.ints[2 * tail + COUNT]; depth++) {
      const car = carAt(tail, depth);
      this.inherited = later(this.inherited, current.words[car + ARRIVAL] + bounds.afterCar(current, car));
    }
    this.stepsLeft = this.stepsPerTail;
    return moves.begin(current, tail, carriage);
  }

  private offer(): void {
    const { frontier, shortlist } = this;
    const { moves, ceiling } = this.parts;
    if (!frontier.makeRoom()) {
      this.stepsLeft = this.waitingCount = 0;
      return;
    }
    if (!frontier.draft()) return;
    const { coming } = frontier;
    const draft = coming.used;
    const lower = later(this.inherited, moves.bound);
    if (ceiling.cuts(lower) || coming.outdoes(draft)) return;
    const shape = shapeHash(coming.words, coming.ints, draft, 0) >>> 0;
    const key = (orderHash(coming, draft) + (shape % Math.max(2, this.width >> 1))) | 0;
    if (!shortlist.offer(key, lower + this.meanBound(coming, draft, frontier.carriage + 1), lower, draft)) return;
    coming.appendDraft();
    while (shortlist.size > this.width) shortlist.takeWorst();
    if (shortlist.size === this.width) ceiling.limit = shortlist.worstBound;
  }

  private meanBound(layer: Arena, tail: number, next: number): number {
    const { bounds } = this.parts;
    const count = layer.ints[2 * tail + COUNT];
    let sum = layer.words[tail + READY] + bounds.rests[next];
    for (let depth = 0; depth < count; depth++) {
      const car = carAt(tail, depth);
      sum += layer.words[car + ARRIVAL] + bounds.afterCar(layer, car);
    }
    return sum / (count + 1);
  }
}

function orderHash({ ints }: Arena, tail: number): number {
  let hash = 1;
  for (let depth = 0; depth < ints[2 * tail + COUNT]; depth++) {
    hash = Math.imul(((hash << 13) | (hash >>> 19)) ^ ints[2 * carAt(tail, depth) + CARRIAGE], 0x9e3779b1);
  }
  return hash;
}
