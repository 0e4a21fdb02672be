import { NO_DOUBLES, NO_INTS, reserveDoubles, reserveInts } from "../list.js";
import { Ranking } from "./ranking.js";

const SLOTS_PER_TAIL = 16;

export class Shortlist {
  size = 0;
  private readonly ranking = new Ranking();
  private scores = NO_DOUBLES;
  private holders = NO_INTS;
  private slotMask = 0;

  get worstBound(): number {
    return -this.ranking.leastTieBreak;
  }

  clear(): void {
    while (this.size > 0) this.takeWorst();
  }

  prepare(width: number): void {
    this.slotMask = (SLOTS_PER_TAIL << (32 - Math.clz32(width))) - 1;
    this.scores = reserveDoubles(this.scores, this.slotMask + 1);
    this.holders = reserveInts(this.holders, this.slotMask + 1);
  }

  offer(key: number, score: number, bound: number, place: number): boolean {
    const slot = (Math.imul(key, 0x9e3779b1) >>> 8) & this.slotMask;
    if (this.holders[slot] === 0) this.size++;
    else if (this.scores[slot] <= score) return false;
    this.scores[slot] = score;
    this.holders[slot] = place + 1;
    this.ranking.push(-score, -bound, slot);
    this.dropReplaced();
    return true;
  }

  takeWorst(): number {
    const slot = this.ranking.pop();
    const place = this.holders[slot] - 1;
    this.holders[slot] = 0;
    this.size--;
    this.dropReplaced();
    return place;
  }

  private dropReplaced(): void {
    const { ranking } = this;
    while (ranking.size > 0) {
      const slot = ranking.leastPlace;
      if (this.holders[slot] !== 0 && this.scores[slot] === -ranking.leastBound) break;
      ranking.pop();
    }
  }
}
