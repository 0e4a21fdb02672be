import type { ScanKernel } from "../engine/kernels.js";
import { planList, planNumber, planObject } from "../input/plan-fields.js";
import { broken, type BrokenRule, type Finding } from "../support/rules.js";
import { counted } from "../support/text.js";
import type { Checkout, Header, RowSink } from "./model.js";

export function parsePlan(plan: Record<string, unknown>): Checkout[] {
  return planList(plan, "checkouts").map((item, index) => {
    const checkout = planObject(item, `checkout ${index + 1}`);
    const field = (name: string): number => planNumber(checkout[name], () => `"${name}" of checkout ${index + 1}`);
    return { register: field("register"), joins: field("joins"), pays: field("pays") };
  });
}

/** Replays an itinerary against the customers as they stream by. It follows only the registers that the plan names. */
export class ItineraryChecker implements RowSink {
  private readonly freeAt = new Map<number, number>();
  private replayed = 0;
  private lastPayment: number;
  private fault: BrokenRule | undefined;

  constructor(
    private readonly scanner: ScanKernel,
    private readonly header: Header,
    private readonly checkouts: readonly Checkout[],
  ) {
    this.lastPayment = header.start;
    for (const { register } of checkouts) this.freeAt.set(register, 0);
    if (checkouts.length !== header.payments) {
      const counts = `${counted(checkouts.length, "checkout")}, but she must make ${counted(header.payments, "payment")}`;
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
      const checkout = this.checkouts[this.replayed];
      if (checkout.joins >= time) return true;
      this.fault = this.findFault(checkout, `payment ${this.replayed + 1}`);
      this.lastPayment = checkout.pays;
    }
    return false;
  }

  private findFault({ register, joins, pays }: Checkout, payment: string): BrokenRule | undefined {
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
