import { isOutOfMemory } from "../../../engine/engine.js";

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
  /** Infinite once a block has been lost for lack of memory. */
  bytes = 0;
  /** The block that is being filled, column after column. */
  private readonly open = new Float64Array(4 * BLOCK_ROWS);
  private length = 0;

  /** Returns whether the row has filled a block. */
  push(first: number, second: number, third: number, fourth: number): boolean {
    const { open, length } = this;
    open[length] = first;
    open[BLOCK_ROWS + length] = second;
    open[2 * BLOCK_ROWS + length] = third;
    open[3 * BLOCK_ROWS + length] = fourth;
    if (++this.length < BLOCK_ROWS) return false;
    this.endBlock();
    return true;
  }

  /** Call it after the last row. */
  endBlock(): void {
    if (this.length === 0) return;
    try {
      const block = [0, 1, 2, 3].map(
        (column) => new PackedColumn(this.open.subarray(column * BLOCK_ROWS).subarray(0, this.length)),
      );
      for (const { offsets } of block) this.bytes += offsets.byteLength;
      this.blocks.push(block);
    } catch (error) {
      if (!isOutOfMemory(error)) throw error;
      this.bytes = Infinity;
    }
    this.length = 0;
  }
}
