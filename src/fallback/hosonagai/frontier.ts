import { Layer } from "./layer.js";
import type { MoveLog } from "./log.js";
import type { Parts } from "./parts.js";
import { beginEmpty, COUNT, LINK, moveWords } from "./tail.js";
import type { Retracer } from "./timetable.js";

export class Frontier {
  current = new Layer();
  coming = new Layer();
  carriage = 0;
  tail = 0;
  private entry = 0;
  private log: MoveLog | undefined;

  constructor(
    private readonly parts: Parts,
    private readonly timetable: Retracer,
  ) {}

  begin(maxWords: number, log: MoveLog | undefined): void {
    const { current, coming } = this;
    const { moves, spots, road } = this.parts;
    current.maxWords = coming.maxWords = maxWords;
    current.moveWords = coming.moveWords = log ? moveWords(Math.min(spots.count, road.carriageCount)) : 0;
    this.log = log;
    this.entry = 0;
    moves.abandon();
    coming.clear(0);
    coming.grow(coming.wordsFor(0), 0);
    beginEmpty(coming.words, 0, 0);
    coming.keepDraft();
    this.advance(0);
  }

  advance(newcomer: number): void {
    const spent = this.current;
    this.current = this.coming;
    this.coming = spent;
    spent.clear(this.current.count);
    this.carriage = newcomer;
  }

  open(tail: number): boolean {
    const { log, current } = this;
    this.tail = tail;
    if (!log || this.carriage === 0) return true;
    if (log.isFull) return false;
    this.entry = log.add(current, tail, current.ints[2 * tail + LINK]);
    return true;
  }

  makeRoom(): boolean {
    return this.coming.makeRoom(this.coming.wordsFor(this.current.ints[2 * this.tail + COUNT] + 1));
  }

  /** The draft is at `coming.used`. */
  draft(): boolean {
    const { current, coming, tail } = this;
    const { moves } = this.parts;
    const draft = coming.used;
    if (!moves.extend(current, tail, coming, draft)) return false;
    if (this.log) {
      coming.ints[2 * draft + LINK] = this.entry;
      moves.record(coming, draft);
    }
    return true;
  }

  beginTimetable(): void {
    const { coming } = this;
    const log = this.log as MoveLog;
    this.timetable.begin(log, log.reverse(log.add(coming, coming.earliest, coming.ints[2 * coming.earliest + LINK])));
  }
}
