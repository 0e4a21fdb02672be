import type { ExactText } from "../../judge/exact-text.js";
import { JUDGE } from "../limits.js";
import { linesOf, type RowStore } from "../model.js";

export function write(store: RowStore): string {
  return linesOf(store)
    .map((line) => `${line.join(" ")}\n`)
    .join("");
}

/** Keeps to the statement, in which the start time and the arrivals are at least 1. */
export function validate(text: ExactText): void {
  const registerCount = text.number("number of registers", JUDGE.registers);
  const customerCount = text.number("number of customers", JUDGE.customers);
  for (const field of ["number of payments", "browsing time", "start time"]) text.number(field, JUDGE.positive);
  text.endLine();

  let lastArrival = 0;
  // Who has joined each register at that time.
  const joined = new Map<number, number>();
  for (let customer = 1; customer <= customerCount; customer++) {
    const arrival = text.number(`arrival of customer ${customer}`, JUDGE.positive);
    if (arrival < lastArrival)
      throw text.refuse(`is ${arrival}, but the one before is ${lastArrival}, and arrivals must not decrease`);
    if (arrival > lastArrival) joined.clear();
    lastArrival = arrival;
    text.number(`service time of customer ${customer}`, JUDGE.positive);
    const register = text.number(`register of customer ${customer}`, [1, registerCount], ", the number of registers");
    const other = joined.get(register);
    if (other) throw text.refuse(`is ${register}, but customer ${other} also joins it at ${arrival}`);
    joined.set(register, customer);
    text.endLine();
  }
}
