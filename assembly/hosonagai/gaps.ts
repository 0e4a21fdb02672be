import { List } from "../list";
import { Arena } from "./arena";
import { budget } from "./budget";
import { road } from "./road";
import { spots } from "./spots";

/** A set of carriages is the bits of a u32. */
export const MOST_BRANCH_CARRIAGES: i32 = 32;

/**
 * All that some facts imply about the departures of the carriages from one on. Here those count from 0, and the end of
 * the timetable counts as one more. A matrix holds, for every two, the least time from the one to the other, so the
 * entry for the way back is minus the greatest. Matrices lie on a stack, and the top one is in use.
 */
@final
@unmanaged
class Gaps extends Arena {
  /** The end's number, which is also how many carriages there are. */
  end: i32;
  /** Whether the facts contradict each other. The matrix then means nothing. */
  isClosed: bool;
  /** The two whose gap could not be rounded, if that is what closed it. Otherwise both are 0. */
  closedFrom: i32;
  closedTo: i32;
  private first: i32;
  private rowWords: i32;
  private matrix: usize;
  /** For each row, the carriages that it could pass or be passed by, and those of them whose gaps may not be legal. */
  private meetings: List<u32>;
  private unrounded: List<u32>;

  /** Begins with the facts that the carriages leave in order, a minute apart at least. */
  begin(first: i32): void {
    const end = (this.end = road.carriageCount - first);
    this.first = first;
    this.rowWords = (end + 2) & ~1;
    this.words = this.words.reserve(this.matrixWords);
    this.meetings = this.meetings.zeroed(MOST_BRANCH_CARRIAGES + 1);
    this.unrounded = this.unrounded.reserve(MOST_BRANCH_CARRIAGES + 1);
    this.setTop(this.matrixWords);
    for (let from = 0; from <= end; from++) {
      for (let to = 0; to < this.rowWords; to++) {
        store<f64>(this.row(from) + 8 * to, from <= to && to <= end ? <f64>(to - from) : -Infinity);
        if (max(from, to) < end && this.gain(min(from, to), max(from, to)) > 0) this.meetings[from] |= 1 << to;
      }
      this.unrounded[from] = this.meetings[from];
    }
    budget.left -= 1 + (this.matrixWords >> 3);
  }

  /** Goes on with a copy, once all gaps are legal. False if the stack is full. */
  push(): bool {
    if (!this.makeRoom(this.matrixWords)) return false;
    this.setTop(this.used + this.matrixWords);
    const bytes = <usize>(8 * this.matrixWords);
    memory.copy(this.matrix, this.matrix - bytes, bytes);
    budget.left -= 1 + (this.matrixWords >> 7);
    return true;
  }

  pop(): void {
    this.setTop(this.used - this.matrixWords);
    this.unrounded.zeroed(this.end);
  }

  @inline
  least(from: i32, to: i32): f64 {
    return load<f64>(this.row(from) + 8 * to);
  }

  /** How many minutes a km the later carriage gains on the earlier. */
  @inline
  gain(slow: i32, fast: i32): f64 {
    return road.paces[this.first + slow] - road.paces[this.first + fast];
  }

  /** Adds the fact that `to` comes at least `least` after `from`, and all that follows from it. O(carriages²). */
  addFact(from: i32, to: i32, least: f64): void {
    if (this.isClosed || least <= this.least(from, to)) return;
    if (least + this.least(to, from) > 0) {
      this.isClosed = true;
      return;
    }
    let raised = 0;
    for (let row = 0; row <= this.end; row++) {
      // Every entry is within the ceiling of 0. A sum that a double would round is further below, and so is never kept.
      const through = this.least(row, from) + least;
      if (through <= this.least(row, to)) continue;
      this.unrounded[row] |= this.raiseRow(this.row(row), through, this.row(to)) & this.meetings[row];
      raised++;
    }
    budget.left -= 1 + (((raised + 2) * this.rowWords) >> 5);
  }

  /** Rounds the bounds that have changed to legal gaps, which may change others. Returns whether there were any. */
  round(): bool {
    const unrounded = this.unrounded;
    const before = budget.left;
    for (let from = 0; from < this.end; from++) {
      for (let others = unrounded[from]; others; others &= others - 1) {
        const to = <i32>ctz(others);
        budget.left--;
        this.addFact(from, to, this.rounded(from, to));
        unrounded[from] &= ~(1 << to);
        if (!this.isClosed) continue;
        this.closedFrom = from;
        this.closedTo = to;
        return true;
      }
    }
    return budget.left < before;
  }

  @inline
  private rounded(from: i32, to: i32): f64 {
    const least = this.least(from, to);
    const gain = this.gain(min(from, to), max(from, to));
    if (abs(least) >= gain * road.distance) return least;
    if (from < to) return gapAt(gain, firstSpotFrom(gain, least));
    const spot = firstSpotFrom(gain, 1 - least) - 1;
    return spot < 0 ? 0 : -gapAt(gain, spot);
  }

  /** Raises a row to `through` plus the row `onward`. Returns a set with every carriage whose entry rose. */
  @inline
  private raiseRow(row: usize, through: f64, onward: usize): u32 {
    let risen: u32 = 0;
    for (let to = 0; to < this.rowWords; to += ASC_FEATURE_SIMD ? 2 : 1) {
      if (ASC_FEATURE_SIMD) {
        const known = v128.load(row + 8 * to);
        const implied = f64x2.add(f64x2.splat(through), v128.load(onward + 8 * to));
        v128.store(row + 8 * to, f64x2.pmax(known, implied));
        risen |= i64x2.bitmask(f64x2.gt(implied, known)) << to;
      } else {
        const implied = through + load<f64>(onward + 8 * to);
        if (implied <= load<f64>(row + 8 * to)) continue;
        store<f64>(row + 8 * to, implied);
        risen |= 1 << to;
      }
    }
    return risen;
  }

  @inline
  private row(from: i32): usize {
    return this.matrix + 8 * <usize>(from * this.rowWords);
  }

  private get matrixWords(): i32 {
    return (this.end + 1) * this.rowWords;
  }

  private setTop(used: i32): void {
    this.used = used;
    this.matrix = changetype<usize>(this.at(used - this.matrixWords));
    this.isClosed = false;
    this.closedFrom = this.closedTo = 0;
  }
}

export const gaps = changetype<Gaps>(memory.data(offsetof<Gaps>(), 16));

/** The gap between two departures at which the carriages meet at this spot. One past the last spot is the goal. */
export function gapAt(gain: f64, spot: i32): f64 {
  return spots.pin(gain * road.distance, gain, spot);
}

/** The first spot whose gap is at least this. */
export function firstSpotFrom(gain: f64, gap: f64): i32 {
  return spots.firstFrom(gain * road.distance, gain, gap);
}
