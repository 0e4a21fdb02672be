import { WIDEST_COLUMN } from "../../kernels.js";

export interface EmptyCell {
  line: number;
  /** Counted from 1. */
  column: number;
}

/**
 * Finds an empty cell before a number, in a column that another line fills. Skipping it would shift all that follows.
 * Only one line of an input can go past the widest column, so all from there on count as one.
 */
export class Columns {
  /** The column of a line's first number, that of its second, and so on. */
  readonly filled: number[] = [];
  private readonly firstLines: number[] = [];

  /** The column of the number that has so many before it on its line. */
  columnOf(numbersBefore: number): number {
    return this.filled[Math.min(numbersBefore, this.filled.length - 1)];
  }

  fill(line: number, column: number, numbersBefore: number): EmptyCell | undefined {
    const found = Math.min(column, WIDEST_COLUMN);
    if (numbersBefore >= this.filled.length && this.filled.at(-1) !== WIDEST_COLUMN) {
      this.filled.push(found);
      this.firstLines.push(line);
    }
    const expected = this.columnOf(numbersBefore);
    if (found > expected) return { line, column: expected + 1 };
    return found < expected ? { line: this.firstLines[numbersBefore], column: found + 1 } : undefined;
  }
}
