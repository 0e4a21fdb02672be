import { MOST_BRANCH_CARRIAGES } from "../../kernels.js";
import { later } from "../times.js";
import type { Gaps } from "./gaps.js";
import type { Parts } from "./parts.js";

const NO_SPOT = -1;

export class Split {
  slow = 0;
  fast = 0;
  spot = 0;
  private score = Infinity;
  private readonly blame = new Float64Array(MOST_BRANCH_CARRIAGES * MOST_BRANCH_CARRIAGES);
  private readonly passedAt = new Int32Array(MOST_BRANCH_CARRIAGES);

  constructor(
    private readonly parts: Parts,
    private readonly gaps: Gaps,
  ) {}

  begin(): void {
    this.blame.fill(1, 0, MOST_BRANCH_CARRIAGES * this.gaps.end);
  }

  blamePair(one: number, other: number): void {
    this.blame[MOST_BRANCH_CARRIAGES * Math.min(one, other) + Math.max(one, other)] += 1;
  }

  choose(): boolean {
    const { gaps, passedAt } = this;
    const { budget, road } = this.parts;
    this.score = 0;
    for (let fast = 1; fast < gaps.end; fast++) {
      for (let slow = 0; slow < fast; slow++) {
        const gain = gaps.gain(slow, fast);
        const gap = gaps.least(0, fast) - gaps.least(0, slow);
        passedAt[slow] = NO_SPOT;
        if (gap >= gain * road.distance) continue;
        budget.left--;
        const spot = gaps.firstSpotFrom(gain, gap);
        if (gaps.gapAt(gain, spot) !== gap) {
          this.consider(slow, fast, spot - 1);
          continue;
        }
        passedAt[slow] = spot;
        for (let slowest = 0; slowest < slow; slowest++) {
          if (passedAt[slowest] === spot && !this.considerLevel(slowest, slow, fast, spot)) return false;
        }
      }
    }
    budget.left -= 1 + ((gaps.end * gaps.end) >> 5);
    return this.score > 0;
  }

  get by(): number {
    return this.gaps.gapAt(this.gaps.gain(this.slow, this.fast), this.spot);
  }

  get later(): number {
    return this.gaps.gapAt(this.gaps.gain(this.slow, this.fast), this.spot + 1);
  }

  get prefersLater(): boolean {
    const { gaps, slow, fast } = this;
    const endIfLater = gaps.least(0, slow) + this.later + gaps.least(fast, gaps.end);
    const endIfBy = gaps.least(0, fast) - this.by + gaps.least(slow, gaps.end);
    return later(endIfLater, gaps.least(0, gaps.end)) < endIfBy;
  }

  private consider(slow: number, fast: number, spot: number): void {
    const room = 1 - this.gaps.least(fast, slow) - this.gaps.least(slow, fast);
    const score = this.blame[MOST_BRANCH_CARRIAGES * slow + fast] / room;
    if (score <= this.score) return;
    this.score = score;
    this.slow = slow;
    this.fast = fast;
    this.spot = spot;
  }

  private considerLevel(slowest: number, slow: number, fast: number, spot: number): boolean {
    let loose = this.considerMeeting(slowest, slow, spot);
    loose += this.considerMeeting(slow, fast, spot);
    loose += this.considerMeeting(slowest, fast, spot);
    if (loose > 0) return true;
    this.blamePair(slowest, slow);
    this.blamePair(slow, fast);
    this.blamePair(slowest, fast);
    this.gaps.isClosed = true;
    return false;
  }

  private considerMeeting(slow: number, fast: number, spot: number): number {
    const { gaps } = this;
    const gap = gaps.least(0, fast) - gaps.least(0, slow);
    if (gaps.least(slow, fast) < gap) this.consider(slow, fast, spot - 1);
    else if (-gaps.least(fast, slow) > gap) this.consider(slow, fast, spot);
    else return 0;
    return 1;
  }
}
