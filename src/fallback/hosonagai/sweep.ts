import { Status, type SweepKernel } from "../../kernels.js";
import type { Frontier } from "./frontier.js";
import type { Parts } from "./parts.js";
import { COUNT } from "./tail.js";

const MOST_LOG_CELLS = 3 << 26;

export class RoadSweep implements SweepKernel {
  private nextPlace = 0;
  private entriesLeft = 0;

  constructor(
    private readonly parts: Parts,
    private readonly frontier: Frontier,
  ) {}

  beginConvoys(_first: 0, latest: number, maxWords: number, maxHistory: number): void {
    const { ceiling, exactLog } = this.parts;
    ceiling.set(latest);
    exactLog.clear(MOST_LOG_CELLS);
    this.frontier.begin(maxWords, maxHistory > 0 ? exactLog : undefined);
    this.entriesLeft = maxHistory > 0 ? maxHistory : -1;
    this.nextPlace = 0;
  }

  beginSweptTimetable(): void {
    this.frontier.beginTimetable();
  }

  sweepConvoys(steps: number): number {
    const { frontier } = this;
    const { budget, moves, road, bounds, ceiling } = this.parts;
    for (budget.left = steps; budget.left > 0;) {
      const { current, coming, carriage } = frontier;
      if (moves.hasMore) {
        if (!moves.next(current, frontier.tail)) continue;
      } else if (this.nextPlace < current.used) {
        budget.left--;
        const tail = this.nextPlace;
        this.nextPlace += current.wordsFor(current.ints[2 * tail + COUNT]);
        if (tail !== current.earliest && current.outdoes(tail)) continue;
        if (this.entriesLeft === 0 || !frontier.open(tail)) return Status.tooMuchHistory;
        if (this.entriesLeft > 0) this.entriesLeft--;
        if (!moves.begin(current, tail, carriage)) continue;
      } else if (coming.count > 0 && carriage + 1 < road.carriageCount) {
        frontier.advance(carriage + 1);
        this.nextPlace = 0;
        continue;
      } else return Status.done;

      if (!frontier.draft()) return Status.tooManyTails;
      if (!ceiling.cuts(bounds.ofTail(coming, coming.used, carriage + 1))) coming.keepDraft();
    }
    return Status.paused;
  }
}
