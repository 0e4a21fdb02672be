import { NO_DOUBLES } from "../list.js";

// A rank is a bound, a tie-break and a place.
const RANK_WORDS = 3;

export class Ranking {
  base = 0;
  end = 0;
  private words = NO_DOUBLES;

  get size(): number {
    return this.end - this.base;
  }

  get leastBound(): number {
    return this.words[RANK_WORDS * this.base];
  }

  get leastTieBreak(): number {
    return this.words[RANK_WORDS * this.base + 1];
  }

  get leastPlace(): number {
    return this.words[RANK_WORDS * this.base + 2] | 0;
  }

  push(bound: number, tieBreak: number, place: number): void {
    if (RANK_WORDS * this.end === this.words.length) {
      const grown = new Float64Array(4 * this.words.length + 64 * RANK_WORDS);
      grown.set(this.words);
      this.words = grown;
    }
    const { words, base } = this;
    let slot = this.end++ - base;
    for (; slot > 0; slot = (slot - 1) >> 1) {
      const parent = RANK_WORDS * (base + ((slot - 1) >> 1));
      if (words[parent] < bound || (words[parent] === bound && words[parent + 1] < tieBreak)) break;
      this.copy(parent, RANK_WORDS * (base + slot));
    }
    const rank = RANK_WORDS * (base + slot);
    words[rank] = bound;
    words[rank + 1] = tieBreak;
    words[rank + 2] = place;
  }

  pop(): number {
    const first = RANK_WORDS * this.base;
    const place = this.words[first + 2] | 0;
    const size = --this.end - this.base;
    const last = first + RANK_WORDS * size;
    let slot = 0;
    for (let index = 1; index < size; index = 2 * slot + 1) {
      if (index + 1 < size && this.precedes(first + RANK_WORDS * (index + 1), first + RANK_WORDS * index)) index++;
      if (!this.precedes(first + RANK_WORDS * index, last)) break;
      this.copy(first + RANK_WORDS * index, first + RANK_WORDS * slot);
      slot = index;
    }
    this.copy(last, first + RANK_WORDS * slot);
    return place;
  }

  private precedes(rank: number, other: number): boolean {
    const { words } = this;
    return words[rank] < words[other] || (words[rank] === words[other] && words[rank + 1] < words[other + 1]);
  }

  private copy(from: number, to: number): void {
    const { words } = this;
    words[to] = words[from];
    words[to + 1] = words[from + 1];
    words[to + 2] = words[from + 2];
  }
}
