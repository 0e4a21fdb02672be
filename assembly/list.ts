const HEADER_BYTES: usize = 16;
const SHORT_BYTES: usize = 512;
const ROOMY_BYTES: usize = 1 << 29;
const MOST_BYTES: u64 = 0xf0000000;

let allocatedBytes: u64 = 0;

/**
 * An unchecked array that keeps its storage from call to call, so repeated work needs no new wasm memory.
 * The stub runtime never frees, so new storage is zero, and takes no memory until it is written.
 */
@final
@unmanaged
export class List<T> {
  [key: number]: T;

  @inline
  static empty<T>(): List<T> {
    return changetype<List<T>>(0);
  }

  @inline
  get address(): usize {
    return changetype<usize>(this);
  }

  @inline
  get capacity(): i32 {
    return this.address ? load<i32>(this.address - HEADER_BYTES) : 0;
  }

  @inline
  @operator("[]")
  get(index: i32): T {
    this.checkIndex(index);
    return load<T>(this.address + ((<usize>index) << alignof<T>()));
  }

  @inline
  @operator("[]=")
  set(index: i32, value: T): void {
    this.checkIndex(index);
    store<T>(this.address + ((<usize>index) << alignof<T>()), value);
  }

  /** A bare `assert` would leave its load behind in the release build, as a load can trap. */
  @inline
  checkIndex(index: i32): void {
    if (!ASC_NO_ASSERT) assert(<u32>index < <u32>this.capacity);
  }

  /** This list, or a longer one of zeros that replaces it. */
  reserve(length: i32): List<T> {
    return length <= this.capacity ? this : changetype<List<T>>(allocate(length, this.capacity, alignof<T>()));
  }

  /** The same, but the first `kept` items come along. */
  grow(length: i32, kept: i32): List<T> {
    const list = this.reserve(length);
    if (list != this) memory.copy(list.address, this.address, (<usize>kept) << alignof<T>());
    return list;
  }

  /** Grows to `most` over a power of eight, which leaves at most a seventh behind. Unwritten pages cost nothing. */
  growTowards(length: i32, most: i32, kept: i32): List<T> {
    let capacity = most;
    while (capacity >> 3 >= length) capacity >>= 3;
    return this.grow(capacity, kept);
  }

  zeroed(length: i32): List<T> {
    if (length > this.capacity) return this.reserve(length);
    const bytes = (<usize>length) << alignof<T>();
    // `memory.fill` leaves wasm, which takes longer than a short list does. Storage is a whole number of vectors.
    if (bytes > SHORT_BYTES) memory.fill(this.address, 0, bytes);
    else if (ASC_FEATURE_SIMD)
      for (let at: usize = 0; at < bytes; at += 16) v128.store(this.address + at, i64x2.splat(0));
    else for (let at: usize = 0; at < bytes; at += 8) store<u64>(this.address + at, 0);
    return this;
  }
}

/** Growing by half at least keeps all that is left behind within twice the list. */
function allocate(length: i32, oldCapacity: i32, itemShift: usize): usize {
  const capacity = max(length, min(oldCapacity + (oldCapacity >> 1), <i32>(ROOMY_BYTES >> itemShift)));
  const bytes = (HEADER_BYTES + ((<u64>capacity) << itemShift) + 15) & ~15;
  // The runtime does not notice when its addresses wrap round.
  if (bytes >= 1 << 30 || (allocatedBytes += bytes) > MOST_BYTES) unreachable();
  const block = heap.alloc(<usize>bytes);
  store<i32>(block, capacity);
  return block + HEADER_BYTES;
}
