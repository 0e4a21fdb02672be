import { SCAN_CAPACITY, TEXT_CAPACITY, type ScanKernel } from "../engine/kernels.js";
import { SCAN, type Chunk } from "../input/scanned-chunk.js";

const SLOTS = 32;

// Shared counters, each on a cache line of its own.
const STAGE = 0;
const PUT = 16;
const TAKEN = 32;
const COUNTERS = 48;

const Stage = { starting: 0, ready: 1, running: 2 } as const;

// A slot's facts. A length of 0 ends the chunks, and a count of -1 means that the text was not scanned.
const LENGTH = 0;
const COUNT = 1;
const LINE_BREAKS = 2;
const FACTS_BYTES = 64;
const SLOT_BYTES = FACTS_BYTES + TEXT_CAPACITY + 8 * SCAN_CAPACITY;

interface Slot {
  facts: Int32Array;
  text: Uint8Array;
  numbers: Float64Array;
}

/** `set` and `Buffer.copy` move shared memory a word at a time, while `fill` is one memcpy. */
function copy(from: ArrayBufferView, to: ArrayBufferView, bytes: number): void {
  Buffer.from(to.buffer, to.byteOffset, bytes).fill(new Uint8Array(from.buffer, from.byteOffset, bytes));
}

/** A queue of chunks in shared memory, from the scanning thread to the solving one. Each has its own ScanRing. */
export class ScanRing {
  private readonly counters: Int32Array;
  private readonly slots: Slot[];
  /** How many chunks this side has put or taken. */
  private turn = 0;

  constructor(readonly memory = new SharedArrayBuffer(4 * COUNTERS + SLOTS * SLOT_BYTES)) {
    this.counters = new Int32Array(memory, 0, COUNTERS);
    this.slots = Array.from({ length: SLOTS }, (_, index) => {
      const at = 4 * COUNTERS + index * SLOT_BYTES;
      return {
        facts: new Int32Array(memory, at, 3),
        text: new Uint8Array(memory, at + FACTS_BYTES, TEXT_CAPACITY),
        numbers: new Float64Array(memory, at + FACTS_BYTES + TEXT_CAPACITY, SCAN_CAPACITY),
      };
    });
  }

  /** The scanning side says that it is ready, and waits until the other has stopped reading the file. */
  awaitFile(): void {
    Atomics.store(this.counters, STAGE, Stage.ready);
    Atomics.wait(this.counters, STAGE, Stage.ready);
  }

  put(text: Uint8Array, count: number, scanner: ScanKernel): void {
    const slot = this.freeSlot();
    copy(text, slot.text, text.length);
    if (count > 0) copy(scanner.numbers(), slot.numbers, 8 * count);
    slot.facts[LENGTH] = text.length;
    slot.facts[COUNT] = count;
    slot.facts[LINE_BREAKS] = scanner.lineBreaks();
    this.advance(PUT);
  }

  end(): void {
    this.freeSlot().facts[LENGTH] = 0;
    this.advance(PUT);
  }

  get isReady(): boolean {
    return Atomics.load(this.counters, STAGE) === Stage.ready;
  }

  /** Hands the file to the scanning side, and yields what that reads. A chunk lasts until the next is asked for. */
  *chunks(): Generator<Chunk, void> {
    Atomics.store(this.counters, STAGE, Stage.running);
    Atomics.notify(this.counters, STAGE);
    for (; ; this.advance(TAKEN)) {
      this.waitWhile(PUT, this.turn);
      const { facts, text, numbers } = this.slots[this.turn % SLOTS];
      if (facts[LENGTH] === 0) return;
      const chunk: Chunk = text.subarray(0, facts[LENGTH]);
      const count = facts[COUNT];
      const copyNumbers = (into: Float64Array): void => copy(numbers, into, 8 * count);
      if (count >= 0) chunk[SCAN] = { count, lineBreaks: facts[LINE_BREAKS], copyNumbers };
      yield chunk;
    }
  }

  private freeSlot(): Slot {
    this.waitWhile(TAKEN, this.turn - SLOTS);
    return this.slots[this.turn % SLOTS];
  }

  private waitWhile(counter: number, value: number): void {
    while (Atomics.load(this.counters, counter) === value) Atomics.wait(this.counters, counter, value);
  }

  private advance(counter: number): void {
    Atomics.store(this.counters, counter, ++this.turn);
    Atomics.notify(this.counters, counter);
  }
}
