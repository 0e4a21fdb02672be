import { NO_INTS, reserveInts } from "../list.js";
import { Arena } from "./arena.js";
import { arrivalAt, COUNT, GUARD, HASH, READY, sameShape, shapeHash, tailWords } from "./tail.js";

const LEAST_SLOTS = 32;

export class Layer extends Arena {
  moveWords = 0;
  count = 0;
  earliest = 0;
  earliestArrival = Infinity;
  private earliestReady = Infinity;
  private table = NO_INTS;
  private slotMask = 0;

  clear(expectedCount: number): void {
    this.used = 0;
    this.count = 0;
    this.earliestArrival = Infinity;
    this.earliestReady = Infinity;
    this.resizeTable(Math.max(LEAST_SLOTS, 4 << (32 - Math.clz32(expectedCount))));
  }

  wordsFor(carCount: number): number {
    return tailWords(carCount) + this.moveWords;
  }

  outdoes(tail: number): boolean {
    return this.earliestArrival <= this.words[tail + GUARD] && this.earliestReady <= this.words[tail + READY];
  }

  keepDraft(): void {
    const { words, ints, table, slotMask, used: draft } = this;
    if (this.outdoes(draft)) return;
    const hash = shapeHash(words, ints, draft, 0);
    ints[2 * draft + HASH] = hash;
    const size = this.wordsFor(ints[2 * draft + COUNT]);
    let slot = hash & slotMask;
    for (; table[slot] !== 0; slot = (slot + 1) & slotMask) {
      const twin = table[slot] - 1;
      if (ints[2 * twin + HASH] !== hash || !sameShape(words, ints, twin, draft)) continue;
      if (words[twin + READY] <= words[draft + READY]) return;
      for (let half = 0; half < 2 * size; half++) ints[2 * twin + half] = ints[2 * draft + half];
      this.updateEarliest(twin);
      return;
    }
    table[slot] = draft + 1;
    this.appendDraft();
    if (2 * ++this.count > slotMask) this.resizeTable(4 * (slotMask + 1));
  }

  appendDraft(): void {
    this.updateEarliest(this.used);
    this.used += this.wordsFor(this.ints[2 * this.used + COUNT]);
  }

  private updateEarliest(tail: number): void {
    const arrival = arrivalAt(this.words, this.ints, tail, 0);
    const ready = this.words[tail + READY];
    if (arrival < this.earliestArrival || (arrival === this.earliestArrival && ready < this.earliestReady)) {
      this.earliest = tail;
      this.earliestArrival = arrival;
      this.earliestReady = ready;
    }
  }

  private resizeTable(slots: number): void {
    const { ints } = this;
    const table = (this.table = reserveInts(this.table, slots).fill(0, 0, slots));
    const slotMask = (this.slotMask = slots - 1);
    for (let tail = 0; tail < this.used; tail += this.wordsFor(ints[2 * tail + COUNT])) {
      let slot = ints[2 * tail + HASH] & slotMask;
      while (table[slot] !== 0) slot = (slot + 1) & slotMask;
      table[slot] = tail + 1;
    }
  }
}
