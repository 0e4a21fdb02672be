// Only one line of an input can be wider than this, and then no other fills its columns.
const MOST_COLUMNS = 4096;

export interface EmptyCell {
  line: number;
  /** Counted from 1. */
  column: number;
}

/** Finds an empty cell before a number, in a column that another line fills. Skipping it would shift all that follows. */
export class Columns {
  private column = 0;
  /** The first column of this line that has not been looked at. */
  private unseen = 0;
  private readonly isFilled: boolean[] = [];
  private readonly firstHoles: (number | undefined)[] = [];

  endLine(): void {
    this.column = this.unseen = 0;
  }

  endCell(): void {
    this.column++;
  }

  fill(line: number): EmptyCell | undefined {
    const { column } = this;
    for (; this.unseen < column && this.unseen < MOST_COLUMNS; this.unseen++) {
      if (this.isFilled[this.unseen]) return { line, column: this.unseen + 1 };
      this.firstHoles[this.unseen] ??= line;
    }
    this.unseen = column + 1;
    if (column >= MOST_COLUMNS) return undefined;
    this.isFilled[column] = true;
    const holeLine = this.firstHoles[column];
    return holeLine === undefined ? undefined : { line: holeLine, column: column + 1 };
  }
}
