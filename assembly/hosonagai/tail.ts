let hashMask: u32 = 0xffffffff;

/** Keeps only these bits of every hash from now on, so that a test can make shapes collide. */
export function weakenHash(mask: u32): void {
  hashMask = mask;
}

/** A carriage that a later one may still pass. */
@final
@unmanaged
export class Car {
  pace: f64;
  arrival: f64;
  carriage: i32;
  /** 1 if it is the first of its convoy to arrive. */
  opens: i32;

  @inline
  set(pace: f64, arrival: f64, carriage: i32, opens: i32): void {
    this.pace = pace;
    this.arrival = arrival;
    this.carriage = carriage;
    this.opens = opens;
  }

  @inline
  copy(other: Car): void {
    if (!ASC_FEATURE_SIMD) return this.set(other.pace, other.arrival, other.carriage, other.opens);
    v128.store(changetype<usize>(this), v128.load(changetype<usize>(other)));
    store<u64>(changetype<usize>(this), load<u64>(changetype<usize>(other), 16), 16);
  }
}

/**
 * All that the future sees of a timetable. Its cars follow it in memory, the last to arrive first.
 * After them may come the move that made it: the spot at which the newcomer passed each car, in 16 bits.
 */
@final
@unmanaged
export class Tail {
  /** The earliest that the next carriage can leave. */
  ready: f64;
  /** No later carriage arrives before this. */
  guard: f64;
  count: i32;
  hash: u32;
  /** Where a log has the move before the one that made this tail. */
  link: i32;
  /** How many cars the newcomer passed. */
  passed: i32;

  /** Arenas measure in words of eight bytes. */
  @inline
  static words(count: i32): i32 {
    return <i32>(offsetof<Tail>() >> 3) + count * <i32>(offsetof<Car>() >> 3);
  }

  @inline
  static moveWords(passed: i32): i32 {
    return (passed + 3) >> 2;
  }

  @inline
  beginEmpty(guard: f64): void {
    this.setHeader(0, 0, guard);
    this.link = 0;
    this.passed = 0;
  }

  @inline
  setHeader(count: i32, ready: f64, guard: f64): void {
    this.count = count;
    this.ready = ready;
    this.guard = guard;
  }

  @inline
  get moveAddress(): usize {
    return changetype<usize>(this.car(this.count));
  }

  @inline
  car(depth: i32): Car {
    return changetype<Car>(changetype<usize>(this) + offsetof<Tail>() + <usize>depth * offsetof<Car>());
  }

  /** The arrival of the car at `depth`, or the guard's beyond the last car. */
  @inline
  arrivalAt(depth: i32): f64 {
    return depth < this.count ? this.car(depth).arrival : this.guard;
  }

  /** Hashes what `sameShape` compares. */
  @inline
  shapeHash(seed: i32): u32 {
    const ready = this.ready;
    let hash = mix(seed, reinterpret<u64>(this.guard - ready));
    for (let depth = 0; depth < this.count; depth++) {
      const car = this.car(depth);
      hash = mix(hash + reinterpret<u64>(car.pace) + car.opens, reinterpret<u64>(car.arrival - ready));
    }
    return (<u32>((hash * 0x9e3779b97f4a7c15) >> 32)) & hashMask;
  }

  /** Whether the two are equal but for a shift in time. */
  @inline
  sameShape(other: Tail): bool {
    const shift = other.ready - this.ready;
    if (this.count != other.count || other.guard - this.guard != shift) return false;
    for (let depth = 0; depth < this.count; depth++) {
      const mine = this.car(depth);
      const theirs = other.car(depth);
      if (mine.pace != theirs.pace || mine.opens != theirs.opens || theirs.arrival - mine.arrival != shift) {
        return false;
      }
    }
    return true;
  }
}

function mix(hash: u64, value: u64): u64 {
  return rotl<u64>(hash * 0x9e3779b97f4a7c15, 29) ^ rotl<u64>(value, 32);
}
