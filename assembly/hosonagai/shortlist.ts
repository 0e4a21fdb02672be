import { List } from "../list";
import { Ranking } from "./ranking";

const SLOTS_PER_TAIL: i32 = 16;

@final
@unmanaged
class Slot {
  score: f64;
  /** One more than the place of the tail that has it, or 0. */
  holder: i32;
}

const SLOT_WORDS: i32 = 2;

/** Who has held a slot, by score and then by bound. Both are negated, so that the worst is on top. */
const ranking = changetype<Ranking>(memory.data(offsetof<Ranking>(), 16));

/** The tails with the lowest scores so far. Each has a key, and of those whose keys lead to one slot only the best stays. */
@final
@unmanaged
class Shortlist {
  size: i32;
  private slots: List<u64>;
  private slotMask: i32;

  clear(): void {
    ranking.base = 0;
    while (this.size > 0) this.takeWorst();
  }

  /** Makes an empty list ready for about this many tails. */
  prepare(width: i32): void {
    assert(this.size == 0);
    this.slotMask = (SLOTS_PER_TAIL << (32 - clz(width))) - 1;
    this.slots = this.slots.reserve(SLOT_WORDS * (this.slotMask + 1));
  }

  /** Returns whether the tail has got a slot. */
  @inline
  offer(key: u32, score: f64, bound: f64, place: i32): bool {
    const index = (<i32>((key * 0x9e3779b1) >> 8)) & this.slotMask;
    const slot = this.slot(index);
    if (!slot.holder) this.size++;
    else if (slot.score <= score) return false;
    slot.score = score;
    slot.holder = place + 1;
    ranking.push(-score, -bound, index);
    this.dropReplaced();
    return true;
  }

  @inline
  get worstBound(): f64 {
    return -ranking.least.tieBreak;
  }

  /** Returns its place. */
  takeWorst(): i32 {
    const slot = this.slot(ranking.pop());
    const place = slot.holder - 1;
    slot.holder = 0;
    this.size--;
    this.dropReplaced();
    return place;
  }

  /** A tail that loses its slot stays in the heap until it comes to the top. */
  @inline
  private dropReplaced(): void {
    while (ranking.size > 0) {
      const slot = this.slot(ranking.least.place);
      if (slot.holder && slot.score == -ranking.least.bound) break;
      ranking.pop();
    }
  }

  @inline
  private slot(index: i32): Slot {
    this.slots.checkIndex(SLOT_WORDS * index);
    return changetype<Slot>(this.slots.address + ((<usize>(SLOT_WORDS * index)) << 3));
  }
}

export const shortlist = changetype<Shortlist>(memory.data(offsetof<Shortlist>(), 16));
