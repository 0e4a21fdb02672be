import type { Random } from "../../generate/random.js";
import type { Case } from "../../judge/judge.js";
import { JUDGE } from "../limits.js";
import type { Row, RowStore } from "../model.js";
import { byArrival, tinyStore } from "../input/tiny.js";

const [, MOST_REGISTERS] = JUDGE.registers;
const [, MOST_CUSTOMERS] = JUDGE.customers;
const [, MOST] = JUDGE.positive;

type Head = [registerCount: number, payments: number, browseTime: number, start: number];

function store([registerCount, payments, browseTime, start]: Head, rows: Row[]): RowStore {
  return { registerCount, payments, browseTime, start, rows };
}

// prettier-ignore
export function edgeCases(): Case<RowStore>[] {
  return [
    ["smallest", store([1, 1, 1, 1], [[1, 1, 1]])],
    ["customer-joins-with-her", store([1, 1, 1, 1], [[2, 5, 1]])],
    ["customer-joins-just-after-her", store([1, 1, 1, 1], [[3, 5, 1]])],
    ["queue-from-before-she-enters", store([1, 1, 1, 2], [[1, 3, 1]])],
    ["one-register-more-than-customers", store([2, 2, 1, 1], [[1, 5, 1]])],
    ["most-registers", store([MOST_REGISTERS, 1, 1, 1], [[1, 2, MOST_REGISTERS]])],
    ["registers-wrap-to-1-in-32-bits", store([2 ** 32 + 1, 1, 1, 1], [[1, 2, 1]])],
    ["customers-queue-up", store([1, 1, 1, 1], [[1, 3, 1], [2, 2, 1]])],
    ["register-idles-between-customers", store([1, 1, 3, 1], [[1, 1, 1], [4, 2, 1]])],
    ["customer-joins-while-she-waits", store([1, 2, 1, 1], [[1, 3, 1], [3, 4, 1]])],
    ["first-register-unused", store([2, 1, 1, 1], [[1, 3, 2], [2, 3, 2]])],
    ["last-register-unused", store([2, 1, 1, 1], [[1, 3, 1], [2, 3, 1]])],
    ["all-registers-taken-at-once", store([3, 1, 1, 1], [[2, 3, 3], [2, 2, 1], [2, 1, 2]])],
    ["shortest-queue-is-slowest", store([2, 1, 1, 1], [[1, 9, 1], [1, 2, 2], [2, 1, 2]])],
    ["best-register-changes", store([2, 2, 1, 1], [[1, 2, 1], [1, 4, 2], [4, 5, 1]])],
    ["waits-past-the-last-arrival-time", store([1, 2, 1, 1], [[2, MOST - 1, 1], [3, 2, 1]])],
    ["queue-longer-than-16-bits", store([1, 1, 7, 1], [1, 2, 3, 4, 5, 6, 7].map((arrival) => [arrival, MOST, 1]))],
    ["largest-numbers", store([1, MOST, MOST, MOST], [[MOST - 1, MOST, 1], [MOST, MOST, 1]])],
  ];
}

/** The same coincidences among numbers as large as the judge allows. */
function stretched({ payments, browseTime, start, rows, registerCount }: RowStore): RowStore {
  const factor = Math.floor(MOST / Math.max(browseTime, start, ...rows.flat()));
  const longer = rows.map(([arrival, service, register]): Row => [arrival * factor, service * factor, register]);
  return store([registerCount, payments, browseTime * factor, start * factor], longer);
}

/** Enough registers to fill a heap or a tree, and enough customers that she waits at them all. */
function crowded(random: Random): RowStore {
  const registers = random.between(2, 9);
  const customers = registers * random.between(2, 4);
  const sizes = { payments: random.between(2, 6), horizon: random.between(4, 14), maxService: random.between(5, 14) };
  return tinyStore(random, { registers, customers, ...sizes });
}

export function randomCase(random: Random, index: number): Case<RowStore> {
  if (index % 6 === 5) return ["large-numbers", stretched(crowded(random))];
  return index % 2 === 0 ? ["ties", tinyStore(random)] : ["crowded", crowded(random)];
}

function manyRows(row: (customer: number) => Row, length: number = MOST_CUSTOMERS): Row[] {
  return byArrival(Array.from({ length }, (_, customer) => row(customer)));
}

/** Someone joins each of ten registers at every moment that the judge allows. */
function tenQueues(random: Random, maxService: number): Row[] {
  return manyRows((customer) => [Math.floor(customer / 10) + 1, random.between(1, maxService), (customer % 10) + 1]);
}

/** Each customer has a register to themselves, and the registers' numbers are `apart` apart. */
function oneEach(random: Random, lastArrival: number, apart: number): Row[] {
  const service = (): number => random.between(MOST / 2, MOST);
  const rows = manyRows((customer) => [random.between(1, lastArrival), service(), (customer + 1) * apart]);
  return byArrival(random.shuffled(rows));
}

export function largestCases(): Case<(random: Random) => RowStore>[] {
  const longestQueue = (): Row[] => manyRows((customer) => [customer + 1, MOST, 1], MOST);
  const allButLast = (): Row[] => manyRows((customer) => (customer === 0 ? [2, MOST, 1] : [1, MOST, customer]));
  const widely = MOST_REGISTERS / MOST_CUSTOMERS;
  return [
    ["longest-queue", () => store([1, MOST, MOST, MOST], longestQueue())],
    ["ten-full-queues", (random) => store([10, MOST, 1, MOST - 1], tenQueues(random, MOST))],
    ["waits-at-growing-queues", (random) => store([10, MOST, 1, 1], tenQueues(random, 3))],
    ["a-customer-at-every-register", (random) => store([MOST_CUSTOMERS, MOST, 1, 1], oneEach(random, 2, 1))],
    ["only-the-last-register-unused", () => store([MOST_CUSTOMERS, MOST, 1, 1], allButLast())],
    ["most-of-everything", (random) => store([MOST_REGISTERS, MOST, MOST, MOST], oneEach(random, MOST, widely))],
  ];
}
