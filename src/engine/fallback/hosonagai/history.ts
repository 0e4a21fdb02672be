import { NO_INTS, reserveInts } from "../list.js";
import { MOVE, PARENT } from "./tail.js";

export class History {
  historyLength = 0;
  chosenMoves = NO_INTS;
  private entries = NO_INTS;

  clearHistory(): void {
    this.historyLength = 0;
  }

  remember(ints: Int32Array, tail: number, maxLength: number): number {
    const entry = this.historyLength++;
    if (2 * entry === this.entries.length) {
      const entries = new Int32Array(2 * Math.min(8 * entry + 64, maxLength));
      entries.set(this.entries);
      this.entries = entries;
    }
    this.entries[2 * entry] = ints[2 * tail + PARENT];
    this.entries[2 * entry + 1] = ints[2 * tail + MOVE];
    return entry;
  }

  traceBack(ints: Int32Array, best: number, carriageCount: number): void {
    const chosenMoves = (this.chosenMoves = reserveInts(this.chosenMoves, carriageCount));
    chosenMoves[carriageCount - 1] = ints[2 * best + MOVE];
    let entry = ints[2 * best + PARENT];
    for (let carriage = carriageCount - 2; carriage >= 0; carriage--) {
      chosenMoves[carriage] = this.entries[2 * entry + 1];
      entry = this.entries[2 * entry];
    }
  }
}
