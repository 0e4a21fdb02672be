import { List } from "../list";
import { Tail } from "./tail";

/** Tails laid end to end, each known by its place in words. Growth moves them, so keep places and not pointers. */
@unmanaged
export class Arena {
  words: List<u64>;
  used: i32;
  maxWords: i32;

  @inline
  at(place: i32): Tail {
    return changetype<Tail>(this.words.address + ((<usize>place) << 3));
  }

  /** Makes room for this many words at `used`. False if that would pass `maxWords`. */
  @inline
  makeRoom(words: i32): bool {
    const needed = this.used + words;
    if (needed > this.maxWords) return false;
    if (needed > this.words.capacity) this.words = this.words.growTowards(needed, this.maxWords, this.used);
    return true;
  }
}
