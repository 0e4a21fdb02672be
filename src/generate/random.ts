/** The sfc32 generator. Its steps are all integer, so a seed gives the same numbers in every runtime. */
export class Random {
  private readonly state = new Int32Array(4);

  constructor(seed: number) {
    this.state.set([0x9e3779b9, seed | 0, Math.floor(seed / 2 ** 32), 1]);
    for (let warmUp = 0; warmUp < 16; warmUp++) this.next();
  }

  /** A whole number from `least` to `most`, both included. */
  between(least: number, most: number): number {
    const span = most - least + 1;
    const fraction = span <= 2 ** 20 ? this.next() / 2 ** 32 : (this.next() * 2 ** 21 + (this.next() >>> 11)) / 2 ** 53;
    return least + Math.floor(fraction * span);
  }

  /** So many different numbers from `least` to `most`, in no order. */
  distinct(count: number, least: number, most: number): number[] {
    const chosen = new Set<number>();
    while (chosen.size < count) chosen.add(this.between(least, most));
    return [...chosen];
  }

  /** Shuffles in place. */
  shuffled<Item>(items: Item[]): Item[] {
    for (let last = items.length - 1; last > 0; last--) {
      const other = this.between(0, last);
      [items[last], items[other]] = [items[other], items[last]];
    }
    return items;
  }

  private next(): number {
    const { state } = this;
    const result = (state[0] + state[1] + state[3]++) | 0;
    state[0] = state[1] ^ (state[1] >>> 9);
    state[1] = state[2] + (state[2] << 3);
    state[2] = ((state[2] << 21) | (state[2] >>> 11)) + result;
    return result >>> 0;
  }
}
