import { roundStep } from "./stretch.js";

const BINS = 256;

/** Amounts by time from `from` on. If no end is given, its bins double in width whenever they run out. */
export class Histogram {
  readonly bins = new Float64Array(BINS);
  width: number;

  constructor(
    readonly from: number,
    private readonly to = Infinity,
  ) {
    this.width = to < Infinity ? roundStep((to - from) / (BINS - 1)) : 1;
  }

  count(time: number): void {
    if (time >= this.from && time <= this.to) this.bins[this.binOf(time)]++;
  }

  /** Adds an amount that is spread over a span, if one bin holds all of that. Returns whether it did. */
  addToOneBin(start: number, end: number, amount: number): boolean {
    if (start < this.from || end > this.to || this.binOf(end) !== this.binOf(start)) return false;
    this.bins[this.binOf(end)] += amount;
    return true;
  }

  /** Adds to each bin the time that it shares with a span. */
  cover(start: number, end: number): void {
    const [first, last] = [Math.max(start, this.from) - this.from, Math.min(end, this.to) - this.from];
    if (first >= last) return;
    for (let bin = this.binOf(this.from + last); bin >= 0 && (bin + 1) * this.width > first; bin--) {
      this.bins[bin] += Math.min(last, (bin + 1) * this.width) - Math.max(first, bin * this.width);
    }
  }

  private binOf(time: number): number {
    const { bins } = this;
    for (; time - this.from >= BINS * this.width; this.width *= 2) {
      for (let bin = 0; bin < BINS; bin++) bins[bin] = bin < BINS / 2 ? bins[2 * bin] + bins[2 * bin + 1] : 0;
    }
    return Math.floor((time - this.from) / this.width);
  }
}
