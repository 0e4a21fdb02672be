import { counted, grouped, table } from "../../support/text.js";
import type { Store, Trip } from "../model.js";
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

/** Why no trip is faster: her plan, with the time at which each register would have served her. */
export function turnsInWords(store: Store & Trip, answer: number): string[] {
  const { registerCount, payments, browseTime, start } = store;
  if (payments === 0) return [`She enters at ${start} and has nothing to pay.`];
  const registers = new Registers(store);
  const columns = Array.from({ length: Math.min(registerCount, MOST_COLUMNS) }, (_, index) => index + 1);
  const rows: (number | string)[][] = [];
  const notes: string[] = [];
  for (let payment = 1, time = start; payment <= Math.min(payments, MOST_PAYMENTS); payment++) {
    const joins = time + browseTime;
    registers.admitUntil(joins - 1);
    const butForTie = registers.soonest(joins);
    registers.admitUntil(joins);
    const { register, pays } = registers.soonest(joins);
    const turns = columns.map((column) => registers.turn(column, joins));
    rows.push([
      payment,
      joins,
      ...turns.map((turn) => (Number.isSafeInteger(turn) ? turn : "far later")),
      register,
      pays,
    ]);
    if (butForTie.pays < pays) notes.push(tieInWords(payment, butForTie.register, joins));
    time = pays;
  }
  if (registerCount > MOST_COLUMNS)
    notes.push(
      `The table has ${MOST_COLUMNS} of the ${grouped(registerCount)} registers. She takes the soonest of them all.`,
    );
  if (payments > MOST_PAYMENTS)
    notes.push(`She goes on in this way for ${counted(payments - MOST_PAYMENTS, "more payment")}.`);

  const headings = ["payment", "joins", ...columns.map((column) => `register ${column}`), "takes", "pays"];
  const widest = headings.map(
    (_, column) => rows.map((row) => String(row[column])).sort((a, b) => b.length - a.length)[0],
  );
  return [
    `Nothing is faster than ${answer}. She enters at ${start}, and browses for ${browseTime} before each payment.`,
    "Joining a queue later never lets her pay sooner, so she joins as soon as she can, where she is served first.",
    `The table shows when each register would serve her. She is done at ${start + answer}.`,
    "",
    ...table(headings, widest, rows.length, (index) => rows[index]),
    ...(notes.length > 0 ? ["", ...notes] : []),
  ];
}
