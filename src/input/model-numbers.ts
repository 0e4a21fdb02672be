import { SCAN_CAPACITY, type ScanKernel } from "../kernels.js";
import { InputError } from "../support/errors.js";
import { isList, isWhole } from "../support/options.js";
import type { Task } from "../support/task.js";
import { describe } from "../support/text.js";
import { notWhole, tooLarge } from "./fault.js";
import { Numbers } from "./numbers.js";

/** Columns of one length, which a file would give row by row. */
export type ColumnBlock = readonly ArrayLike<unknown>[];

export function requireObject(model: unknown, name: string): void {
  if (typeof model === "object" && model !== null) return;
  throw new InputError("BAD_MODEL", `the ${name} is ${describe(model)}, but must be an object`);
}

/** Its value is checked with the rest, where the message names it as a file's would. */
export function requireField<Model>(model: Model, key: keyof Model & string): unknown {
  if (model[key] !== undefined) return model[key];
  throw new InputError("BAD_MODEL", `${key} is missing, but must be a whole number`);
}

export function requireList(list: unknown, name: string): ArrayLike<unknown> {
  if (isList(list)) return list;
  throw new InputError("BAD_MODEL", `${name} is ${describe(list)}, but must be an array or a typed array`);
}

/** A caller's arrays in the order of a file, so that one reader checks both and words its errors alike. */
export class ModelNumbers extends Numbers {
  private block = 0;
  private row = 0;

  constructor(
    scanner: ScanKernel,
    private readonly blocks: readonly ColumnBlock[],
  ) {
    super(scanner);
  }

  lastLine(): undefined {
    return undefined;
  }

  protected *fill(): Task<number> {
    if (this.row > 0) yield { stage: "reading", done: this.row, total: this.blocks[this.block][0].length };
    return this.copyRows(this.scanner.numbers());
  }

  private copyRows(numbers: Float64Array): number {
    let count = 0;
    for (; this.block < this.blocks.length; this.block++, this.row = 0) {
      const columns = this.blocks[this.block];
      for (; this.row < columns[0].length; this.row++) {
        if (count + columns.length > SCAN_CAPACITY) return count;
        for (const column of columns) {
          const value = column[this.row];
          if (!isWhole(value)) {
            const isTooLarge = Number.isInteger(value) && (value as number) > 0;
            this.fault = isTooLarge ? tooLarge(describe(value)) : notWhole(describe(value));
            return count;
          }
          // Adding zero turns −0 into 0.
          numbers[count++] = value + 0;
        }
      }
    }
    return count;
  }
}
