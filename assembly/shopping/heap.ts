import { List } from "../list";

// A four-way min-heap of the finish time last seen at each register. Registers enter when first found busy.
// Keys are the times' bits, which are in the same order and can be chosen between without a branch.
let keys = List.empty<i64>();
let registers = List.empty<i32>();
let size: i32 = 0;
let registerCount: i32 = 0;

/** What `soonestRegister` returns. There is only one, which the next call overwrites. */
@final
@unmanaged
class Choice {
  freeAt: f64;
  register: i32;

  @inline
  static of(register: i32, freeAt: f64): Choice {
    const choice = changetype<Choice>(CHOICE);
    choice.register = register;
    choice.freeAt = freeAt;
    return choice;
  }
}

const CHOICE: usize = memory.data(offsetof<Choice>(), 16);

export function resetHeap(count: i32): void {
  keys = keys.reserve(count + 3);
  registers = registers.reserve(count);
  registerCount = count;
  size = 0;
  // Nothing sifts down until the heap is full, and then every parent has four children.
  for (let slot = count; slot < count + 3; slot++) keys[slot] = i64.MAX_VALUE;
}

/**
 * A register that is idle at `time`, or else the one that is free first.
 * `queues.freeAt` says when a register finishes those who have joined it by a time. It never falls as time goes on.
 */
export function soonestRegister<Queues>(queues: Queues, time: f64): Choice {
  while (size < registerCount) {
    const freeAt = queues.freeAt(size, time);
    if (freeAt <= time) return Choice.of(size, freeAt);
    siftUp(size, reinterpret<i64>(freeAt));
    size++;
  }
  // A stale key is a lower bound, so only the top needs a refresh. After many, refreshing all is cheaper.
  let siftsLeft = 64 + (size >> 5);
  let register = registers[0];
  let freeAt = queues.freeAt(register, time);
  while (freeAt > time && reinterpret<i64>(freeAt) != keys[0]) {
    if (siftsLeft-- == 0) refreshAll(queues, time);
    else siftDown(0, reinterpret<i64>(freeAt), register);
    register = registers[0];
    freeAt = queues.freeAt(register, time);
  }
  return Choice.of(register, freeAt);
}

function refreshAll<Queues>(queues: Queues, time: f64): void {
  for (let slot = size - 1; slot >= 0; slot--) {
    const register = registers[slot];
    siftDown(slot, reinterpret<i64>(queues.freeAt(register, time)), register);
  }
}

function siftUp(register: i32, key: i64): void {
  let slot = register;
  while (slot > 0) {
    const parent = (slot - 1) >> 2;
    if (keys[parent] <= key) break;
    keys[slot] = keys[parent];
    registers[slot] = registers[parent];
    slot = parent;
  }
  keys[slot] = key;
  registers[slot] = register;
}

function siftDown(slot: i32, key: i64, register: i32): void {
  const keyOf = keys;
  const registerOf = registers;
  for (let first = 4 * slot + 1; first < size; first = 4 * slot + 1) {
    const a = keyOf[first];
    const b = keyOf[first + 1];
    const c = keyOf[first + 2];
    const d = keyOf[first + 3];
    const left = min(a, b);
    const right = min(c, d);
    const least = min(left, right);
    if (key <= least) break;
    const child = first + select(2 + <i32>(d < c), <i32>(b < a), right < left);
    keyOf[slot] = least;
    registerOf[slot] = registerOf[child];
    slot = child;
  }
  keyOf[slot] = key;
  registerOf[slot] = register;
}
