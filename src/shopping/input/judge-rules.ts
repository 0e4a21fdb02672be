import { JUDGE } from "../limits.js";

const GOLDEN_RATIO = 0x9e3779b9;

/** Checks a store's rows, in order, against what only the judge forbids. */
export class JudgeRules {
  private customer = 1;
  private arrival = -1;
  /** The first customer who came at `arrival`. */
  private firstAtArrival = 1;
  /** A hash table of who has joined each register. An entry from before `arrival` counts as free, so it is never cleared. */
  private customers = new Int32Array(16);
  private registers = new Float64Array(16);

  /** Admits the rows before the first that breaks a rule, and returns their count. */
  admitRows(numbers: Float64Array, from: number, rowCount: number): number {
    const [[earliest, latest], [shortest, longest]] = [JUDGE.moment, JUDGE.positive];
    for (let good = 0, row = from; good < rowCount; good++, row += 3) {
      const arrival = numbers[row];
      const serviceTime = numbers[row + 1];
      const isInBounds = arrival >= earliest && arrival <= latest && serviceTime >= shortest && serviceTime <= longest;
      if (!isInBounds || this.admit(arrival, numbers[row + 2]) > 0) return good;
    }
    return rowCount;
  }

  /** Admits the next customer and returns 0, or returns the other customer who joins that register at that time. */
  admit(arrival: number, register: number): number {
    if (arrival !== this.arrival) this.firstAtArrival = this.customer;
    this.arrival = arrival;
    if (8 * (this.customer - this.firstAtArrival) > this.customers.length) this.grow();
    const slot = this.slotOf(register);
    if (this.customers[slot] >= this.firstAtArrival) return this.customers[slot];
    this.customers[slot] = this.customer++;
    this.registers[slot] = register;
    return 0;
  }

  private slotOf(register: number): number {
    const { customers, registers, firstAtArrival } = this;
    const last = customers.length - 1;
    let slot = Math.imul(register ^ (register / 2 ** 32), GOLDEN_RATIO) >>> Math.clz32(last);
    while (customers[slot] >= firstAtArrival && registers[slot] !== register) slot = (slot + 1) & last;
    return slot;
  }

  private grow(): void {
    const { customers, registers } = this;
    this.customers = new Int32Array(4 * customers.length);
    this.registers = new Float64Array(4 * customers.length);
    customers.forEach((customer, old) => {
      if (customer < this.firstAtArrival) return;
      const slot = this.slotOf(registers[old]);
      this.customers[slot] = customer;
      this.registers[slot] = registers[old];
    });
  }
}
