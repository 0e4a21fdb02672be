import { counted, grouped, table } from "../../support/text.js";
import type { Checkout, Store, Trip } from "../model.js";
import { tieInWords } from "./explain.js";
import { Ties } from "./trace/ties.js";

export const MOST_PAYMENTS = 25;
const MOST_COLUMNS = 8;

/** The registers that she chooses, and then the first of the others, for as many as there is room. */
function columnsOf({ registerCount }: Store, checkouts: readonly Checkout[]): number[] {
  const chosen = checkouts.map(({ register }) => register);
  const lowest = Array.from({ length: Math.min(registerCount, MOST_COLUMNS) }, (_, index) => index + 1);
  return [...new Set([...chosen, ...lowest])].slice(0, MOST_COLUMNS).sort((a, b) => a - b);
}

/** For each payment, when each of these registers would have served her. */
function turnsAt(columns: readonly number[], store: Store, checkouts: readonly Checkout[], ties: Ties): number[][] {
  const { arrivals, serviceTimes, registers } = store;
  const freeAt = new Map<number, number>();
  const turn = (register: number, joins: number): number => Math.max(joins, freeAt.get(register) ?? 0);
  let joined = 0;
  return checkouts.map(({ register, joins, pays }) => {
    for (; joined < arrivals.length && arrivals[joined] <= joins; joined++) {
      const served = turn(registers[joined], arrivals[joined]);
      freeAt.set(registers[joined], served + serviceTimes[joined]);
      ties.addCustomer(registers[joined], arrivals[joined], served);
    }
    ties.addRun(register, joins, pays, 1);
    return columns.map((column) => turn(column, joins));
  });
}

/** Why no trip is faster: the start of the solver's plan, with the time at which each register would have served her. */
export function turnsInWords(store: Store & Trip, answer: number, checkouts: readonly Checkout[]): string[] {
  const { registerCount, browseTime, start } = store;
  if (store.payments === 0) return [`She enters at ${start} and has nothing to pay.`];
  const columns = columnsOf(store, checkouts);
  const ties = new Ties({ ...store, customerCount: store.arrivals.length });
  const turns = turnsAt(columns, store, checkouts, ties);
  const headings = ["payment", "joins", ...columns.map((column) => `register ${column}`), "chooses", "pays"];
  const rows = checkouts.map(({ register, joins, pays }, index) =>
    [index + 1, joins, ...turns[index], register, pays].map((cell) =>
      Number.isSafeInteger(cell) ? String(cell) : "far later",
    ),
  );
  const widest = headings.map((_, column) => rows.map((row) => row[column]).sort((a, b) => b.length - a.length)[0]);
  const notes = [...ties.deciding].map(([index, register]) => tieInWords(index + 1, register, checkouts[index].joins));
  if (registerCount > MOST_COLUMNS)
    notes.push(
      `The table has ${MOST_COLUMNS} of the ${grouped(registerCount)} registers. She takes the soonest of them all.`,
    );
  if (store.payments > MOST_PAYMENTS)
    notes.push(`She goes on in this way for ${counted(store.payments - MOST_PAYMENTS, "more payment")}.`);
  return [
    `Nothing is faster than ${answer}. She enters at ${start}, and browses for ${browseTime} before each payment.`,
    "Joining a queue later never lets her pay sooner, so she joins as soon as she can, where she is served first.",
    `The table shows when each register would serve her. She is done at ${start + answer}, which is ${answer} after she enters.`,
    "",
    ...table(headings, widest, rows.length, (index) => rows[index]),
    ...(notes.length > 0 ? ["", ...notes] : []),
  ];
}
