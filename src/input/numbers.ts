import type { ScanKernel } from "../kernels.js";
import { advise, InputError, LimitError, type InputCode, type LimitCode } from "../support/errors.js";
import type { Task } from "../support/task.js";
import { quote } from "../support/text.js";
import type { Fault } from "./fault.js";
import type { Heading } from "./heading/heading.js";
import type { ColumnNames } from "./heading/rows.js";
import type { RowWatch } from "./row-watch.js";
import type { Doubt } from "./doubt.js";

/**
 * A sequence of whole numbers, delivered a batch at a time into the scanner's memory.
 * Read one with `input.take() ?? (yield* input.demand(field, …))`, which costs nothing until a batch runs out.
 */
export abstract class Numbers {
  /** Index of the next number in the scanner's memory. A reader that uses numbers in place moves it on. */
  at = 0;
  /** Whether the batch is 32-bit integers, which only a kernel can read. */
  isPacked = false;
  /** Only text has one. */
  readonly heading?: Heading;
  /** Other ways to read what has come so far. The problem's reader settles them after a case, and takes them out. */
  readonly doubts: Doubt[] = [];
  foundAny = false;
  protected count = 0;
  /** What comes after the batch, if that is not a number. */
  protected fault: Fault | undefined;
  private ended = false;

  constructor(protected readonly scanner: ScanKernel) {}

  get available(): number {
    return this.count - this.at;
  }

  take(): number | undefined {
    return this.at < this.count ? this.scanner.numbers()[this.at++] : undefined;
  }

  /** From the next number on, rows of this width follow. Only text has lines that could be too short or long. */
  watchRows?(width: number, rowCount?: number): RowWatch;

  /** Reads a row of names if one comes next. So many rows follow it. */
  readNames?(rowCount?: number): Task<ColumnNames | undefined>;

  /** How long the source is known to be, at least. */
  get knownBytes(): number {
    return 0;
  }

  /** Whether more of the source can be fetched without waiting for its writer. */
  isReady?(): Task<boolean>;

  /** Whether the next few numbers that have been read are all 0. */
  get seesZeros(): boolean {
    const numbers = this.scanner.numbers();
    return (
      numbers[this.at] === 0 &&
      this.available > 0 &&
      numbers.subarray(this.at, Math.min(this.at + 5, this.count)).every((value) => value === 0)
    );
  }

  /** Whether anything is left, be it a number or not. If it `mayPack`, the caller must see to a batch that `isPacked`. */
  *hasMore(mayPack = false): Task<boolean> {
    if (this.at === this.count && !this.fault && !this.ended) {
      this.count = yield* this.fill(mayPack);
      this.at = 0;
      this.ended = this.count === 0 && !this.fault;
      this.foundAny ||= this.count > 0;
    }
    return this.at < this.count || this.fault !== undefined;
  }

  unpack(): void {
    if (this.isPacked && this.available > 0) this.scanner.unpack?.(this.count);
    this.isPacked = false;
  }

  /** Waits for the number that is `field`. If the input ends first, `shortfall` says what it had promised. */
  *demand(field: string, shortfall: string | (() => string)): Task<number> {
    yield* this.hasMore();
    const value = this.take();
    if (value !== undefined) return value;
    if (this.fault) throw this.fault.toError(field);
    if (!this.foundAny)
      throw this.heading?.titles.toError() ?? new InputError("EMPTY_INPUT", "the input is empty: it has no numbers", 1);
    throw this.refuse(
      "TOO_FEW_NUMBERS",
      `the input ends before the ${field}: ${typeof shortfall === "string" ? shortfall : shortfall()}`,
    );
  }

  *expectEnd(): Task<void> {
    if (!(yield* this.hasMore())) return;
    const value = this.take();
    const fault = value === undefined ? this.fault : undefined;
    if (fault && fault.found === undefined) throw fault.toError("what follows the case");
    const detail = `${String(fault?.found ?? value)} is left over after the end of the case`;
    const error = new InputError("TOO_MANY_NUMBERS", detail, fault ? fault.line : this.lastLine());
    throw advise(error, "use --batch for several cases, or remove the expected output if that was pasted too");
  }

  /**
   * Refuses words that come next, if they end the line of a `row` of this width. Otherwise the next row would be blamed.
   * Where rows often `shareLines`, a decimal or a negative number is no remark, but the next row's fault.
   */
  refuseRemark(width: number, row: string, shareLines = false): void {
    const { remark, line } = (this.available === 0 ? this.fault : undefined) ?? {};
    if (remark?.numbersBefore !== width || (shareLines && /^[-+.]*\d[\d.:/]*([\s,;]|$)/.test(remark.text))) return;
    const detail = `${row} ends in ${quote(remark.text)}; remove such remarks, or put # before each`;
    throw new InputError("NOT_A_WHOLE_NUMBER", detail, line);
  }

  /** An error about the number last taken. */
  refuse(code: InputCode, detail: string): InputError {
    return new InputError(code, detail, this.lastLine());
  }

  pastLimit(code: LimitCode, detail: string): LimitError {
    return new LimitError(code, detail, this.lastLine());
  }

  /** Refuses the number last taken if the judge would not give it. */
  checkJudgeBounds(field: string, value: number, [least, most]: readonly [number, number]): void {
    if (value >= least && value <= most) return;
    throw this.refuse("OUTSIDE_JUDGE_BOUNDS", `${field} is ${value}, but the judge allows ${least} to ${most}`);
  }

  /** That of the number last taken. This can be slow. */
  abstract lastLine(): number | undefined;

  /** Delivers the next batch and returns its size, which is 0 only at the end or at a fault. */
  protected abstract fill(mayPack: boolean): Task<number>;
}
