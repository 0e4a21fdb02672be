import { counted, table } from "../../support/text.js";
import { TABLE, type Checkout, type Trip } from "../model.js";

/** Some payments of a trip that ends at `end`, or all of them. The first is payment `first`, counted from 0. */
export interface Payments {
  end: number;
  first: number;
  checkouts: readonly Checkout[];
  /** By their place in `checkouts`. */
  ties: ReadonlyMap<number, number>;
}

export function* explain(
  { start, browseTime, payments }: Trip,
  { end, first, checkouts, ties }: Payments,
): Generator<string, void> {
  if (payments === 0) {
    yield `She enters at ${start} and has nothing to pay.`;
    return;
  }
  const waited = end - start - payments * browseTime;
  const highestRegister = checkouts.reduce((highest, { register }) => Math.max(highest, register), 0);
  yield `She enters at ${start} and makes ${counted(payments, "payment")}, browsing for ${browseTime} before each.`;
  yield `She waits for ${waited} in all, and is done at ${end}.`;
  if (checkouts.length === 0) return;
  yield "";
  yield* table(
    TABLE.names,
    [first + checkouts.length, highestRegister, end, waited, end],
    checkouts.length,
    (index) => {
      const { register, joins, pays } = checkouts[index];
      return [first + index + 1, register, joins, pays - joins, pays];
    },
  );
  if (ties.size > 0) yield "";
  for (const [index, register] of ties) yield tieInWords(first + index + 1, register, checkouts[index].joins);
}

export function tieInWords(payment: number, register: number, joins: number): string {
  const tie = `a customer joins register ${register} at ${joins} too, and goes first`;
  return `Payment ${payment} would be sooner but for the tie rule: ${tie}.`;
}
