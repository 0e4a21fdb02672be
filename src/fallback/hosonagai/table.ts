import { NO_INTS, zeroedInts } from "../list.js";
import { Arena } from "./arena.js";
import { ARRIVAL, carAt, COUNT, GUARD, HASH, OPENS, PACE, READY } from "./tail.js";

const FIRST_WORDS = 1 << 14;
const BUCKET_CELLS = 8;
const WORDS_PER_BUCKET = 32;
const DEPTHS_PER_LAP = 4;
const ENOUGH_CARRIAGES = 600;

// An entry is a place in the ring. Its times are read from `words`, and the rest from `ints`.
export const LOWER = 0;
export const UPPER = 1;
const ENTRY_GUARD = 2;
const ENTRY_CARRIAGE = 6;
const ENTRY_COUNT = 7;
export const WITNESS = 8;
const HEADER_WORDS = 5;

export const NO_ENTRY = -1;

export class TranspositionTable {
  readonly ring = new Arena();
  private buckets = NO_INTS;
  private length = 0;
  private maxLength = 0;
  private used = 0;
  private bucketMask = 0;
  private carriagesInLap = 0;
  private deepestInLap = 0;

  clear(maxWords: number): void {
    this.length = this.maxLength = maxWords;
    while (this.length > FIRST_WORDS) this.length >>= 2;
    this.ring.grow(this.length, 0);
    this.bucketMask = this.length / WORDS_PER_BUCKET - 1;
    this.buckets = zeroedInts(this.buckets, BUCKET_CELLS * (this.bucketMask + 1));
    this.used = this.carriagesInLap = this.deepestInLap = 0;
  }

  noteCarriage(): void {
    this.carriagesInLap++;
  }

  noteDepth(depth: number): void {
    if (depth > this.deepestInLap) this.deepestInLap = depth;
  }

  find(arena: Arena, tail: number, carriage: number): number {
    const { buckets } = this;
    const hash = arena.ints[2 * tail + HASH];
    const first = BUCKET_CELLS * (hash & this.bucketMask);
    for (let cell = first; cell < first + 4; cell++) {
      if (buckets[cell] !== hash || buckets[cell + 4] <= this.used) continue;
      const entry = (buckets[cell + 4] - 1) & (this.length - 1);
      if (this.describes(entry, arena, tail, carriage)) return entry;
    }
    return NO_ENTRY;
  }

  open(arena: Arena, tail: number, carriage: number): number {
    const known = this.find(arena, tail, carriage);
    if (known !== NO_ENTRY) return known;
    const size = HEADER_WORDS + 2 * arena.ints[2 * tail + COUNT];
    if (this.used + size > this.length) this.endLap();
    if (this.used + size > this.length) return NO_ENTRY;
    const entry = this.used;
    this.describe(entry, arena, tail, carriage);
    this.mark(arena.ints[2 * tail + HASH], entry + 1 + this.length);
    this.used += size;
    return entry;
  }

  private describes(entry: number, { words, ints }: Arena, tail: number, carriage: number): boolean {
    const { words: own, ints: ownInts } = this.ring;
    const ready = words[tail + READY];
    const count = ints[2 * tail + COUNT];
    if (ownInts[2 * entry + ENTRY_CARRIAGE] !== carriage || ownInts[2 * entry + ENTRY_COUNT] !== count) return false;
    for (let depth = 0, at = entry + HEADER_WORDS; depth < count; depth++, at += 2) {
      const car = carAt(tail, depth);
      if (own[at] !== signedPace(words, ints, car) || own[at + 1] !== words[car + ARRIVAL] - ready) return false;
    }
    return own[entry + ENTRY_GUARD] === words[tail + GUARD] - ready;
  }

  private describe(entry: number, { words, ints }: Arena, tail: number, carriage: number): void {
    const { words: own, ints: ownInts } = this.ring;
    const ready = words[tail + READY];
    const count = (ownInts[2 * entry + ENTRY_COUNT] = ints[2 * tail + COUNT]);
    ownInts[2 * entry + ENTRY_CARRIAGE] = carriage;
    own[entry + ENTRY_GUARD] = words[tail + GUARD] - ready;
    for (let depth = 0, at = entry + HEADER_WORDS; depth < count; depth++, at += 2) {
      own[at] = signedPace(words, ints, carAt(tail, depth));
      own[at + 1] = words[carAt(tail, depth) + ARRIVAL] - ready;
    }
  }

  private mark(hash: number, mark: number): void {
    const { buckets } = this;
    const first = BUCKET_CELLS * (hash & this.bucketMask);
    let oldest = first;
    for (let cell = first + 1; cell < first + 4; cell++) if (buckets[cell + 4] < buckets[oldest + 4]) oldest = cell;
    buckets[oldest] = hash;
    buckets[oldest + 4] = mark;
  }

  private endLap(): void {
    const { buckets, length } = this;
    const wanted = Math.min(DEPTHS_PER_LAP * this.deepestInLap, ENOUGH_CARRIAGES);
    if (length < this.maxLength && this.carriagesInLap < wanted) return this.grow();
    for (let first = 4; first < BUCKET_CELLS * (this.bucketMask + 1); first += BUCKET_CELLS) {
      for (let cell = first; cell < first + 4; cell++) buckets[cell] = Math.max(buckets[cell] - length, 0);
    }
    this.used = this.carriagesInLap = this.deepestInLap = 0;
  }

  private grow(): void {
    const { buckets: old, length: oldLength } = this;
    const oldCells = BUCKET_CELLS * (this.bucketMask + 1);
    this.length *= 4;
    this.bucketMask = 4 * this.bucketMask + 3;
    this.ring.grow(this.length > 1 << 20 ? this.maxLength : this.length, this.used);
    const buckets = (this.buckets = new Int32Array(4 * oldCells));
    for (let first = 0; first < oldCells; first += BUCKET_CELLS) {
      for (let cell = first; cell < first + 4; cell++) {
        if (old[cell + 4] <= oldLength) continue;
        const moved = cell - first + BUCKET_CELLS * (old[cell] & this.bucketMask);
        buckets[moved] = old[cell];
        buckets[moved + 4] = old[cell + 4] - oldLength + this.length;
      }
    }
  }
}

function signedPace(words: Float64Array, ints: Int32Array, car: number): number {
  return words[car + PACE] * (1 - 2 * ints[2 * car + OPENS]);
}
