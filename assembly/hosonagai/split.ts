import { List } from "../list";
import { later } from "../times";
import { budget } from "./budget";
import { firstSpotFrom, gapAt, gaps, MOST_BRANCH_CARRIAGES } from "./gaps";
import { road } from "./road";

const NO_SPOT: i32 = -1;

/**
 * Looks for faults in the earliest timetable that fits the gaps, and chooses a _split_ that works towards removing one.
 * On its side `by`, `fast` passes `slow` at `spot` or before it. On its side `later`, it does so further on, or never.
 */
@final
@unmanaged
class Split {
  slow: i32;
  fast: i32;
  spot: i32;
  private score: f64;
  /** For every two carriages, one more than how often they have had a part in closing a case. */
  private blame: List<f64>;
  /** Where the carriage in hand passes each of those before it. */
  private passedAt: List<i32>;

  begin(): void {
    const pairs = MOST_BRANCH_CARRIAGES * gaps.end;
    this.blame = this.blame.reserve(MOST_BRANCH_CARRIAGES * MOST_BRANCH_CARRIAGES);
    this.passedAt = this.passedAt.reserve(MOST_BRANCH_CARRIAGES);
    for (let pair = 0; pair < pairs; pair++) this.blame[pair] = 1;
  }

  blamePair(one: i32, other: i32): void {
    this.blame[MOST_BRANCH_CARRIAGES * min(one, other) + max(one, other)] += 1;
  }

  /** Once all gaps are rounded. False if the timetable is legal, or if three that must be level have closed the case. */
  choose(): bool {
    const passedAt = this.passedAt;
    this.score = 0;
    for (let fast = 1; fast < gaps.end; fast++) {
      for (let slow = 0; slow < fast; slow++) {
        const gain = gaps.gain(slow, fast);
        const gap = gaps.least(0, fast) - gaps.least(0, slow);
        passedAt[slow] = NO_SPOT;
        if (gap >= gain * road.distance) continue;
        budget.left--;
        const spot = firstSpotFrom(gain, gap);
        if (gapAt(gain, spot) != gap) {
          this.consider(slow, fast, spot - 1);
          continue;
        }
        passedAt[slow] = spot;
        for (let slowest = 0; slowest < slow; slowest++) {
          if (passedAt[slowest] == spot && !this.considerLevel(slowest, slow, fast, spot)) return false;
        }
      }
    }
    budget.left -= 1 + ((gaps.end * gaps.end) >> 5);
    return this.score > 0;
  }

  /** The greatest gap on the side `by`, and the least on the side `later`. */
  get by(): f64 {
    return gapAt(gaps.gain(this.slow, this.fast), this.spot);
  }

  get later(): f64 {
    return gapAt(gaps.gain(this.slow, this.fast), this.spot + 1);
  }

  /** One side holds `fast` back, and the other `slow`. The better one to try first delays the end less. */
  get prefersLater(): bool {
    const end = gaps.end;
    const endIfLater = gaps.least(0, this.slow) + this.later + gaps.least(this.fast, end);
    const endIfBy = gaps.least(0, this.fast) - this.by + gaps.least(this.slow, end);
    return later(endIfLater, gaps.least(0, end)) < endIfBy;
  }

  /** A pair that has often failed, and has little room left, is the likeliest to close its cases soon. */
  @inline
  private consider(slow: i32, fast: i32, spot: i32): void {
    const room = 1 - gaps.least(fast, slow) - gaps.least(slow, fast);
    const score = this.blame[MOST_BRANCH_CARRIAGES * slow + fast] / room;
    if (score <= this.score) return;
    this.score = score;
    this.slow = slow;
    this.fast = fast;
    this.spot = spot;
  }

  /** Three are level at a spot. If no two of them could meet anywhere else, it closes the case and returns false. */
  private considerLevel(slowest: i32, slow: i32, fast: i32, spot: i32): bool {
    let loose = this.considerMeeting(slowest, slow, spot);
    loose += this.considerMeeting(slow, fast, spot);
    loose += this.considerMeeting(slowest, fast, spot);
    if (loose > 0) return true;
    this.blamePair(slowest, slow);
    this.blamePair(slow, fast);
    this.blamePair(slowest, fast);
    gaps.isClosed = true;
    return false;
  }

  /** 1 if the two could meet before this spot or after it, and otherwise 0. */
  private considerMeeting(slow: i32, fast: i32, spot: i32): i32 {
    const gap = gaps.least(0, fast) - gaps.least(0, slow);
    if (gaps.least(slow, fast) < gap) this.consider(slow, fast, spot - 1);
    else if (-gaps.least(fast, slow) > gap) this.consider(slow, fast, spot);
    else return 0;
    return 1;
  }
}

export const split = changetype<Split>(memory.data(offsetof<Split>(), 16));
