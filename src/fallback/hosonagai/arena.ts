import { capacityTowards, NO_DOUBLES, NO_INTS, NO_SHORTS } from "../list.js";

/** Three views of one buffer. */
export class Arena {
  words = NO_DOUBLES;
  ints = NO_INTS;
  shorts = NO_SHORTS;
  used = 0;
  maxWords = 0;

  makeRoom(words: number): boolean {
    const needed = this.used + words;
    if (needed > this.maxWords) return false;
    if (needed > this.words.length) this.grow(capacityTowards(needed, this.maxWords), this.used);
    return true;
  }

  grow(capacity: number, kept: number): void {
    if (capacity <= this.words.length) return;
    const ints = new Int32Array(2 * capacity);
    ints.set(this.ints.subarray(0, 2 * kept));
    this.ints = ints;
    this.words = new Float64Array(ints.buffer);
    this.shorts = new Uint16Array(ints.buffer);
  }
}
