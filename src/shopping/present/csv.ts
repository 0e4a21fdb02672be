import type { CsvWriter } from "../../plan/csv-writer.js";
import { exactTime } from "../../support/errors.js";
import type { Task } from "../../support/task.js";
import type { RunSink, Trip } from "../model.js";

/** Writes a row for each payment in the table's stretch, while the trip is played. */
export class PaymentRows implements RunSink {
  private paid = 0;

  constructor(
    private readonly csv: CsvWriter,
    private readonly trip: Trip,
  ) {
    csv.beginCase();
  }

  addRun(register: number, joins: number, pays: number, rounds: number): Task<void> | undefined {
    const { csv, paid } = this;
    exactTime(pays + (rounds - 1) * this.trip.browseTime, "the last payment comes");
    this.paid += rounds;
    if (joins > csv.to) return undefined;
    if (rounds > 1) return this.writeIdleRun(paid, register, joins, rounds);
    if (pays >= csv.from) this.writeRow(paid + 1, register, joins, pays);
    return csv.isFull ? csv.flush() : undefined;
  }

  /** It has no waits, and may have more rounds than any disk could hold. */
  private *writeIdleRun(paid: number, register: number, joins: number, rounds: number): Task<void> {
    const { csv } = this;
    const { browseTime, payments } = this.trip;
    const first = joins >= csv.from ? 0 : Math.ceil((csv.from - joins) / browseTime);
    for (let round = first, time; round < rounds && (time = joins + round * browseTime) <= csv.to; round++) {
      this.writeRow(paid + round + 1, register, time, time);
      if (!csv.isFull) continue;
      yield* csv.flush();
      yield { stage: "solving", done: paid + round + 1, total: payments };
    }
  }

  private writeRow(payment: number, register: number, joins: number, pays: number): void {
    const { csv } = this;
    csv.beginRow();
    csv.cell(payment);
    csv.cell(register);
    csv.cell(joins);
    csv.cell(pays - joins);
    csv.line(pays);
  }
}
