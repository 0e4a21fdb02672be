import type { Violation } from "../plan/rules.js";
import type { Checkout } from "./model.js";

/** The checkouts of a plan that is to be checked. There may be millions, which as objects would fill the heap. */
export class Itinerary {
  length = 0;
  /** What is odd about the first line of its text, which would explain why it breaks a rule. */
  oddFirstRow: string | undefined;
  /** The first wait in its table that does not follow from its row. */
  wrongWait: Violation | undefined;
  private numbers = new Float64Array(3 * 16);

  push(register: number, joins: number, pays: number): void {
    const at = 3 * this.length++;
    if (at === this.numbers.length) {
      const longer = new Float64Array(2 * at);
      longer.set(this.numbers);
      this.numbers = longer;
    }
    this.numbers[at] = register;
    this.numbers[at + 1] = joins;
    this.numbers[at + 2] = pays;
  }

  at(index: number): Checkout {
    const { numbers } = this;
    return { register: numbers[3 * index], joins: numbers[3 * index + 1], pays: numbers[3 * index + 2] };
  }

  *between(from: number, to: number): Generator<Checkout, void> {
    for (let index = from; index < Math.min(to, this.length); index++) yield this.at(index);
  }
}
