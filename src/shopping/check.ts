import type { ScanKernel } from "../kernels.js";
import { broken, type Violation, type Finding } from "../plan/rules.js";
import { counted, grouped } from "../support/text.js";
import type { Itinerary } from "./itinerary.js";
import type { Checkout, StoreHeader, RowSink } from "./model.js";

/** One register's queue, as far as the customers have been read. */
class Queue {
  private freeAt = 0;
  private lastArrival = -1;
  private freeBeforeLastArrival = 0;

  add(arrival: number, serviceTime: number): void {
    if (arrival > this.lastArrival) this.freeBeforeLastArrival = this.freeAt;
    this.lastArrival = arrival;
    this.freeAt = Math.max(this.freeAt, arrival) + serviceTime;
  }

  turn(joins: number): number {
    return Math.max(joins, this.freeAt);
  }

  /** When her turn would come if she went ahead of those who join at the same moment. */
  turnButForTie(joins: number): number {
    return joins === this.lastArrival ? Math.max(joins, this.freeBeforeLastArrival) : this.turn(joins);
  }
}

/** Replays an itinerary against the customers as they stream by. It follows only the registers that the plan names. */
export class ItineraryChecker implements RowSink {
  /** A plan may name millions of registers, so each has null until its first customer comes. */
  private readonly queues = new Map<number, Queue | null>();
  private replayed = 0;
  private lastPayment: number;
  private fault: Violation | undefined;

  constructor(
    private readonly scanner: Pick<ScanKernel, "numbers">,
    private readonly header: StoreHeader,
    private readonly checkouts: Itinerary,
  ) {
    this.lastPayment = header.start;
    for (const { register } of checkouts.between(0, Infinity)) this.queues.set(register, null);
    if (checkouts.length !== header.payments) {
      const counts = `${counted(checkouts.length, "payment")}, but she must make ${grouped(header.payments)}`;
      this.fault = broken("PAYMENT_COUNT", `the plan has ${counts}`);
    }
  }

  addRows(from: number, rowCount: number): void {
    const numbers = this.scanner.numbers();
    for (let row = from; row < from + 3 * rowCount && this.replayBefore(numbers[row]); row += 3) {
      const register = numbers[row + 2];
      let queue = this.queues.get(register);
      if (queue === null) this.queues.set(register, (queue = new Queue()));
      queue?.add(numbers[row], numbers[row + 1]);
    }
  }

  finish(): Finding {
    this.replayBefore(Infinity);
    const { fault, checkouts } = this;
    if (fault && checkouts.oddFirstRow) fault.message += `; ${checkouts.oddFirstRow}`;
    return fault ?? checkouts.wrongWait ?? { legal: true, time: this.lastPayment - this.header.start };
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

  private findFault({ register, joins, pays }: Checkout, payment: string): Violation | undefined {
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
    const queue = this.queues.get(register) ?? new Queue();
    const turn = queue.turn(joins);
    if (pays === turn) return undefined;
    const when = turn > Number.MAX_SAFE_INTEGER ? "after 2^53 − 1" : `at ${turn}`;
    const message = `${payment} is made at ${pays}, but joining register ${register} at ${joins}, her turn comes ${when}`;
    if (pays > turn) return broken("PAYS_TOO_LATE", message);
    const tie = pays >= queue.turnButForTie(joins) ? ": a customer joins it at the same moment, and goes first" : "";
    return broken("PAYS_TOO_SOON", message + tie);
  }
}
