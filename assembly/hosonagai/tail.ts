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
}

/** All that the future sees of a timetable. Its cars follow it in memory, the last to arrive first. */
@final
@unmanaged
export class Tail {
  /** The earliest that the next carriage can leave. */
  ready: f64;
  /** No later carriage arrives before this. */
  guard: f64;
  count: i32;
  hash: u32;
  /** The history entry of the tail that this one came from, and which of its moves led here. */
  parent: i32;
  move: i32;

  /** Layers measure in words of eight bytes. */
  @inline
  static words(count: i32): i32 {
    return <i32>(offsetof<Tail>() >> 3) + count * <i32>(offsetof<Car>() >> 3);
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
  shapeHash(): u32 {
    const ready = this.ready;
    let hash = mix(this.count, reinterpret<u64>(this.guard - ready));
    for (let depth = 0; depth < this.count; depth++) {
      const car = this.car(depth);
      hash = mix(hash + reinterpret<u64>(car.pace) + car.opens, reinterpret<u64>(car.arrival - ready));
    }
    return <u32>((hash * 0x9e3779b97f4a7c15) >> 32);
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
