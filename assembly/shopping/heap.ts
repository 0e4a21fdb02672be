import { List } from "../list";

/** When a register finishes the customers who have joined it by `time`. Never falls as `time` grows. */
export type FreeAt = (register: i32, time: f64) => f64;

// A four-way min-heap of the finish time last seen at each register. Registers enter when first found busy.
let keys = List.empty<f64>();
let registers = List.empty<i32>();
let size: i32 = 0;
let registerCount: i32 = 0;

/** When the register last returned by `soonestRegister` is free. */
export let soonestFreeAt: f64 = 0;

export function resetHeap(count: i32): void {
  keys = keys.reserve(count);
  registers = registers.reserve(count);
  registerCount = count;
  size = 0;
}

/** A register that is idle at `time`, or else the one that is free first. */
export function soonestRegister(freeAt: FreeAt, time: f64): i32 {
  while (size < registerCount) {
    soonestFreeAt = freeAt(size, time);
    if (soonestFreeAt <= time) return size;
    siftUp(size, soonestFreeAt);
    size++;
  }
  // A stale key is a lower bound, so only the top needs a refresh. After many, refreshing all is cheaper.
  let siftsLeft = 64 + (size >> 5);
  let register = registers[0];
  let key = freeAt(register, time);
  while (key > time && key != keys[0]) {
    if (siftsLeft-- == 0) refreshAll(freeAt, time);
    else siftDown(0, key, register);
    register = registers[0];
    key = freeAt(register, time);
  }
  soonestFreeAt = key;
  return register;
}

function refreshAll(freeAt: FreeAt, time: f64): void {
  for (let slot = size - 1; slot >= 0; slot--) {
    const register = registers[slot];
    siftDown(slot, freeAt(register, time), register);
  }
}

function siftUp(register: i32, key: f64): void {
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

function siftDown(slot: i32, key: f64, register: i32): void {
  for (let first = 4 * slot + 1; first < size; first = 4 * slot + 1) {
    let least = first;
    if (first + 3 < size) {
      const left = first + <i32>(keys[first + 1] < keys[first]);
      const right = first + 2 + <i32>(keys[first + 3] < keys[first + 2]);
      least = select(right, left, keys[right] < keys[left]);
    } else {
      for (let child = first + 1; child < size; child++) if (keys[child] < keys[least]) least = child;
    }
    if (key <= keys[least]) break;
    keys[slot] = keys[least];
    registers[slot] = registers[least];
    slot = least;
  }
  keys[slot] = key;
  registers[slot] = register;
}
