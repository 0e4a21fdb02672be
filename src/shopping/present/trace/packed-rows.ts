const BLOCK_ROWS = 4096;

/** A block's values in one column. Each is kept less the least, in the narrowest array that holds them all. */
export class PackedColumn {
  readonly least: number;
  readonly most: number;
  readonly sum: number;
  readonly offsets: Uint8Array | Uint16Array | Uint32Array | Float64Array;

  /** It overwrites `values`. */
  constructor(values: Float64Array) {
    let least = Infinity;
    let most = 0;
    let sum = 0;
    for (let row = 0; row < values.length; row++) {
      const value = values[row];
      if (value < least) least = value;
      if (value > most) most = value;
      sum += value;
    }
    for (let row = 0; row < values.length; row++) values[row] -= least;
    const Offsets = [Uint8Array, Uint16Array, Uint32Array].find((kind) => most - least < 256 ** kind.BYTES_PER_ELEMENT);
    this.offsets = new (Offsets ?? Float64Array)(values);
    [this.least, this.most, this.sum] = [least, most, sum];
  }

  get length(): number {
    return this.offsets.length;
  }

  at(row: number): number {
    return this.least + this.offsets[row];
  }
}

/** A long list of rows of four whole numbers. It packs them block by block, as neighbouring rows have similar numbers. */
export class PackedRows {
  readonly blocks: PackedColumn[][] = [];
  bytes = 0;
  /** The block that is being filled, column after column. */
  private open: Float64Array;
  private readonly blockRows: number;
  private length = 0;

  /** A program may index thousands of small stores, so a list that will be short gets a short block. */
  constructor(mostRows = Infinity) {
    this.blockRows = Math.min(mostRows, BLOCK_ROWS);
    this.open = new Float64Array(4 * this.blockRows);
  }

  push(first: number, second: number, third: number, fourth: number): void {
    const { open, length, blockRows } = this;
    open[length] = first;
    open[blockRows + length] = second;
    open[2 * blockRows + length] = third;
    open[3 * blockRows + length] = fourth;
    if (++this.length === blockRows) this.endBlock();
  }

  /** Call it after the last row. */
  close(): void {
    if (this.length > 0) this.endBlock();
    this.open = new Float64Array(0);
  }

  private endBlock(): void {
    const starts = [0, 1, 2, 3].map((column) => column * this.blockRows);
    const block = starts.map((start) => new PackedColumn(this.open.subarray(start, start + this.length)));
    for (const { offsets } of block) this.bytes += offsets.byteLength;
    this.blocks.push(block);
    this.length = 0;
  }
}
