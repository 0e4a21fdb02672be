const HEADER_BYTES: usize = 16;
const ROOMY_BYTES: usize = 1 << 29;
const MOST_BYTES: u64 = 0xf0000000;

let allocatedBytes: u64 = 0;

/**
 * An unchecked array that keeps its storage from call to call, so repeated work allocates nothing.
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
    assert(<u32>index < <u32>this.capacity);
    return load<T>(this.address + ((<usize>index) << alignof<T>()));
  }

  @inline
  @operator("[]=")
  set(index: i32, value: T): void {
    assert(<u32>index < <u32>this.capacity);
    store<T>(this.address + ((<usize>index) << alignof<T>()), value);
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

  zeroed(length: i32): List<T> {
    if (length <= this.capacity) memory.fill(this.address, 0, (<usize>length) << alignof<T>());
    return this.reserve(length);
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
