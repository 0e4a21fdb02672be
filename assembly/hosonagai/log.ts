import { List } from "../list";
import { spots } from "./spots";
import { Tail } from "./tail";

// An entry is a 32-bit link, the number of cars passed, and a spot for each.
const HEADER: i32 = 3;

/** Moves, each linked to a neighbour in its timetable. Timetables share what they have in common. 0 is no entry. */
@final
@unmanaged
export class MoveLog {
  private cells: List<u16>;
  private length: i32;
  private maxLength: i32;

  clear(maxLength: i32): void {
    this.length = 1;
    this.maxLength = maxLength;
  }

  /** Until then there is room for two more moves, so one that ends a timetable always fits. */
  @inline
  get isFull(): bool {
    return this.length + 2 * (HEADER + spots.count) > this.maxLength;
  }

  /** Adds the move that made a tail, and returns its entry. */
  add(tail: Tail, link: i32): i32 {
    const entry = this.length;
    const end = entry + HEADER + tail.passed;
    assert(end <= this.maxLength);
    if (end > this.cells.capacity) {
      this.cells = this.cells.growTowards(end, this.maxLength, min(entry, this.cells.capacity));
    }
    this.length = end;
    this.setLink(entry, link);
    this.cells[entry + 2] = <u16>tail.passed;
    const move = tail.moveAddress;
    for (let depth = 0; depth < tail.passed; depth++) this.cells[entry + HEADER + depth] = load<u16>(move + 2 * depth);
    return entry;
  }

  link(entry: i32): i32 {
    return load<i32>(this.cells.address + 2 * <usize>entry);
  }

  passed(entry: i32): i32 {
    return this.cells[entry + 2];
  }

  moveAddress(entry: i32): usize {
    return this.cells.address + 2 * <usize>(entry + HEADER);
  }

  /** Turns a chain round, which spoils any other that shares a part of it. Returns its new head. */
  reverse(head: i32): i32 {
    let reversed = 0;
    while (head) {
      const rest = this.link(head);
      this.setLink(head, reversed);
      reversed = head;
      head = rest;
    }
    return reversed;
  }

  private setLink(entry: i32, link: i32): void {
    store<i32>(this.cells.address + 2 * <usize>entry, link);
  }
}
