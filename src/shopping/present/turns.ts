import { counted, grouped, table } from "../../support/text.js";
import type { Checkout, Store, Trip } from "../model.js";
import { tieInWords } from "./explain.js";

const MOST_PAYMENTS = 25;
const MOST_COLUMNS = 8;

/** When each register is free, as far as the customers have joined. */
class Registers {
  private readonly freeAt = new Map<number, number>();
  private joined = 0;

  constructor(private readonly store: Store) {}

  admitUntil(time: number): void {
    const { arrivals, serviceTimes, registers } = this.store;
    for (; this.joined < arrivals.length && arrivals[this.joined] <= time; this.joined++) {
      const register = registers[this.joined];
      this.freeAt.set(register, this.turn(register, arrivals[this.joined]) + serviceTimes[this.joined]);
    }
  }

  turn(register: number, joins: number): number {
    return Math.max(joins, this.freeAt.get(register) ?? 0);
  }

  /** It stops at a register that is free, so it never looks past the first that nobody has used. */
  soonest(joins: number): { register: number; pays: number } {
    let best = { register: 1, pays: Infinity };
    for (let register = 1; register <= this.store.registerCount && best.pays > joins; register++)
      if (this.turn(register, joins) < best.pays) best = { register, pays: this.turn(register, joins) };
    return best;
  }
}

interface ShownPayment extends Checkout {
  /** When each of the columns' registers would have served her. */
  turns: number[];
  /** The register that would have been sooner but for the tie rule. */
  tie: number | undefined;
}

function firstPayments(store: Store & Trip, columns: readonly number[]): ShownPayment[] {
  const registers = new Registers(store);
  const payments: ShownPayment[] = [];
  while (payments.length < Math.min(store.payments, MOST_PAYMENTS)) {
    const joins = (payments.at(-1)?.pays ?? store.start) + store.browseTime;
    registers.admitUntil(joins - 1);
    const butForTie = registers.soonest(joins);
    registers.admitUntil(joins);
    const { register, pays } = registers.soonest(joins);
    const turns = columns.map((column) => registers.turn(column, joins));
    payments.push({ register, joins, pays, turns, tie: butForTie.pays < pays ? butForTie.register : undefined });
  }
  return payments;
}

/** The registers that she chooses, and then the first of the others, for as many as there is room. */
function columnsOf(store: Store & Trip): number[] {
  const chosen = firstPayments(store, []).map(({ register }) => register);
  const lowest = Array.from({ length: Math.min(store.registerCount, MOST_COLUMNS) }, (_, index) => index + 1);
  return [...new Set([...chosen, ...lowest])].slice(0, MOST_COLUMNS).sort((a, b) => a - b);
}

/** Why no trip is faster: her plan, with the time at which each register would have served her. */
export function turnsInWords(store: Store & Trip, answer: number): string[] {
  const { registerCount, browseTime, start } = store;
  if (store.payments === 0) return [`She enters at ${start} and has nothing to pay.`];
  const columns = columnsOf(store);
  const payments = firstPayments(store, columns);
  const headings = ["payment", "joins", ...columns.map((column) => `register ${column}`), "chooses", "pays"];
  const rows = payments.map(({ register, joins, pays, turns }, index) =>
    [index + 1, joins, ...turns, register, pays].map((cell) =>
      Number.isSafeInteger(cell) ? String(cell) : "far later",
    ),
  );
  const widest = headings.map((_, column) => rows.map((row) => row[column]).sort((a, b) => b.length - a.length)[0]);
  const notes = payments.flatMap(({ tie, joins }, index) => (tie ? [tieInWords(index + 1, tie, joins)] : []));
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
