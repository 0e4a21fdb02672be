import { later, sooner, TOO_LATE } from "../times";
import { Arena } from "./arena";
import { ceiling } from "./bounds";
import { budget, Status } from "./budget";
import { forwardCheck } from "./forward";
import { table } from "./table";
import { MoveLog } from "./log";
import { moves } from "./moves";
import { Ranking } from "./ranking";
import { road } from "./road";
import { Tail } from "./tail";

const NONE: i32 = -1;

/** A tail may have thousands of moves. Once there is a choice with one that keeps its bound, the rest wait until that fails. */
enum Listing {
  Eager,
  BrokenOff,
  Whole,
}

/** A tail that is being explored. It lies on the stack before the tails that it leads to, its children. */
@final
@unmanaged
class Frame {
  lower: f64;
  /** The end of the best timetable found from here. */
  best: f64;
  /** The parent's ceiling, to go back to. */
  parentLimit: f64;
  parentCut: f64;
  parent: i32;
  parentRanks: i32;
  tail: i32;
  /** The best timetable is this child's move and then the log's chain from `witness`; with NONE, that chain alone. */
  bestChild: i32;
  witness: i32;
  listing: Listing;
}

const FRAME_WORDS: i32 = <i32>((offsetof<Frame>() + 7) >> 3);

export const searchLog = changetype<MoveLog>(memory.data(offsetof<MoveLog>(), 16));
const children = changetype<Ranking>(memory.data(offsetof<Ranking>(), 16));

/** One depth-first search under a ceiling, lowest bound first. It keeps its own stack, so that it can pause. */
@final
@unmanaged
class Descent extends Arena {
  /** When done: the best end if that is within the ceiling, and otherwise a lower bound above the ceiling. */
  result: f64;
  /** The first move of the timetable that ends at `result`, if moves are logged. */
  witness: i32;
  logsMoves: bool;
  private first: i32;
  private carriage: i32;
  private top: i32;

  /** Starts on the carriages from `first` on, which are known to end no sooner than `lower`. */
  begin(first: i32, lower: f64, limit: f64): void {
    assert(lower <= limit && limit < TOO_LATE);
    moves.abandon();
    children.base = children.end = 0;
    this.words = this.words.reserve(Tail.words(0));
    const root = this.at(0);
    root.beginEmpty(road.soonestArrivals[first]);
    root.hash = root.shapeHash(first);
    this.used = Tail.words(0);
    this.first = first;
    this.carriage = first - 1;
    this.top = NONE;
    ceiling.set(limit);
    forwardCheck.isHasty = false;
    children.push(lower, 0, 0);
  }

  /** Works until it is done or the budget is down to `reserve`. */
  run(reserve: i32): Status {
    while (budget.left > reserve) {
      if (moves.hasMore) {
        if (!moves.next(this.at(this.frame.tail))) continue;
      } else if (children.size > 0 && !ceiling.cuts(children.least.bound)) {
        if (!this.makeRoom(FRAME_WORDS)) return Status.TooManyTails;
        const lower = children.least.bound;
        if (!this.enter(children.pop(), lower)) continue;
      } else if (this.top == NONE) {
        return Status.Done;
      } else if (this.frame.listing == Listing.BrokenOff && this.frame.best > this.frame.lower) {
        this.frame.listing = Listing.Whole;
        children.end = children.base;
        if (!moves.begin(this.at(this.frame.tail), this.carriage)) continue;
      } else {
        if (this.logsMoves && searchLog.isFull) return Status.TooMuchHistory;
        this.leave();
        continue;
      }
      if (!this.offer()) return Status.TooManyTails;
    }
    return Status.Paused;
  }

  @inline
  private get frame(): Frame {
    return changetype<Frame>(this.at(this.top));
  }

  /** Explores a child, unless the table settles it. Returns whether a first move has been found. */
  @inline
  private enter(place: i32, bound: f64): bool {
    budget.left--;
    const tail = this.at(place);
    const entry = table.find(tail, this.carriage + 1);
    const lower = entry ? later(bound, sooner(tail.ready + entry.lower, TOO_LATE)) : bound;
    const best = entry ? sooner(tail.ready + entry.upper, TOO_LATE) : TOO_LATE;
    const witness = entry ? entry.witness : 0;
    if (lower > ceiling.limit || lower >= best) {
      this.report(place, lower, witness);
      return false;
    }
    const frame = changetype<Frame>(this.at(this.used));
    frame.lower = lower;
    frame.best = best;
    frame.parentLimit = ceiling.limit;
    frame.parentCut = ceiling.lowestCut;
    frame.parent = this.top;
    frame.parentRanks = children.base;
    frame.tail = place;
    frame.bestChild = NONE;
    frame.listing = Listing.Eager;
    frame.witness = witness;
    this.top = this.used;
    this.used += FRAME_WORDS;
    children.base = children.end;
    ceiling.set(sooner(ceiling.limit, best - 1));
    table.noteDepth(++this.carriage - this.first + 1);
    return moves.begin(tail, this.carriage);
  }

  /** Makes the move last found a child, unless its bounds rule it out. False if the stack is full. */
  @inline
  private offer(): bool {
    const count = this.at(this.frame.tail).count + 1;
    if (!this.makeRoom(Tail.words(count) + Tail.moveWords(count))) return false;
    const frame = this.frame;
    const place = this.used;
    const child = this.at(place);
    const next = this.carriage + 1;
    if (!moves.extend(this.at(frame.tail), child)) return true;

    let lower = later(frame.lower, moves.bound);
    let upper = child.guard;
    let witness = 0;
    if (next < road.carriageCount) {
      child.hash = child.shapeHash(next);
      const entry = table.find(child, next);
      upper = Infinity;
      if (entry) {
        lower = later(lower, child.ready + entry.lower);
        if (ceiling.cuts(lower)) return true;
        upper = child.ready + entry.upper;
        witness = entry.witness;
      }
    }
    if (this.logsMoves) moves.record(child);
    this.used += Tail.words(child.count) + Tail.moveWords(child.passed);
    if (upper < frame.best) this.improve(frame, place, upper, witness);
    if (lower >= upper) return true;
    children.push(lower, child.ready, place);
    if (frame.listing == Listing.Eager && children.size > 1 && children.least.bound == frame.lower && moves.hasMore) {
      frame.listing = Listing.BrokenOff;
      moves.abandon();
    }
    return true;
  }

  /** Stores what the top frame has shown, and goes back to its parent. */
  @inline
  private leave(): void {
    const frame = this.frame;
    const tail = this.at(frame.tail);
    const lower = later(frame.lower, sooner(ceiling.lowestCut, frame.best));
    let witness = frame.witness;
    if (this.logsMoves && frame.bestChild != NONE) witness = searchLog.add(this.at(frame.bestChild), witness);
    const entry = table.open(tail, this.carriage--);
    if (entry) {
      entry.lower = lower - tail.ready;
      entry.upper = frame.best < TOO_LATE ? frame.best - tail.ready : Infinity;
      entry.witness = witness;
    }
    ceiling.limit = frame.parentLimit;
    ceiling.lowestCut = frame.parentCut;
    children.end = children.base;
    children.base = frame.parentRanks;
    this.used = this.top;
    this.top = frame.parent;
    this.report(frame.tail, lower, witness);
  }

  /** Takes a child's result, which is the end of a timetable if it is within the ceiling. */
  @inline
  private report(child: i32, result: f64, witness: i32): void {
    if (this.top == NONE) {
      this.result = result;
      this.witness = witness;
    } else if (!ceiling.cuts(result)) this.improve(this.frame, child, result, witness);
  }

  private improve(frame: Frame, child: i32, end: f64, witness: i32): void {
    frame.best = end;
    frame.bestChild = child;
    frame.witness = witness;
    ceiling.limit = sooner(ceiling.limit, end - 1);
    if (end <= frame.lower) moves.abandon();
  }
}

export const descent = changetype<Descent>(memory.data(offsetof<Descent>(), 16));
