/** The numbers that one scan or one call of the host's reader delivered. */
export interface Batch {
  /** False if more numbers may follow on its last line. */
  endsLine: boolean;
  /** The line of each. This can be slow. */
  lines(): readonly number[];
}

export interface OddRow {
  line: number;
  count: number;
  /** How many whole rows come before it. */
  rowsBefore: number;
}

/**
 * Finds the short or long row that has shifted the numbers after it, where rows otherwise stand one to a line.
 * A batch that ends between two rows has shifted nothing, so it is not looked at.
 */
export class RowWatch {
  /** False once the rows have ended, or their layout has turned out to be free. */
  isOn = true;
  private taken = 0;
  private odd: OddRow | undefined;

  constructor(
    private readonly width: number,
    private readonly rowCount: number,
    private start: number,
    private readonly now: () => [batch: Batch, taken: number],
  ) {}

  /** How many numbers the rows need after the batches that have been left. */
  get numbersLeft(): number {
    return this.width * this.rowCount - this.taken;
  }

  leave(batch: Batch, count: number): void {
    if (!this.isOn || count === 0) return;
    if (!batch.endsLine) this.isOn = count === this.start;
    else if ((this.taken + count - this.start) % this.width !== 0) this.follow(batch.lines(), Infinity);
    else {
      this.taken += count - this.start;
      this.odd = undefined;
    }
    this.start = 0;
  }

  /** The row to blame for a fault that was met on this line. */
  blame(line: number): OddRow | undefined {
    const [batch, taken] = this.now();
    const lines = batch.lines();
    if (!this.isOn || (this.start > 0 && lines[this.start] === lines[this.start - 1])) return undefined;
    this.follow(lines, line);
    const { odd } = this;
    if (!odd || !this.isOn) return undefined;
    // On its own line, only a long row's surplus has been shifted.
    return odd.line < line || (odd.count > this.width && taken - lines.indexOf(line) > this.width) ? odd : undefined;
  }

  private follow(lines: readonly number[], lastLine: number): void {
    const { width } = this;
    for (let at = this.start, end = at; at < lines.length && lines[at] <= lastLine; at = end) {
      while (lines[end] === lines[at]) end++;
      const count = end - at;
      if (count !== width) {
        const isFirst = this.taken % width === 0 && count % width !== 0 && count < 2 * width;
        this.odd = isFirst ? { line: lines[at], count, rowsBefore: this.taken / width } : undefined;
      }
      this.taken += count;
    }
    // Rows of any other shape are a free layout, which need not be followed further.
    if (!this.odd && this.taken % width !== 0) this.isOn = false;
  }
}
