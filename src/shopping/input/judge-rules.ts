import { JUDGE } from "../limits.js";
import type { StoreHeader } from "../model.js";

const GOLDEN_RATIO = 0x9e3779b9 | 0;
const [EARLIEST, LATEST] = JUDGE.moment;
const [SHORTEST, LONGEST] = JUDGE.positive;

/**
 * Checks a store's rows, in order, against what only the judge forbids. The _crowd_ is the customers who came at the latest
 * arrival so far. A hash table finds them by register, and is never cleared, as a chain ends at any earlier customer.
 */
export class JudgeRules {
  /** If a row was turned down for that reason: the other customer who joins its register at its time. */
  rival = 0;
  private nextCustomer = 1;
  private crowdArrival = -1;
  private firstOfCrowd = 1;
  private readonly lastWithHash: Int32Array;
  /** For each of the crowd, the customer before with the same hash, and the register. */
  private readonly previous: Int32Array;
  private readonly registers: Float64Array;

  constructor({ registerCount, customerCount: promised }: StoreHeader) {
    // A table that has more is refused for that.
    const customerCount = Math.min(promised, JUDGE.customers[1]);
    this.lastWithHash = new Int32Array(2 ** (32 - Math.clz32(Math.min(registerCount, customerCount) | 1)));
    this.previous = new Int32Array(customerCount);
    this.registers = new Float64Array(customerCount);
  }

  /** Admits the rows before the first that breaks a rule, and returns their count. */
  admitRows(numbers: Float64Array, from: number, rowCount: number): number {
    const { lastWithHash, previous, registers, nextCustomer } = this;
    const hashCount = lastWithHash.length;
    let customer = nextCustomer | 0;
    let first = this.firstOfCrowd | 0;
    let crowdArrival = +this.crowdArrival;
    rows: for (let row = from | 0, end = from + 3 * rowCount; row < end; row += 3) {
      const arrival = numbers[row];
      const serviceTime = numbers[row + 1];
      const register = numbers[row + 2];
      if (arrival < EARLIEST || arrival > LATEST || serviceTime < SHORTEST || serviceTime > LONGEST) break;
      if (arrival !== crowdArrival) first = customer;
      crowdArrival = arrival;
      const hash = register < hashCount ? register | 0 : scrambled(register) >>> Math.clz32(hashCount - 1);
      for (let other = lastWithHash[hash]; other >= first; other = previous[other - first]) {
        if (registers[other - first] !== register) continue;
        this.rival = other;
        break rows;
      }
      previous[customer - first] = lastWithHash[hash];
      registers[customer - first] = register;
      lastWithHash[hash] = customer++;
    }
    [this.nextCustomer, this.crowdArrival, this.firstOfCrowd] = [customer, crowdArrival, first];
    return customer - nextCustomer;
  }
}

function scrambled(register: number): number {
  return Math.imul(register ^ (register / 2 ** 32), GOLDEN_RATIO);
}
