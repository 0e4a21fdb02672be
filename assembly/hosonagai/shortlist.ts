import { List } from "../list";
import { Ranking } from "./ranking";

const SEATS_PER_TAIL: i32 = 16;

@final
@unmanaged
class Seat {
  score: f64;
  /** One more than the place of the tail that has it, or 0. */
  holder: i32;
}

const SEAT_WORDS: i32 = 2;

/** Who has held a seat, by score and then by bound. Both are negated, so that the worst is on top. */
const ranking = changetype<Ranking>(memory.data(offsetof<Ranking>(), 16));

/** The tails with the lowest scores so far. Each has a key, and of those whose keys lead to one seat only the best stays. */
@final
@unmanaged
class Shortlist {
  size: i32;
  private seats: List<u64>;
  private seatMask: i32;

  clear(): void {
    ranking.base = 0;
    while (this.size > 0) this.takeWorst();
  }

  /** Makes an empty list ready for about this many tails. */
  prepare(width: i32): void {
    assert(this.size == 0);
    this.seatMask = (SEATS_PER_TAIL << (32 - clz(width))) - 1;
    this.seats = this.seats.reserve(SEAT_WORDS * (this.seatMask + 1));
  }

  /** Returns whether the tail has got a seat. */
  @inline
  offer(key: u32, score: f64, bound: f64, place: i32): bool {
    const index = (<i32>((key * 0x9e3779b1) >> 8)) & this.seatMask;
    const seat = this.seat(index);
    if (!seat.holder) this.size++;
    else if (seat.score <= score) return false;
    seat.score = score;
    seat.holder = place + 1;
    ranking.push(-score, -bound, index);
    this.dropUnseated();
    return true;
  }

  @inline
  get worstBound(): f64 {
    return -ranking.least.tieBreak;
  }

  /** Returns its place. */
  takeWorst(): i32 {
    const seat = this.seat(ranking.pop());
    const place = seat.holder - 1;
    seat.holder = 0;
    this.size--;
    this.dropUnseated();
    return place;
  }

  /** A tail that loses its seat stays in the heap until it comes to the top. */
  @inline
  private dropUnseated(): void {
    while (ranking.size > 0) {
      const seat = this.seat(ranking.least.place);
      if (seat.holder && seat.score == -ranking.least.bound) break;
      ranking.pop();
    }
  }

  @inline
  private seat(index: i32): Seat {
    this.seats.checkIndex(SEAT_WORDS * index);
    return changetype<Seat>(this.seats.address + ((<usize>(SEAT_WORDS * index)) << 3));
  }
}

export const shortlist = changetype<Shortlist>(memory.data(offsetof<Shortlist>(), 16));
