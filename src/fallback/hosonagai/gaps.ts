import { MOST_BRANCH_CARRIAGES } from "../../kernels.js";
import { Arena } from "./arena.js";
import type { Parts } from "./parts.js";

export class Gaps {
  readonly stack = new Arena();
  end = 0;
  isClosed = false;
  closedFrom = 0;
  closedTo = 0;
  private first = 0;
  private rowWords = 0;
  private matrix = 0;
  private readonly meetings = new Int32Array(MOST_BRANCH_CARRIAGES + 1);
  private readonly unrounded = new Int32Array(MOST_BRANCH_CARRIAGES + 1);

  constructor(private readonly parts: Parts) {}

  begin(first: number): void {
    const { meetings, stack } = this;
    const end = (this.end = this.parts.road.carriageCount - first);
    this.first = first;
    this.rowWords = (end + 2) & ~1;
    stack.grow(this.matrixWords, 0);
    meetings.fill(0);
    this.setTop(this.matrixWords);
    for (let from = 0; from <= end; from++) {
      for (let to = 0; to <= end; to++) {
        stack.words[this.row(from) + to] = from <= to ? to - from : -Infinity;
        const [slow, fast] = [Math.min(from, to), Math.max(from, to)];
        if (fast < end && this.gain(slow, fast) > 0) meetings[from] |= 1 << to;
      }
    }
    this.unrounded.set(meetings);
    this.parts.budget.left -= 1 + (this.matrixWords >> 3);
  }

  push(): boolean {
    const { stack, matrixWords } = this;
    if (!stack.makeRoom(matrixWords)) return false;
    this.setTop(stack.used + matrixWords);
    stack.words.copyWithin(this.matrix, this.matrix - matrixWords, this.matrix);
    this.parts.budget.left -= 1 + (matrixWords >> 7);
    return true;
  }

  pop(): void {
    this.setTop(this.stack.used - this.matrixWords);
    for (let row = 0; row < this.end; row++) this.unrounded[row] = 0;
  }

  least(from: number, to: number): number {
    return this.stack.words[this.row(from) + to];
  }

  gain(slow: number, fast: number): number {
    const { paces } = this.parts.road;
    return paces[this.first + slow] - paces[this.first + fast];
  }

  addFact(from: number, to: number, least: number): void {
    if (this.isClosed || least <= this.least(from, to)) return;
    if (least + this.least(to, from) > 0) {
      this.isClosed = true;
      return;
    }
    const { words } = this.stack;
    const { end, rowWords, unrounded, meetings } = this;
    const onward = this.row(to);
    let raised = 0;
    for (let row = 0, at = this.matrix; row <= end; row++, at += rowWords) {
      const through = words[at + from] + least;
      if (through <= words[at + to]) continue;
      let risen = 0;
      for (let column = 0; column <= end; column++) {
        const implied = through + words[onward + column];
        if (implied <= words[at + column]) continue;
        words[at + column] = implied;
        risen |= 1 << column;
      }
      unrounded[row] |= risen & meetings[row];
      raised++;
    }
    this.parts.budget.left -= 1 + (((raised + 2) * rowWords) >> 5);
  }

  round(): boolean {
    const { unrounded } = this;
    const { budget } = this.parts;
    const before = budget.left;
    for (let from = 0; from < this.end; from++) {
      for (let others = unrounded[from]; others !== 0; others &= others - 1) {
        const to = 31 - Math.clz32(others & -others);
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

  gapAt(gain: number, spot: number): number {
    return this.parts.spots.pin(gain * this.parts.road.distance, gain, spot);
  }

  firstSpotFrom(gain: number, gap: number): number {
    return this.parts.spots.firstFrom(gain * this.parts.road.distance, gain, gap);
  }

  private rounded(from: number, to: number): number {
    const least = this.least(from, to);
    const gain = from < to ? this.gain(from, to) : this.gain(to, from);
    if (Math.abs(least) >= gain * this.parts.road.distance) return least;
    if (from < to) return this.gapAt(gain, this.firstSpotFrom(gain, least));
    const spot = this.firstSpotFrom(gain, 1 - least) - 1;
    return spot < 0 ? 0 : -this.gapAt(gain, spot);
  }

  private row(from: number): number {
    return this.matrix + from * this.rowWords;
  }

  private get matrixWords(): number {
    return (this.end + 1) * this.rowWords;
  }

  private setTop(used: number): void {
    this.stack.used = used;
    this.matrix = used - this.matrixWords;
    this.isClosed = false;
    this.closedFrom = this.closedTo = 0;
  }
}
