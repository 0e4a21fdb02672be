import { List } from "../list";

@final
@unmanaged
class Rank {
  bound: f64;
  tieBreak: f64;
  place: i32;

  @inline
  precedes(bound: f64, tieBreak: f64): bool {
    return ((<i32>(this.bound < bound)) | ((<i32>(this.bound == bound)) & (<i32>(this.tieBreak < tieBreak)))) != 0;
  }

  @inline
  set(bound: f64, tieBreak: f64, place: i32): void {
    this.bound = bound;
    this.tieBreak = tieBreak;
    this.place = place;
  }
}

const RANK_WORDS: i32 = 3;

/** A binary min-heap of tails' places. It begins at `base`, so that a search can stack one heap on another. */
@final
@unmanaged
export class Ranking {
  base: i32;
  end: i32;
  private words: List<u64>;

  @inline
  get size(): i32 {
    return this.end - this.base;
  }

  @inline
  get least(): Rank {
    return this.at(0);
  }

  push(bound: f64, tieBreak: f64, place: i32): void {
    const used = RANK_WORDS * this.end;
    if (used + RANK_WORDS > this.words.capacity) this.words = this.words.grow(4 * used + 64 * RANK_WORDS, used);
    let slot = this.end++ - this.base;
    for (; slot > 0; slot = (slot - 1) >> 1) {
      const parent = this.at((slot - 1) >> 1);
      if (parent.precedes(bound, tieBreak)) break;
      this.at(slot).set(parent.bound, parent.tieBreak, parent.place);
    }
    this.at(slot).set(bound, tieBreak, place);
  }

  /** Removes the least, and returns its place. */
  pop(): i32 {
    const place = this.least.place;
    const size = --this.end - this.base;
    const last = this.at(size);
    let slot = 0;
    for (let index = 1; index < size; index = 2 * slot + 1) {
      const left = this.at(index);
      index += (<i32>this.at(index + 1).precedes(left.bound, left.tieBreak)) & (<i32>(index + 1 < size));
      const child = this.at(index);
      if (!child.precedes(last.bound, last.tieBreak)) break;
      this.at(slot).set(child.bound, child.tieBreak, child.place);
      slot = index;
    }
    this.at(slot).set(last.bound, last.tieBreak, last.place);
    return place;
  }

  @inline
  private at(slot: i32): Rank {
    this.words.checkIndex(RANK_WORDS * (this.base + slot));
    return changetype<Rank>(this.words.address + ((<usize>(RANK_WORDS * (this.base + slot))) << 3));
  }
}
