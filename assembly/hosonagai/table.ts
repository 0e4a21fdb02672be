import { List } from "../list";
import { Bucket, BUCKET_CELLS } from "./bucket";
import { Car, Tail } from "./tail";

const FIRST_WORDS: i32 = 1 << 14;
const WORDS_PER_BUCKET: i32 = 32;
// A ring grows until a lap lasts for this many times the deepest search. Solving then stays linear in the carriages.
const DEPTHS_PER_LAP: i32 = 4;
// The rare descent that goes deeper than this is no reason to keep more.
const ENOUGH_CARRIAGES: i32 = 600;

/** A car of an entry's shape. */
@final
@unmanaged
class ShapeCar {
  /** Negative for a car that opens its convoy. */
  signedPace: f64;
  arrival: f64;
}

function signedPace(car: Car): f64 {
  return reinterpret<f64>(reinterpret<u64>(car.pace) | ((<u64>car.opens) << 63));
}

/** What is known of one shape of tail before one carriage. Times count from its `ready`. The cars follow it. */
@final
@unmanaged
export class TableEntry {
  lower: f64;
  /** The end of the best timetable found from here, or Infinity. */
  upper: f64;
  guard: f64;
  carriage: i32;
  count: i32;
  /** The log's entry for the first move of that timetable. */
  witness: i32;

  @inline
  static words(carCount: i32): i32 {
    return <i32>((offsetof<TableEntry>() + 7) >> 3) + carCount * <i32>(offsetof<ShapeCar>() >> 3);
  }

  @inline
  describes(tail: Tail, carriage: i32): bool {
    const ready = tail.ready;
    if (this.carriage != carriage || this.count != tail.count || this.guard != tail.guard - ready) return false;
    for (let depth = 0; depth < tail.count; depth++) {
      const car = tail.car(depth);
      if (this.car(depth).signedPace != signedPace(car) || this.car(depth).arrival != car.arrival - ready) return false;
    }
    return true;
  }

  @inline
  describe(tail: Tail, carriage: i32): void {
    this.carriage = carriage;
    this.count = tail.count;
    this.guard = tail.guard - tail.ready;
    for (let depth = 0; depth < tail.count; depth++) {
      this.car(depth).signedPace = signedPace(tail.car(depth));
      this.car(depth).arrival = tail.car(depth).arrival - tail.ready;
    }
  }

  @inline
  private car(depth: i32): ShapeCar {
    return changetype<ShapeCar>(changetype<usize>(this) + ((<usize>TableEntry.words(depth)) << 3));
  }
}

/**
 * The transposition table: entries in a ring, where the newest overwrite the oldest. Forgetting costs time,
 * never exactness. A _mark_ is one more than an entry's place, plus the ring's length if it is from the current lap.
 */
@final
@unmanaged
class TranspositionTable {
  private ring: List<u64>;
  private buckets: List<i32>;
  private length: i32;
  private maxLength: i32;
  private used: i32;
  private bucketMask: i32;
  private carriagesInLap: i32;
  private deepestInLap: i32;

  /** `maxWords` is a power of two. */
  clear(maxWords: i32): void {
    this.maxLength = maxWords;
    this.length = maxWords;
    while (this.length > FIRST_WORDS) this.length >>= 2;
    this.ring = this.ring.reserve(this.length);
    this.bucketMask = this.length / WORDS_PER_BUCKET - 1;
    this.buckets = this.buckets.zeroed(BUCKET_CELLS * (this.bucketMask + 1));
    this.used = this.carriagesInLap = this.deepestInLap = 0;
  }

  noteCarriage(): void {
    this.carriagesInLap++;
  }

  @inline
  noteDepth(depth: i32): void {
    this.deepestInLap = max(this.deepestInLap, depth);
  }

  /** The tail's `hash` must be set. */
  find(tail: Tail, carriage: i32): TableEntry | null {
    const bucket = this.bucketOf(tail.hash);
    let lanes = Bucket.hits(bucket, tail.hash, this.used);
    let found: TableEntry | null = null;
    for (; lanes && !found; lanes &= lanes - 1) {
      const entry = this.at((load<i32>(bucket + 4 * ctz(lanes), 16) - 1) & (this.length - 1));
      if (entry.describes(tail, carriage)) found = entry;
    }
    return found;
  }

  /** The tail's entry, which is new and blank if there was none. Null if the whole ring could not hold it. */
  open(tail: Tail, carriage: i32): TableEntry | null {
    const known = this.find(tail, carriage);
    if (known) return known;
    const words = TableEntry.words(tail.count);
    if (this.used + words > this.length) this.endLap();
    if (this.used + words > this.length) return null;
    const entry = this.at(this.used);
    entry.describe(tail, carriage);
    this.mark(tail.hash, this.used + 1 + this.length);
    this.used += words;
    return entry;
  }

  @inline
  private at(place: i32): TableEntry {
    this.ring.checkIndex(place);
    return changetype<TableEntry>(this.ring.address + ((<usize>place) << 3));
  }

  @inline
  private bucketOf(hash: u32): usize {
    return this.buckets.address + <usize>(hash & this.bucketMask) * 4 * BUCKET_CELLS;
  }

  /** Takes the place of the bucket's oldest mark. */
  @inline
  private mark(hash: u32, mark: i32): void {
    const bucket = this.bucketOf(hash);
    const cell = bucket + 4 * Bucket.oldest(bucket);
    store<u32>(cell, hash);
    store<i32>(cell, mark, 16);
  }

  private endLap(): void {
    const wanted = min(DEPTHS_PER_LAP * this.deepestInLap, ENOUGH_CARRIAGES);
    if (this.length < this.maxLength && this.carriagesInLap < wanted) return this.grow();
    for (let bucket = 0; bucket <= this.bucketMask; bucket++) Bucket.age(this.bucketOf(bucket), this.length);
    this.used = this.carriagesInLap = this.deepestInLap = 0;
  }

  /** Makes the ring and the table four times as long. A hash stays in its bucket or moves to a new one. */
  private grow(): void {
    const oldLength = this.length;
    const oldCells = BUCKET_CELLS * (this.bucketMask + 1);
    this.length *= 4;
    this.bucketMask = 4 * this.bucketMask + 3;
    // Copying a large ring would hold up a stop, so it takes all its room early. Unwritten pages cost nothing.
    this.ring = this.ring.grow(this.length > 1 << 20 ? this.maxLength : this.length, this.used);
    const buckets = (this.buckets = this.buckets.grow(4 * oldCells, oldCells));
    memory.fill(buckets.address + 4 * <usize>oldCells, 0, 12 * <usize>oldCells);
    for (let first = 0; first < oldCells; first += BUCKET_CELLS) {
      for (let cell = first; cell < first + 4; cell++) {
        const mark = buckets[cell + 4];
        buckets[cell + 4] = 0;
        const moved = cell - first + BUCKET_CELLS * (buckets[cell] & this.bucketMask);
        buckets[moved] = buckets[cell];
        buckets[moved + 4] = mark > oldLength ? mark - oldLength + this.length : 0;
      }
    }
  }
}

export const table = changetype<TranspositionTable>(memory.data(offsetof<TranspositionTable>(), 16));
