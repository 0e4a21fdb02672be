import { Status, type SweepKernel } from "../../kernels.js";
import { Frontier } from "./frontier.js";
import { MoveLog } from "./log.js";
import type { Parts } from "./parts.js";
import { COUNT } from "./tail.js";
import type { Retracer } from "./timetable.js";

const MOST_LOG_CELLS = 3 << 26;

export class RoadSweep implements SweepKernel {
  private readonly frontier: Frontier;
  private readonly log: MoveLog;
  private place = 0;
  private nextPlace = 0;
  private entriesLeft = 0;

  constructor(
    private readonly parts: Parts,
    timetable: Retracer,
  ) {
    this.frontier = new Frontier(parts, timetable);
    this.log = new MoveLog(parts.spots);
  }

  beginConvoys(_first: 0, latest: number, maxWords: number, maxHistory: number): void {
    this.parts.ceiling.set(latest);
    this.log.clear(MOST_LOG_CELLS);
    this.frontier.begin(maxWords, maxHistory > 0 ? this.log : undefined);
    this.entriesLeft = maxHistory > 0 ? maxHistory : -1;
    this.place = this.nextPlace = 0;
  }

  resumeSweep(latest: number): void {
    const { ceiling, moves } = this.parts;
    ceiling.set(latest);
    moves.abandon();
    this.nextPlace = this.place;
  }

  carriagesPlaced(): number {
    return this.frontier.carriage;
  }

  bestArrival(): number {
    return this.frontier.coming.earliestArrival;
  }

  beginSweptTimetable(): void {
    this.frontier.beginTimetable();
  }

  sweepConvoys(steps: number): number {
    const { frontier } = this;
    const { budget, moves, road, forwardCheck } = this.parts;
    forwardCheck.isHasty = true;
    for (budget.left = steps; budget.left > 0;) {
      const { current, coming, carriage } = frontier;
      if (moves.hasMore) {
        if (!moves.next(current, frontier.tail)) continue;
      } else if (this.nextPlace < current.used) {
        budget.left--;
        const tail = (this.place = this.nextPlace);
        this.nextPlace += current.wordsFor(current.ints[2 * tail + COUNT]);
        if (tail !== current.earliest && current.outdoes(tail)) continue;
        if (this.entriesLeft === 0 || !frontier.open(tail)) return Status.tooMuchHistory;
        if (this.entriesLeft > 0) this.entriesLeft--;
        if (!moves.begin(current, tail, carriage)) continue;
      } else if (coming.count > 0 && carriage + 1 < road.carriageCount) {
        frontier.advance(carriage + 1);
        this.place = this.nextPlace = 0;
        continue;
      } else return Status.done;

      if (!frontier.makeRoom()) return Status.tooManyTails;
      if (frontier.draft()) coming.keepDraft();
    }
    return Status.paused;
  }
}
