import type { ScanKernel } from "../kernels.js";
import type { Numbers } from "../input/numbers.js";
import { checkRoom, forEachItem, planNumber, planObject } from "../plan/fields.js";
import { InputError } from "../support/errors.js";
import { broken, type Breach, type Finding } from "../plan/rules.js";
import type { Task } from "../support/task.js";
import { counted, grouped } from "../support/text.js";
import { Itinerary } from "./itinerary.js";
import type { Checkout, Header, RowSink } from "./model.js";

const FIELDS = ["register", "joins", "pays"];

export function parsePlan(plan: Record<string, unknown>): Itinerary {
  const checkouts = new Itinerary();
  forEachItem(plan, "checkouts", (item, index) => {
    const row: unknown[] | undefined = Array.isArray(item) && item.length === 3 ? item : undefined;
    const fields = row ? {} : planObject(item, () => `payment ${index + 1}`);
    const field = (column: number): number =>
      planNumber(row ? row[column] : fields[FIELDS[column]], () => `"${FIELDS[column]}" of payment ${index + 1}`);
    checkouts.push(field(0), field(1), field(2));
  });
  return checkouts;
}

export function* readPlan(input: Numbers): Task<Itinerary> {
  const checkouts = new Itinerary();
  const watch = input.watchRows?.(3);
  const shortfall = "each row has register, joins and pays";
  try {
    do {
      const row: number[] = [];
      for (const name of FIELDS)
        row.push(input.take() ?? (yield* input.demand(`"${name}" of payment ${checkouts.length + 1}`, shortfall)));
      checkRoom(checkouts.length);
      checkouts.push(row[0], row[1], row[2]);
    } while (input.available > 0 || (yield* input.hasMore()));
    return checkouts;
  } catch (error) {
    const odd = error instanceof InputError && error.code === "TOO_FEW_NUMBERS" && watch?.blame(Infinity);
    throw odd
      ? new InputError(
          "BAD_PLAN",
          `payment ${odd.rowsBefore + 1} has ${counted(odd.count, "number")}, but ${shortfall}`,
          odd.line,
        )
      : error;
  }
}

/** Replays an itinerary against the customers as they stream by. It follows only the registers that the plan names. */
export class ItineraryChecker implements RowSink {
  private readonly freeAt = new Map<number, number>();
  private replayed = 0;
  private lastPayment: number;
  private fault: Breach | undefined;

  constructor(
    private readonly scanner: ScanKernel,
    private readonly header: Header,
    private readonly checkouts: Itinerary,
  ) {
    this.lastPayment = header.start;
    for (const { register } of checkouts.between(0, Infinity)) this.freeAt.set(register, 0);
    if (checkouts.length !== header.payments) {
      const counts = `${counted(checkouts.length, "payment")}, but she must make ${grouped(header.payments)}`;
      this.fault = broken("PAYMENT_COUNT", `the plan has ${counts}`);
    }
  }

  addRows(from: number, rowCount: number): void {
    const numbers = this.scanner.numbers();
    for (let row = from; row < from + 3 * rowCount && this.replayBefore(numbers[row]); row += 3) {
      const freeAt = this.freeAt.get(numbers[row + 2]);
      if (freeAt !== undefined) this.freeAt.set(numbers[row + 2], Math.max(freeAt, numbers[row]) + numbers[row + 1]);
    }
  }

  finish(): Finding {
    this.replayBefore(Infinity);
    return this.fault ?? { legal: true, time: this.lastPayment - this.header.start };
  }

  /** Replays the checkouts that she joins before `time`. Returns whether any are left. */
  private replayBefore(time: number): boolean {
    for (; !this.fault && this.replayed < this.checkouts.length; this.replayed++) {
      const checkout = this.checkouts.at(this.replayed);
      if (checkout.joins >= time) return true;
      this.fault = this.findFault(checkout, `payment ${this.replayed + 1}`);
      if (this.fault) this.fault.at = { index: this.replayed };
      this.lastPayment = checkout.pays;
    }
    return false;
  }

  private findFault({ register, joins, pays }: Checkout, payment: string): Breach | undefined {
    const { registerCount, browseTime } = this.header;
    if (register < 1 || register > registerCount) {
      return broken(
        "NO_SUCH_REGISTER",
        `${payment} is at register ${register}, but they are numbered 1 to ${registerCount}`,
      );
    }
    if (joins - this.lastPayment < browseTime) {
      const browsing = `she browses from ${this.lastPayment} until ${BigInt(this.lastPayment) + BigInt(browseTime)}`;
      return broken("JOINS_TOO_SOON", `for ${payment} she joins at ${joins}, but ${browsing}`);
    }
    const turn = Math.max(joins, this.freeAt.get(register) ?? 0);
    if (pays === turn) return undefined;
    const when = turn > Number.MAX_SAFE_INTEGER ? "after 2^53 − 1" : `at ${turn}`;
    const queue = `joining register ${register} at ${joins}, her turn comes ${when}`;
    return broken(pays < turn ? "PAYS_TOO_SOON" : "PAYS_TOO_LATE", `${payment} is made at ${pays}, but ${queue}`);
  }
}
