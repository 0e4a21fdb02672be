import { NO_DOUBLES, NO_INTS, reserveInts } from "../list.js";
import { arrivalAt, COUNT, GUARD, HASH, READY, sameShape, shapeHash, tailWords } from "./tail.js";

const LEAST_SLOTS = 32;

export class Layer {
  words = NO_DOUBLES;
  ints = NO_INTS;
  used = 0;
  count = 0;
  champion = 0;
  championArrival = Infinity;
  private championReady = Infinity;
  private table = NO_INTS;
  private slotMask = 0;

  clear(expectedCount: number): void {
    this.used = 0;
    this.count = 0;
    this.championArrival = Infinity;
    this.championReady = Infinity;
    this.resizeTable(Math.max(LEAST_SLOTS, 4 << (32 - Math.clz32(expectedCount))));
  }

  makeRoom(count: number, maxWords: number): boolean {
    const needed = this.used + tailWords(count);
    if (needed > maxWords) return false;
    if (needed > this.words.length) this.grow(Math.min(8 * needed, maxWords));
    return true;
  }

  outdoes(guard: number, ready: number): boolean {
    return this.championArrival <= guard && this.championReady <= ready;
  }

  keepDraft(): void {
    const { words, ints, table, slotMask, used: draft } = this;
    if (this.outdoes(words[draft + GUARD], words[draft + READY])) return;
    const hash = shapeHash(words, ints, draft);
    ints[2 * draft + HASH] = hash;
    const size = tailWords(ints[2 * draft + COUNT]);
    let slot = hash & slotMask;
    for (; table[slot] !== 0; slot = (slot + 1) & slotMask) {
      const twin = table[slot] - 1;
      if (ints[2 * twin + HASH] !== hash || !sameShape(words, ints, twin, draft)) continue;
      if (words[twin + READY] <= words[draft + READY]) return;
      for (let half = 0; half < 2 * size; half++) ints[2 * twin + half] = ints[2 * draft + half];
      this.challenge(twin);
      return;
    }
    table[slot] = draft + 1;
    this.challenge(draft);
    this.used += size;
    if (2 * ++this.count > slotMask) this.resizeTable(4 * (slotMask + 1));
  }

  private challenge(tail: number): void {
    const arrival = arrivalAt(this.words, this.ints, tail, 0);
    const ready = this.words[tail + READY];
    if (arrival < this.championArrival || (arrival === this.championArrival && ready < this.championReady)) {
      this.champion = tail;
      this.championArrival = arrival;
      this.championReady = ready;
    }
  }

  private grow(capacity: number): void {
    const ints = new Int32Array(2 * capacity);
    ints.set(this.ints.subarray(0, 2 * this.used));
    this.ints = ints;
    this.words = new Float64Array(ints.buffer);
  }

  private resizeTable(slots: number): void {
    const { ints } = this;
    const table = (this.table = reserveInts(this.table, slots).fill(0, 0, slots));
    const slotMask = (this.slotMask = slots - 1);
    for (let tail = 0; tail < this.used; tail += tailWords(ints[2 * tail + COUNT])) {
      let slot = ints[2 * tail + HASH] & slotMask;
      while (table[slot] !== 0) slot = (slot + 1) & slotMask;
      table[slot] = tail + 1;
    }
  }
}
