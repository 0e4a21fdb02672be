import { NO_DOUBLES, NO_INTS, reserveDoubles, reserveInts } from "../list.js";
import { Ranking } from "./ranking.js";

const SEATS_PER_TAIL = 16;

export class Shortlist {
  size = 0;
  private readonly ranking = new Ranking();
  private scores = NO_DOUBLES;
  private holders = NO_INTS;
  private seatMask = 0;

  get worstBound(): number {
    return -this.ranking.leastTieBreak;
  }

  clear(): void {
    while (this.size > 0) this.takeWorst();
  }

  prepare(width: number): void {
    this.seatMask = (SEATS_PER_TAIL << (32 - Math.clz32(width))) - 1;
    this.scores = reserveDoubles(this.scores, this.seatMask + 1);
    this.holders = reserveInts(this.holders, this.seatMask + 1);
  }

  offer(key: number, score: number, bound: number, place: number): boolean {
    const seat = (Math.imul(key, 0x9e3779b1) >>> 8) & this.seatMask;
    if (this.holders[seat] === 0) this.size++;
    else if (this.scores[seat] <= score) return false;
    this.scores[seat] = score;
    this.holders[seat] = place + 1;
    this.ranking.push(-score, -bound, seat);
    this.dropUnseated();
    return true;
  }

  takeWorst(): number {
    const seat = this.ranking.pop();
    const place = this.holders[seat] - 1;
    this.holders[seat] = 0;
    this.size--;
    this.dropUnseated();
    return place;
  }

  private dropUnseated(): void {
    const { ranking } = this;
    while (ranking.size > 0) {
      const seat = ranking.leastPlace;
      if (this.holders[seat] !== 0 && this.scores[seat] === -ranking.leastBound) break;
      ranking.pop();
    }
  }
}
