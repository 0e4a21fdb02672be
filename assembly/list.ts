const HEADER_BYTES: usize = 16;

/** An unchecked array that keeps its storage from call to call, so repeated work allocates nothing. */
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
    return load<T>(this.address + ((<usize>index) << alignof<T>()));
  }

  @inline
  @operator("[]=")
  set(index: i32, value: T): void {
    store<T>(this.address + ((<usize>index) << alignof<T>()), value);
  }

  /** This list, or a longer copy that replaces it. */
  reserve(length: i32): List<T> {
    if (length <= this.capacity) return this;
    const bytes = HEADER_BYTES + ((<usize>length) << alignof<T>());
    const block = this.address ? heap.realloc(this.address - HEADER_BYTES, bytes) : heap.alloc(bytes);
    store<i32>(block, length);
    return changetype<List<T>>(block + HEADER_BYTES);
  }

  zeroed(length: i32): List<T> {
    const list = this.reserve(length);
    memory.fill(list.address, 0, (<usize>length) << alignof<T>());
    return list;
  }
}
