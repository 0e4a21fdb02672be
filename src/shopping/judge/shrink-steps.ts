import { rangeStep, gcd, singleStep, type ShrinkStep } from "../../judge/judge.js";
import { JUDGE } from "../limits.js";
import type { Row, RowStore } from "../model.js";
import { byArrival } from "../input/tiny.js";

/** Each step lowers the first of these that it changes: the customers, the payments, and the sum of all other numbers. */
export function* shrinkSteps(store: RowStore): Generator<ShrinkStep<RowStore>, void> {
  yield* fewerInBulk(store);
  yield* lowerInBulk(store);
  yield* fewerCustomers(store);
  yield* lowerNumbers(store);
}

function withRows(store: RowStore, rows: readonly Row[]): RowStore {
  return { ...store, rows: byArrival([...rows]) };
}

/** Closes the registers that these rows no longer use. Otherwise she would never wait, and most bugs would hide. */
function closingUnused(store: RowStore, rows: readonly Row[]): RowStore {
  const registersOf = (some: readonly Row[]): Set<number> => new Set(some.map(([, , register]) => register));
  const used = [...registersOf(rows)].sort((a, b) => a - b);
  const numbers = new Map(used.map((register, index) => [register, index + 1]));
  return {
    ...store,
    registerCount: store.registerCount - (registersOf(store.rows).size - used.length),
    rows: rows.map(([arrival, service, register]) => [arrival, service, numbers.get(register) ?? register]),
  };
}

/** As few customers as will keep each register busy until the same time. */
function merged(rows: readonly Row[]): Row[] {
  const result: Row[] = [];
  const lastAt = new Map<number, { index: number; freeAt: number }>();
  for (const [arrival, service, register] of rows) {
    const last = lastAt.get(register);
    const freeAt = Math.max(last?.freeAt ?? 0, arrival) + service;
    const longer = last ? result[last.index][1] + freeAt - last.freeAt : Infinity;
    if (last && longer <= JUDGE.positive[1]) result[last.index] = [result[last.index][0], longer, register];
    else lastAt.set(register, { index: result.push([arrival, service, register]) - 1, freeAt });
    if (last) last.freeAt = freeAt;
  }
  return result;
}

function* fewerInBulk(store: RowStore): Generator<ShrinkStep<RowStore>, void> {
  const { rows, registerCount } = store;
  const keeping = (kept: readonly Row[]): RowStore => closingUnused(store, kept);
  if (rows.length > 8) {
    yield rangeStep(1, rows.length, (count) => keeping(rows.slice(0, count)));
    yield rangeStep(1, rows.length, (count) => keeping(rows.slice(-count)));
    yield rangeStep(1, rows.length - 1, (count) =>
      withRows(store, [...merged(rows.slice(0, -count)), ...rows.slice(-count)]),
    );
  }
  yield rangeStep(1, registerCount, (count) => ({
    ...store,
    registerCount: count,
    rows: rows.filter(([, , register]) => register <= count),
  }));
  if (registerCount <= 16) {
    for (const closed of new Set(rows.map(([, , register]) => register)))
      yield singleStep(() => keeping(rows.filter(([, , register]) => register !== closed)));
  }
  yield rangeStep(1, store.payments, (payments) => ({ ...store, payments }));
}

function* lowerInBulk(store: RowStore): Generator<ShrinkStep<RowStore>, void> {
  const { rows, browseTime, start } = store;
  const highest = (column: number): number => rows.reduce((most, row) => Math.max(most, row[column]), 1);
  const retimed = (change: (time: number) => number): RowStore => ({
    ...store,
    browseTime: change(browseTime),
    start: change(start),
    rows: rows.map(([arrival, service, register]) => [change(arrival), change(service), register]),
  });
  const unit = rows.reduce(
    (divisor, [arrival, service]) => gcd(gcd(divisor, arrival), service),
    gcd(browseTime, start),
  );
  if (unit > 1) yield singleStep(() => retimed((time) => time / unit));
  if (Math.max(highest(0), highest(1), browseTime, start) > 20)
    yield singleStep(() => retimed((time) => Math.ceil(time / 4)));
  if (rows.length === 1) return;
  yield rangeStep(1, highest(1), (most) =>
    withRows(
      store,
      rows.map(([at, service, lane]) => [at, Math.min(service, most), lane]),
    ),
  );
}

function* fewerCustomers(store: RowStore): Generator<ShrinkStep<RowStore>, void> {
  const { rows } = store;
  for (let count = 2 ** Math.floor(Math.log2(rows.length / 2)); count > 1; count /= 2) {
    for (let from = 0; from < rows.length; from += count)
      yield singleStep(() => closingUnused(store, rows.toSpliced(from, count)));
  }
  const lastAt = new Map<number, number>();
  for (const [index, [, , register]] of rows.entries()) {
    yield singleStep(() => withRows(store, rows.toSpliced(index, 1)));
    yield singleStep(() => closingUnused(store, rows.toSpliced(index, 1)));
    const ahead = lastAt.get(register);
    lastAt.set(register, index);
    if (ahead === undefined) continue;
    const both = merged([rows[ahead], rows[index]]);
    if (both.length === 1) yield singleStep(() => withRows(store, rows.with(ahead, both[0]).toSpliced(index, 1)));
  }
}

function* lowerNumbers(store: RowStore): Generator<ShrinkStep<RowStore>, void> {
  const { rows, payments, browseTime, start } = store;
  // Her first payment goes, and she enters about when she would have made it.
  if (payments > 1) yield singleStep(() => ({ ...store, payments: payments - 1, start: start + browseTime }));
  // She comes sooner, and so does everyone else.
  const sooner = (lead: number): Row[] => rows.map(([at, service, lane]) => [Math.max(1, at - lead), service, lane]);
  yield rangeStep(1, start, (lower) => ({ ...store, start: lower, rows: sooner(start - lower) }));
  yield rangeStep(1, browseTime, (lower) => ({ ...store, browseTime: lower, rows: sooner(browseTime - lower) }));
  for (const field of ["registerCount", "browseTime", "start"] as const)
    yield rangeStep(1, store[field], (lower) => ({ ...store, [field]: lower }));
  for (const [index, row] of rows.entries()) {
    const [arrival, service, register] = row;
    const edited = (...changed: Row): RowStore => withRows(store, rows.with(index, changed));
    yield rangeStep(1, register, (lower) => edited(arrival, service, lower));
    yield rangeStep(1, service, (lower) => edited(arrival, lower, register));
    yield rangeStep(1, arrival, (lower) => edited(lower, service, register));
  }
}
