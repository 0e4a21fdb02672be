import type { ColumnNames } from "../../input/heading/rows.js";
import type { Job } from "../../problem.js";
import type { Task } from "../../support/task.js";
import { counted } from "../../support/text.js";
import { JUDGE } from "../limits.js";
import type { RowSink, StoreHeader } from "../model.js";
import { JudgeRules } from "./judge-rules.js";
import { moveColumns, placesOf, USUAL_ORDER } from "./names.js";

const FIELD_NAMES = ["arrival", "service time", "register"];

/**
 * Checks every row and passes it on. Rows are checked in bulk; one that is turned down,
 * or that lies across two batches, is read by itself, so that it can be named.
 */
export class RowReader {
  done = 0;
  private lastArrival = 0;
  private readonly order: readonly number[] | undefined;
  private readonly judgeRules: JudgeRules | undefined;

  constructor(
    private readonly job: Job,
    private readonly header: StoreHeader,
    names: ColumnNames | undefined,
  ) {
    this.order = !names || names.isUsual ? undefined : placesOf(names.order);
    this.judgeRules = job.options.strict ? new JudgeRules(header) : undefined;
  }

  /** Returns whether the rows have ended, which they have unless it `pauses`. */
  *read(sinks: readonly RowSink[], pauses?: () => boolean): Task<boolean> {
    const { input, kernels } = this.job;
    const { customerCount } = this.header;
    const addPacked = sinks.length === 1 && !this.order && !this.judgeRules ? sinks[0].addPackedRows : undefined;
    while (this.done < customerCount) {
      if (pauses?.()) return false;
      if (input.available === 0 && !(yield* input.hasMore(addPacked !== undefined)) && customerCount === Infinity)
        break;
      if (addPacked && input.isPacked) {
        this.takePacked(addPacked);
        if (sinks[0].afterRows) yield* sinks[0].afterRows();
        continue;
      }
      let from = input.at;
      let count = this.takeInBulk();
      if (count === 0) [from, count] = [yield* this.placeOne(), 1];
      this.done += count;
      this.lastArrival = kernels.scanner.numbers()[from + 3 * (count - 1)];
      for (const sink of sinks) sink.addRows(from, count);
      for (const { afterRows } of sinks) if (afterRows) yield* afterRows();
      if (input.available === 0) input.refuseRemark(3, `the row of customer ${this.done}`);
    }
    return true;
  }

  private get wholeRows(): number {
    return Math.min(Math.floor(this.job.input.available / 3), this.header.customerCount - this.done);
  }

  /** Hands over a new batch without widening its numbers, and then widens any that are left. */
  private takePacked(add: NonNullable<RowSink["addPackedRows"]>): void {
    const { input, kernels } = this.job;
    const good = add(this.wholeRows, this.lastArrival);
    if (good > 0) this.lastArrival = kernels.scanner.packedNumber?.(3 * (good - 1)) ?? 0;
    this.done += good;
    input.at += 3 * good;
    input.unpack();
  }

  /** Takes the good rows that come next in the batch, and leaves them there in the usual order. Returns their count. */
  private takeInBulk(): number {
    const { job, header, order, judgeRules } = this;
    const { input, kernels } = job;
    const from = input.at;
    const whole = this.wholeRows;
    if (order) moveColumns(kernels.scanner.numbers(), from, whole, order);
    let good = kernels.rows.countGoodRows(from, whole, header.registerCount, this.lastArrival);
    if (judgeRules) good = judgeRules.admitRows(kernels.scanner.numbers(), from, good);
    input.at += 3 * good;
    if (order)
      moveColumns(
        kernels.scanner.numbers(),
        input.at,
        whole - good,
        USUAL_ORDER.map((field) => order.indexOf(field)),
      );
    return good;
  }

  /** Reads the next row, and returns where it has put that in the scanner's memory. */
  private *placeOne(): Task<number> {
    const { input, kernels } = this.job;
    const row = [0, 0, 0];
    for (const [column, field] of (this.order ?? USUAL_ORDER).entries()) {
      row[field] = input.take() ?? (yield* this.demand(field, column));
      this.check(field, row[field]);
    }
    const [arrival, serviceTime, register] = row;
    const from = kernels.rows.placeRow(arrival, serviceTime, register);
    if (!this.judgeRules || this.judgeRules.admitRows(kernels.scanner.numbers(), from, 1) > 0) return from;
    const clash = `customer ${this.judgeRules.rival} also joins it at ${arrival}, which the judge does not allow`;
    throw input.refuse("REPEATED", `${this.nameOf(2)} is ${register}, but ${clash}`);
  }

  private check(field: number, value: number): void {
    const { input } = this.job;
    const { registerCount } = this.header;
    if (field === 0 && value < this.lastArrival) {
      const order = `customer ${this.done} arrives at ${this.lastArrival}, and arrivals must not decrease`;
      throw input.refuse("OUT_OF_ORDER", `${this.nameOf(field)} is ${value}, but ${order}`);
    }
    if (field === 2 && (value < 1 || value > registerCount)) {
      const range = value < 1 ? "registers are numbered from 1" : `the store has ${counted(registerCount, "register")}`;
      throw input.refuse("OUT_OF_RANGE", `${this.nameOf(field)} is ${value}, but ${range}`);
    }
    if (field < 2 && this.judgeRules)
      input.checkJudgeBounds(this.nameOf(field), value, [JUDGE.moment, JUDGE.positive][field]);
  }

  private nameOf(field: number): string {
    return `${FIELD_NAMES[field]} of customer ${this.done + 1}`;
  }

  private demand(field: number, column: number): Task<number> {
    return this.job.input.demand(this.nameOf(field), () => {
      const found = counted(this.done, "whole row") + (column > 0 ? ` and ${counted(column, "number")}` : "");
      return `the header promises ${counted(this.header.customerCount, "customer")}, but the input has ${found}`;
    });
  }
}
