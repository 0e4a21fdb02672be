import { Layer } from "./layer";
import { MoveLog } from "./log";
import { moves } from "./moves";
import { road } from "./road";
import { spots } from "./spots";
import { Tail } from "./tail";
import { timetable } from "./timetable";

/** Two layers that move along the line of carriages: the tails before the newcomer, and those it has led to so far. */
@final
@unmanaged
export class Frontier {
  current: Layer;
  coming: Layer;
  carriage: i32;
  /** The tail being extended, and the log's entry for the move that made it. */
  tail: Tail;
  private entry: i32;
  private first: i32;
  private log: MoveLog | null;

  begin(first: i32, maxWords: i32, log: MoveLog | null): void {
    if (changetype<usize>(this.current) == 0) {
      this.current = changetype<Layer>(heap.alloc(offsetof<Layer>()));
      this.coming = changetype<Layer>(heap.alloc(offsetof<Layer>()));
    }
    this.current.maxWords = this.coming.maxWords = maxWords;
    this.current.moveWords = this.coming.moveWords = log ? Tail.moveWords(min(spots.count, road.carriageCount)) : 0;
    this.log = log;
    this.first = first;
    this.entry = 0;
    moves.abandon();
    const start = this.coming;
    start.clear(0);
    start.words = start.words.reserve(start.wordsFor(0));
    start.at(0).beginEmpty(0);
    start.keepDraft();
    this.advance(first);
  }

  advance(newcomer: i32): void {
    const spent = this.current;
    this.current = this.coming;
    this.coming = spent;
    spent.clear(this.current.count);
    this.carriage = newcomer;
  }

  /** Turns to a tail of the current layer. False if the log is full. */
  @inline
  open(tail: Tail): bool {
    this.tail = tail;
    const log = this.log;
    if (!log || this.carriage == this.first) return true;
    if (log.isFull) return false;
    this.entry = log.add(tail, tail.link);
    return true;
  }

  /** Makes room in the coming layer for the next draft. False if that is full. */
  @inline
  makeRoom(): bool {
    return this.coming.makeRoom(this.coming.wordsFor(this.tail.count + 1));
  }

  /** Drafts the move last found, where the coming layer can keep it. Null if it cannot end by the ceiling. */
  @inline
  draft(): Tail | null {
    const draft = this.coming.at(this.coming.used);
    if (!moves.extend(this.tail, draft)) return null;
    if (this.log) {
      draft.link = this.entry;
      moves.record(draft);
    }
    return draft;
  }

  /** After the last carriage, begins the earliest tail's timetable. */
  beginTimetable(): void {
    assert(this.log && this.first == 0 && this.coming.used > 0 && this.carriage == road.carriageCount - 1);
    const log = changetype<MoveLog>(this.log);
    const best = this.coming.at(this.coming.earliest);
    timetable.begin(log, log.reverse(log.add(best, best.link)));
  }
}
