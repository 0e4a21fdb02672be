import { Status, type BeamKernel } from "../../kernels.js";
import { NO_INTS, reserveInts } from "../list.js";
import type { Frontier } from "./frontier.js";
import { MoveLog } from "./log.js";
import type { Parts } from "./parts.js";
import { Ranking } from "./ranking.js";
import { ARRIVAL, arrivalAt, carAt, COUNT } from "./tail.js";
import { later, MAX_EXACT } from "../times.js";

const STEPS_PER_SPOT = 64;

export class Beam implements BeamKernel {
  private readonly log: MoveLog;
  private readonly kept = new Ranking();
  private waiting = NO_INTS;
  private waitingCount = 0;
  private width = 0;
  private stepsPerTail = 0;
  private inherited = Infinity;
  private stepsLeft = 0;

  constructor(
    private readonly parts: Parts,
    private readonly frontier: Frontier,
  ) {
    this.log = new MoveLog(parts.spots);
  }

  beginBeam(maxWords: number, logCells: number): void {
    this.log.clear(logCells);
    this.frontier.begin(maxWords, logCells > 0 ? this.log : undefined);
    this.parts.ceiling.set(MAX_EXACT);
    this.kept.end = 0;
    this.waiting = reserveInts(this.waiting, 1);
    this.waiting[0] = 0;
    this.waitingCount = 1;
  }

  runBeam(steps: number, width: number, tailSteps: number): number {
    const { frontier, kept } = this;
    this.width = width;
    this.stepsPerTail = Math.min(tailSteps, STEPS_PER_SPOT * this.parts.spots.count) | 0;
    const { budget, moves, road, ceiling } = this.parts;
    for (budget.left = steps; budget.left > 0;) {
      const before = budget.left;
      let isFound = false;
      if (moves.hasMore) {
        isFound = moves.next(frontier.current, frontier.tail);
      } else if (this.waitingCount > 0) {
        const tail = this.waiting[--this.waitingCount];
        if (!frontier.open(tail)) return Status.tooMuchHistory;
        isFound = this.beginTail(tail);
      } else if (kept.size > 0 && frontier.carriage + 1 < road.carriageCount) {
        this.waiting = reserveInts(this.waiting, kept.size);
        while (kept.size > 0) this.waiting[this.waitingCount++] = kept.pop();
        frontier.advance(frontier.carriage + 1);
        ceiling.set(MAX_EXACT);
      } else return Status.done;
      if (isFound) this.offer();
      this.stepsLeft -= before - budget.left;
      if (this.stepsLeft <= 0) moves.abandon();
    }
    return Status.paused;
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
    const { frontier, kept } = this;
    const { moves, bounds, ceiling } = this.parts;
    if (!frontier.draft()) {
      this.stepsLeft = this.waitingCount = 0;
      return;
    }
    const { coming } = frontier;
    const draft = coming.used;
    const lower = later(later(this.inherited, moves.bound), bounds.ofTail(coming, draft, frontier.carriage + 1));
    if (ceiling.cuts(lower) || !coming.keepDraft()) return;
    kept.push(-lower, -arrivalAt(coming.words, coming.ints, draft, 0), draft);
    while (kept.size > this.width) kept.pop();
    if (kept.size === this.width) ceiling.limit = -kept.leastBound;
  }
}
