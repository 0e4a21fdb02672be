// A tail is a place in an arena of eight-byte words, laid out as the classes in assembly/ are.
// Times are read as `words[place + FIELD]`, and small integers as `ints[2 * place + FIELD]`.

export const READY = 0;
export const GUARD = 1;
export const COUNT = 4;
export const HASH = 5;
export const LINK = 6;
export const PASSED = 7;
const HEADER_WORDS = 4;

export const PACE = 0;
export const ARRIVAL = 1;
export const CARRIAGE = 4;
export const OPENS = 5;
const CAR_WORDS = 3;

export function tailWords(count: number): number {
  return HEADER_WORDS + count * CAR_WORDS;
}

export function moveWords(passed: number): number {
  return (passed + 3) >> 2;
}

/** Where a tail's move begins, in 16-bit cells. */
export function moveAt(ints: Int32Array, tail: number): number {
  return 4 * carAt(tail, ints[2 * tail + COUNT]);
}

export function beginEmpty(words: Float64Array, tail: number, guard: number): void {
  words.fill(0, tail, tail + HEADER_WORDS)[tail + GUARD] = guard;
}

export function carAt(tail: number, depth: number): number {
  return tail + HEADER_WORDS + depth * CAR_WORDS;
}

export function arrivalAt(words: Float64Array, ints: Int32Array, tail: number, depth: number): number {
  return words[depth < ints[2 * tail + COUNT] ? carAt(tail, depth) + ARRIVAL : tail + GUARD];
}

export function shapeHash(words: Float64Array, ints: Int32Array, tail: number, seed: number): number {
  const ready = words[tail + READY];
  const count = ints[2 * tail + COUNT];
  let hash = mix(seed, words[tail + GUARD] - ready);
  for (let car = carAt(tail, 0), end = carAt(tail, count); car < end; car += CAR_WORDS) {
    hash = mix(hash + (words[car + PACE] << 1) + ints[2 * car + OPENS], words[car + ARRIVAL] - ready);
  }
  hash = Math.imul(hash, 0x85ebca6b);
  return hash ^ (hash >>> 15);
}

export function sameShape(words: Float64Array, ints: Int32Array, tail: number, other: number): boolean {
  const shift = words[other + READY] - words[tail + READY];
  const count = ints[2 * tail + COUNT];
  if (count !== ints[2 * other + COUNT] || words[other + GUARD] - words[tail + GUARD] !== shift) return false;
  for (let depth = 0; depth < count; depth++) {
    const mine = carAt(tail, depth);
    const theirs = carAt(other, depth);
    if (words[mine + PACE] !== words[theirs + PACE] || ints[2 * mine + OPENS] !== ints[2 * theirs + OPENS]) {
      return false;
    }
    if (words[theirs + ARRIVAL] - words[mine + ARRIVAL] !== shift) return false;
  }
  return true;
}

function mix(hash: number, time: number): number {
  const spread = Math.imul(hash, 0x9e3779b1);
  // Scaling folds a time's high bits into the low 32, which are all that `^` takes.
  return ((spread << 13) | (spread >>> 19)) ^ (time * (1 + 2 ** -32));
}
