import { Status } from "../../kernels.js";
import { Arena } from "./arena.js";
import { LOWER, NO_ENTRY, UPPER, WITNESS, type TranspositionTable } from "./table.js";
import { MoveLog } from "./log.js";
import type { Parts } from "./parts.js";
import { Ranking } from "./ranking.js";
import { beginEmpty, COUNT, GUARD, HASH, moveWords, READY, shapeHash, tailWords } from "./tail.js";
import { later, sooner, TOO_LATE } from "../times.js";

const NONE = -1;
const Listing = { eager: 0, brokenOff: 1, whole: 2 } as const;

// A frame is a place on the stack. Its times are read from `words`, and the rest from `ints`.
const FRAME_LOWER = 0;
const BEST = 1;
const PARENT_LIMIT = 2;
const PARENT_CUT = 3;
const PARENT = 8;
const PARENT_RANKS = 9;
const TAIL = 10;
const BEST_CHILD = 11;
const FRAME_WITNESS = 12;
const LISTING = 13;
const FRAME_WORDS = 7;

export class Descent {
  readonly stack = new Arena();
  readonly log: MoveLog;
  result = Infinity;
  witness = 0;
  logsMoves = false;
  private readonly children = new Ranking();
  private first = 0;
  private carriage = 0;
  private top = NONE;

  constructor(
    private readonly parts: Parts,
    private readonly table: TranspositionTable,
  ) {
    this.log = new MoveLog(parts.spots);
  }

  begin(first: number, lower: number, limit: number): void {
    const { stack, children } = this;
    const { moves, ceiling, forwardCheck, road } = this.parts;
    moves.abandon();
    children.base = children.end = 0;
    stack.grow((stack.used = tailWords(0)), 0);
    beginEmpty(stack.words, 0, road.soonestArrivals[first]);
    stack.ints[HASH] = shapeHash(stack.words, stack.ints, 0, first);
    this.first = first;
    this.carriage = first - 1;
    this.top = NONE;
    ceiling.set(limit);
    forwardCheck.isHasty = false;
    children.push(lower, 0, 0);
  }

  run(reserve: number): number {
    const { stack, children } = this;
    const { budget, moves, ceiling } = this.parts;
    while (budget.left > reserve) {
      if (moves.hasMore) {
        if (!moves.next(stack, stack.ints[2 * this.top + TAIL])) continue;
      } else if (children.size > 0 && !ceiling.cuts(children.leastBound)) {
        if (!stack.makeRoom(FRAME_WORDS)) return Status.tooManyTails;
        if (!this.enterLeast()) continue;
      } else if (this.top === NONE) {
        return Status.done;
      } else if (
        stack.ints[2 * this.top + LISTING] === Listing.brokenOff &&
        stack.words[this.top + BEST] > stack.words[this.top + FRAME_LOWER]
      ) {
        stack.ints[2 * this.top + LISTING] = Listing.whole;
        children.end = children.base;
        if (!moves.begin(stack, stack.ints[2 * this.top + TAIL], this.carriage)) continue;
      } else {
        if (this.logsMoves && this.log.isFull) return Status.tooMuchHistory;
        this.leave();
        continue;
      }
      if (!this.offer()) return Status.tooManyTails;
    }
    return Status.paused;
  }

  private enterLeast(): boolean {
    const { stack, children, table } = this;
    const { words, ints } = stack;
    const { budget, ceiling, moves } = this.parts;
    budget.left--;
    let lower = children.leastBound;
    let best = TOO_LATE;
    let witness = 0;
    const tail = children.pop();
    const entry = table.find(stack, tail, this.carriage + 1);
    if (entry !== NO_ENTRY) {
      lower = later(lower, sooner(words[tail + READY] + table.ring.words[entry + LOWER], TOO_LATE));
      best = sooner(words[tail + READY] + table.ring.words[entry + UPPER], TOO_LATE);
      witness = table.ring.ints[2 * entry + WITNESS];
    }
    if (lower > ceiling.limit || lower >= best) {
      this.report(tail, lower, witness);
      return false;
    }
    const frame = stack.used;
    words[frame + FRAME_LOWER] = lower;
    words[frame + BEST] = best;
    words[frame + PARENT_LIMIT] = ceiling.limit;
    words[frame + PARENT_CUT] = ceiling.lowestCut;
    ints[2 * frame + PARENT] = this.top;
    ints[2 * frame + PARENT_RANKS] = children.base;
    ints[2 * frame + TAIL] = tail;
    ints[2 * frame + BEST_CHILD] = NONE;
    ints[2 * frame + LISTING] = Listing.eager;
    ints[2 * frame + FRAME_WITNESS] = witness;
    this.top = frame;
    stack.used += FRAME_WORDS;
    children.base = children.end;
    ceiling.set(sooner(ceiling.limit, best - 1));
    table.noteDepth(++this.carriage - this.first + 1);
    return moves.begin(stack, tail, this.carriage);
  }

  private offer(): boolean {
    const { stack, table, children, top: frame } = this;
    const { moves, ceiling, road } = this.parts;
    const tail = stack.ints[2 * frame + TAIL];
    const count = stack.ints[2 * tail + COUNT] + 1;
    if (!stack.makeRoom(tailWords(count) + moveWords(count))) return false;
    const { words, ints, used: child } = stack;
    const next = this.carriage + 1;
    if (!moves.extend(stack, tail, stack, child)) return true;

    let lower = later(words[frame + FRAME_LOWER], moves.bound);
    let upper = words[child + GUARD];
    let witness = 0;
    if (next < road.carriageCount) {
      ints[2 * child + HASH] = shapeHash(words, ints, child, next);
      const entry = table.find(stack, child, next);
      upper = Infinity;
      if (entry !== NO_ENTRY) {
        lower = later(lower, words[child + READY] + table.ring.words[entry + LOWER]);
        if (ceiling.cuts(lower)) return true;
        upper = words[child + READY] + table.ring.words[entry + UPPER];
        witness = table.ring.ints[2 * entry + WITNESS];
      }
    }
    if (this.logsMoves) moves.record(stack, child);
    stack.used += tailWords(ints[2 * child + COUNT]) + moveWords(moves.passed);
    if (upper < words[frame + BEST]) this.improve(child, upper, witness);
    if (lower >= upper) return true;
    children.push(lower, words[child + READY], child);
    const isEager = ints[2 * frame + LISTING] === Listing.eager;
    if (isEager && children.size > 1 && children.leastBound === words[frame + FRAME_LOWER] && moves.hasMore) {
      ints[2 * frame + LISTING] = Listing.brokenOff;
      moves.abandon();
    }
    return true;
  }

  private leave(): void {
    const { stack, table, children, top: frame } = this;
    const { words, ints } = stack;
    const { ceiling } = this.parts;
    const tail = ints[2 * frame + TAIL];
    const best = words[frame + BEST];
    const bestChild = ints[2 * frame + BEST_CHILD];
    const lower = later(words[frame + FRAME_LOWER], sooner(ceiling.lowestCut, best));
    let witness = ints[2 * frame + FRAME_WITNESS];
    if (this.logsMoves && bestChild !== NONE) witness = this.log.add(stack, bestChild, witness);
    const entry = table.open(stack, tail, this.carriage--);
    if (entry !== NO_ENTRY) {
      table.ring.words[entry + LOWER] = lower - words[tail + READY];
      table.ring.words[entry + UPPER] = best < TOO_LATE ? best - words[tail + READY] : Infinity;
      table.ring.ints[2 * entry + WITNESS] = witness;
    }
    ceiling.limit = words[frame + PARENT_LIMIT];
    ceiling.lowestCut = words[frame + PARENT_CUT];
    children.end = children.base;
    children.base = ints[2 * frame + PARENT_RANKS];
    stack.used = frame;
    this.top = ints[2 * frame + PARENT];
    this.report(tail, lower, witness);
  }

  private report(child: number, result: number, witness: number): void {
    if (this.top === NONE) {
      this.result = result;
      this.witness = witness;
    } else if (!this.parts.ceiling.cuts(result)) this.improve(child, result, witness);
  }

  private improve(child: number, end: number, witness: number): void {
    const { words, ints } = this.stack;
    const { ceiling, moves } = this.parts;
    words[this.top + BEST] = end;
    ints[2 * this.top + BEST_CHILD] = child;
    ints[2 * this.top + FRAME_WITNESS] = witness;
    ceiling.limit = sooner(ceiling.limit, end - 1);
    if (end <= words[this.top + FRAME_LOWER]) moves.abandon();
  }
}
