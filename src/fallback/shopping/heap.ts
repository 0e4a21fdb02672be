import { NO_DOUBLES, NO_INTS, reserveDoubles, reserveInts } from "../list.js";

export interface Queues {
  freeAt(register: number, time: number): number;
  quietUntil(register: number): number;
}

export class RegisterHeap {
  soonestFreeAt = 0;
  private keys = NO_DOUBLES;
  private registers = NO_INTS;
  private size = 0;
  private registerCount = 0;

  resetHeap(count: number): void {
    this.keys = reserveDoubles(this.keys, count + 3).fill(Infinity, count, count + 3);
    this.registers = reserveInts(this.registers, count);
    this.registerCount = count | 0;
    this.size = 0;
  }

  soonestRegister(queues: Queues, time: number): number {
    while (this.size < this.registerCount) {
      this.soonestFreeAt = queues.freeAt(this.size, time);
      if (this.soonestFreeAt <= time) return this.size;
      this.siftUp(this.size, this.soonestFreeAt);
      this.size++;
    }
    const { keys, registers } = this;
    let siftsLeft = 64 + (this.size >> 5);
    let register = registers[0];
    let key = queues.freeAt(register, time);
    while (key > time && key !== keys[0]) {
      if (siftsLeft-- === 0) this.refreshAll(queues, time);
      else this.siftDown(0, key, register);
      register = registers[0];
      key = queues.freeAt(register, time);
    }
    this.soonestFreeAt = key;
    return register;
  }

  private refreshAll(queues: Queues, time: number): void {
    for (let slot = this.size - 1; slot >= 0; slot--) {
      const register = this.registers[slot];
      this.siftDown(slot, queues.freeAt(register, time), register);
    }
  }

  private siftUp(register: number, key: number): void {
    const { keys, registers } = this;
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

  private siftDown(slot: number, key: number, register: number): void {
    const { keys, registers, size } = this;
    for (let first = 4 * slot + 1; first < size; first = 4 * slot + 1) {
      const left = first + +(keys[first + 1] < keys[first]);
      const right = first + 2 + +(keys[first + 3] < keys[first + 2]);
      const least = left + ((right - left) & -+(keys[right] < keys[left]));
      if (key <= keys[least]) break;
      keys[slot] = keys[least];
      registers[slot] = registers[least];
      slot = least;
    }
    keys[slot] = key;
    registers[slot] = register;
  }
}
