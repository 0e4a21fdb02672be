import { capacityTowards, NO_SHORTS } from "../list.js";
import type { Arena } from "./arena.js";
import type { Spots } from "./spots.js";
import { moveAt, PASSED } from "./tail.js";

const HEADER = 3;

export class MoveLog {
  cells = NO_SHORTS;
  private length = 1;
  private maxLength = 0;

  constructor(private readonly spots: Spots) {}

  clear(maxLength: number): void {
    this.length = 1;
    this.maxLength = maxLength;
  }

  get isFull(): boolean {
    return this.length + 2 * (HEADER + this.spots.count) > this.maxLength;
  }

  add({ ints, shorts }: Arena, tail: number, link: number): number {
    const entry = this.length;
    const passed = ints[2 * tail + PASSED];
    this.length += HEADER + passed;
    if (this.length > this.cells.length) {
      const grown = new Uint16Array(capacityTowards(this.length, this.maxLength));
      grown.set(this.cells.subarray(0, entry));
      this.cells = grown;
    }
    const { cells } = this;
    const move = moveAt(ints, tail);
    this.setLink(entry, link);
    cells[entry + 2] = passed;
    for (let depth = 0; depth < passed; depth++) cells[entry + HEADER + depth] = shorts[move + depth];
    return entry;
  }

  link(entry: number): number {
    return this.cells[entry] | (this.cells[entry + 1] << 16);
  }

  passed(entry: number): number {
    return this.cells[entry + 2];
  }

  moveAt(entry: number): number {
    return entry + HEADER;
  }

  reverse(head: number): number {
    let reversed = 0;
    while (head !== 0) {
      const rest = this.link(head);
      this.setLink(head, reversed);
      reversed = head;
      head = rest;
    }
    return reversed;
  }

  private setLink(entry: number, link: number): void {
    this.cells[entry] = link;
    this.cells[entry + 1] = link >> 16;
  }
}
