/** These keep an array that is long enough, so repeated work allocates nothing. A replacement starts out zeroed. */
export function reserveDoubles(list: Float64Array, length: number): Float64Array {
  return length <= list.length ? list : new Float64Array(length);
}

export function reserveInts(list: Int32Array, length: number): Int32Array {
  return length <= list.length ? list : new Int32Array(length);
}

export function reserveShorts(list: Uint16Array, length: number): Uint16Array {
  return length <= list.length ? list : new Uint16Array(length);
}

export function capacityTowards(length: number, most: number): number {
  let capacity = most;
  while (capacity >> 3 >= length) capacity >>= 3;
  return capacity;
}

// Past this many items, a new array is better than writing zeros: it takes no memory until it is used.
const LARGE = 2 ** 17;

export function zeroedDoubles(list: Float64Array, length: number): Float64Array {
  return length <= Math.min(list.length, LARGE) ? list.fill(0, 0, length) : new Float64Array(length);
}

export function zeroedInts(list: Int32Array, length: number): Int32Array {
  return length <= Math.min(list.length, LARGE) ? list.fill(0, 0, length) : new Int32Array(length);
}

export const NO_DOUBLES: Float64Array = new Float64Array(0);
export const NO_INTS: Int32Array = new Int32Array(0);
export const NO_SHORTS: Uint16Array = new Uint16Array(0);
