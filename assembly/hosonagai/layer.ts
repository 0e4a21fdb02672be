import { List } from "../list";
import { Tail } from "./tail";

const LEAST_SLOTS: i32 = 32;

/** The distinct tails after some number of carriages: a flat arena under an open-addressed table. */
@final
@unmanaged
export class Layer {
  arena: List<u64> = List.empty<u64>();
  /** One more than a tail's place in the arena; 0 is a free slot. */
  table: List<i32> = List.empty<i32>();
  slotMask: i32 = 0;
  used: i32 = 0;
  count: i32 = 0;
  /** The tail whose carriages have all arrived first. */
  champion: i32 = 0;
  championArrival: f64 = Infinity;
  championReady: f64 = Infinity;

  clear(expectedCount: i32): void {
    this.used = 0;
    this.count = 0;
    this.championArrival = Infinity;
    this.championReady = Infinity;
    this.resizeTable(max(LEAST_SLOTS, 4 << (32 - clz(expectedCount))));
  }

  @inline
  at(place: i32): Tail {
    return changetype<Tail>(this.arena.address + ((<usize>place) << 3));
  }

  /** Makes room for a draft of `count` cars at `used`. False if that would pass `maxWords`. */
  @inline
  makeRoom(count: i32, maxWords: i32): bool {
    const needed = this.used + Tail.words(count);
    if (needed > maxWords) return false;
    // Growing eightfold leaves little behind, and pages that are never written cost nothing.
    if (needed > this.arena.capacity) this.arena = this.arena.grow(min(8 * needed, maxWords), this.used);
    return true;
  }

  /** The champion has left no later and has wholly arrived by a tail's guard, so it can do all that one can. */
  @inline
  outdoes(guard: f64, ready: f64): bool {
    return this.championArrival <= guard && this.championReady <= ready;
  }

  /** Keeps the draft, unless the champion or an earlier tail of its shape is as good. */
  @inline
  keepDraft(): void {
    const draft = this.at(this.used);
    if (this.outdoes(draft.guard, draft.ready)) return;
    const hash = draft.shapeHash();
    draft.hash = hash;
    const table = this.table;
    let slot = (<i32>hash) & this.slotMask;
    for (; table[slot]; slot = (slot + 1) & this.slotMask) {
      const twin = this.at(table[slot] - 1);
      if (twin.hash != hash || !twin.sameShape(draft)) continue;
      if (twin.ready <= draft.ready) return;
      memory.copy(changetype<usize>(twin), changetype<usize>(draft), Tail.words(draft.count) << 3);
      this.challenge(table[slot] - 1);
      return;
    }
    table[slot] = this.used + 1;
    this.challenge(this.used);
    this.used += Tail.words(draft.count);
    if (2 * ++this.count > this.slotMask) this.resizeTable(4 * (this.slotMask + 1));
  }

  @inline
  private challenge(place: i32): void {
    const tail = this.at(place);
    const arrival = tail.arrivalAt(0);
    if (arrival < this.championArrival || (arrival == this.championArrival && tail.ready < this.championReady)) {
      this.champion = place;
      this.championArrival = arrival;
      this.championReady = tail.ready;
    }
  }

  private resizeTable(slots: i32): void {
    const table = this.table.zeroed(slots);
    this.table = table;
    this.slotMask = slots - 1;
    for (let place = 0; place < this.used; place += Tail.words(this.at(place).count)) {
      let slot = (<i32>this.at(place).hash) & this.slotMask;
      while (table[slot]) slot = (slot + 1) & this.slotMask;
      table[slot] = place + 1;
    }
  }
}
