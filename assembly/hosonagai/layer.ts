import { List } from "../list";
import { Arena } from "./arena";
import { Tail } from "./tail";

const LEAST_SLOTS: i32 = 32;

/** The distinct tails after some number of carriages: an arena under an open-addressed table. */
@final
@unmanaged
export class Layer extends Arena {
  /** The room that each tail has for its move. */
  moveWords: i32;
  /** How many tails the table has. */
  count: i32;
  /** The tail whose carriages have all arrived first. */
  earliest: i32;
  earliestArrival: f64;
  private earliestReady: f64;
  /** One more than a tail's place in the arena; 0 is a free slot. */
  private table: List<i32>;
  private slotMask: i32;

  clear(expectedCount: i32): void {
    this.used = 0;
    this.count = 0;
    this.earliestArrival = Infinity;
    this.earliestReady = Infinity;
    this.resizeTable(max(LEAST_SLOTS, 4 << (32 - clz(expectedCount))));
  }

  @inline
  wordsFor(carCount: i32): i32 {
    return Tail.words(carCount) + this.moveWords;
  }

  /** The earliest tail has left no later and has wholly arrived by a tail's guard, so it can do all that one can. */
  @inline
  outdoes(tail: Tail): bool {
    return this.earliestArrival <= tail.guard && this.earliestReady <= tail.ready;
  }

  /** Keeps the draft at `used`, unless the earliest tail or an earlier twin is as good. */
  keepDraft(): void {
    const draft = this.at(this.used);
    if (this.outdoes(draft)) return;
    const hash = draft.shapeHash(0);
    draft.hash = hash;
    const table = this.table;
    let slot = (<i32>hash) & this.slotMask;
    for (; table[slot]; slot = (slot + 1) & this.slotMask) {
      const twin = this.at(table[slot] - 1);
      if (twin.hash != hash || !twin.sameShape(draft)) continue;
      if (twin.ready <= draft.ready) return;
      for (let at: usize = 0, end = (<usize>this.wordsFor(draft.count)) << 3; at < end; at += 8) {
        store<u64>(changetype<usize>(twin) + at, load<u64>(changetype<usize>(draft) + at));
      }
      this.updateEarliest(table[slot] - 1);
      return;
    }
    table[slot] = this.used + 1;
    this.appendDraft();
    if (2 * ++this.count > this.slotMask) this.resizeTable(4 * (this.slotMask + 1));
  }

  /** Keeps the draft with no look at the table, for an algorithm that tells twins apart itself. */
  @inline
  appendDraft(): void {
    this.updateEarliest(this.used);
    this.used += this.wordsFor(this.at(this.used).count);
  }

  @inline
  private updateEarliest(place: i32): void {
    const tail = this.at(place);
    const arrival = tail.arrivalAt(0);
    if (arrival < this.earliestArrival || (arrival == this.earliestArrival && tail.ready < this.earliestReady)) {
      this.earliest = place;
      this.earliestArrival = arrival;
      this.earliestReady = tail.ready;
    }
  }

  private resizeTable(slots: i32): void {
    const table = this.table.zeroed(slots);
    this.table = table;
    this.slotMask = slots - 1;
    for (let place = 0; place < this.used; place += this.wordsFor(this.at(place).count)) {
      let slot = (<i32>this.at(place).hash) & this.slotMask;
      while (table[slot]) slot = (slot + 1) & this.slotMask;
      table[slot] = place + 1;
    }
  }
}
