import type { Task } from "../../support/task.js";
import { PROOF_LIMITS } from "../limits.js";
import type { ProofCase, Meeting, Side } from "./facts.js";
import type { GapMatrix } from "./gaps.js";
import { tooManyCases } from "./size.js";

// About a second's work, and a millisecond's.
const MOST_STEPS = 2 ** 28;
const STEPS_PER_YIELD = 2 ** 18;

/** Finds the splits that close a case. A step is one entry of a matrix, or one split that is weighed. */
export class Splitter {
  private steps = 0;
  private nextYield = STEPS_PER_YIELD;

  /** A split is left out if the splits of one of its sides close the case without it. */
  *split(gaps: GapMatrix | undefined, depth = 0): Task<ProofCase> {
    if (!gaps || gaps.level()) return null;
    if (depth === PROOF_LIMITS.depth || this.steps > MOST_STEPS) throw tooManyCases();
    if (this.steps > this.nextYield) {
      this.nextYield = this.steps + STEPS_PER_YIELD;
      yield { stage: "solving", done: gaps.first, total: gaps.road.end };
    }
    const meeting = this.bestSplit(gaps);
    const by = yield* this.split(this.onSide(gaps, meeting, "by"), depth + 1);
    if (this.closes(by, gaps)) return by;
    const later = yield* this.split(this.onSide(gaps, meeting, "later"), depth + 1);
    return this.closes(later, gaps) ? later : { ...meeting, by, later };
  }

  /** Whether these splits leave only closed cases. */
  closes(cases: ProofCase, gaps: GapMatrix | undefined): boolean {
    if (!gaps) return true;
    if (!cases) return gaps.level() !== undefined;
    return (
      this.closes(cases.by, this.onSide(gaps, cases, "by")) &&
      this.closes(cases.later, this.onSide(gaps, cases, "later"))
    );
  }

  private onSide(gaps: GapMatrix, meeting: Meeting, side: Side): GapMatrix | undefined {
    this.steps += gaps.size;
    return gaps.with(gaps.road.ofSide(meeting, side));
  }

  /**
   * The split that closes the most. It has a side that is closed at once, if any split has. Of those that remain, it
   * leaves its two carriages the smallest share of their possible gaps.
   */
  private bestSplit(gaps: GapMatrix): Meeting {
    const { road } = gaps;
    const { places } = road;
    let best: Meeting | undefined;
    let lowestScore = Infinity;
    for (let slow = gaps.first; slow < road.end; slow++) {
      for (let fast = slow + 1; fast < road.end; fast++) {
        const gain = road.gain(slow, fast);
        const least = gaps.least(slow, fast);
        const most = gaps.most(slow, fast);
        for (let at = 0; gain > 0 && at + 1 < places.length && gain * places[at] < most; at++, this.steps++) {
          if (gain * places[at + 1] <= least) continue;
          const roomBy = Math.max(0, gain * places[at] - least + 1);
          const roomLater = Math.max(0, most - gain * places[at + 1] + 1);
          const score = (roomBy && roomLater ? 1 : 0) + (roomBy + roomLater) / (most - least + 1);
          if (score < lowestScore) [best, lowestScore] = [{ slow, fast, spot: places[at] }, score];
        }
      }
    }
    // With nothing left to split, a legal timetable fits the facts.
    if (!best) throw new Error("the claim is false");
    return best;
  }
}
