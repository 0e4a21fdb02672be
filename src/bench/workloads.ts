import type { ProblemName, Recipe, SolveOptions } from "../index.js";
import { counted } from "../support/text.js";
import type { StoreOptions } from "../problem.js";

export interface Workload {
  name: string;
  problem: ProblemName;
  batch?: boolean;
  method?: SolveOptions["method"];
  /** What stands in for a store's first line. */
  numbers?: StoreOptions;
  /** Only a point of a sweep has one. */
  size?: number;
}

export interface GeneratedWorkload extends Workload {
  recipe: Recipe<ProblemName>;
}

function shopping(name: string, recipe: Recipe<"shopping">): GeneratedWorkload {
  return { name, problem: "shopping", recipe, batch: recipe.cases !== undefined };
}

function hosonagai(name: string, recipe: Recipe<"hosonagai">): GeneratedWorkload {
  return { name, problem: "hosonagai", recipe, batch: recipe.cases !== undefined };
}

const TINY_STORE = shopping("10 customers", { customers: 10 });
const JUDGES_STORE = shopping("judge's largest", {
  shape: "busy",
  customers: 100_000,
  payments: 10_000,
  browseTime: 1,
});
const TINY_ROAD = hosonagai("5 carriages", {});
const LONG_ROAD = hosonagai("20,000 random", { carriages: 20_000 });

/** From inputs so small that starting wasm costs more than it saves, to those that it is for. */
export const STANDARD_WORKLOADS: readonly GeneratedWorkload[] = [
  TINY_STORE,
  shopping("20,000 small cases", { customers: 10, cases: 20_000 }),
  JUDGES_STORE,
  { ...shopping("10^6 customers, search", { customers: 1_000_000 }), method: "search" },
  shopping("10^7 customers, sweep", { customers: 10_000_000 }),
  shopping("10^6 busy registers", { shape: "many-registers", customers: 3_000_000, registers: 1_000_000 }),
  TINY_ROAD,
  hosonagai("20,000 small cases", { cases: 20_000 }),
  LONG_ROAD,
  hosonagai("20,000 dense", { shape: "dense", carriages: 20_000 }),
  hosonagai("200 on 16 even spots", { shape: "even", carriages: 200, spots: 16 }),
];

export const QUICK_WORKLOADS: readonly GeneratedWorkload[] = [TINY_STORE, JUDGES_STORE, TINY_ROAD, LONG_ROAD];

interface SizeSweep {
  /** What the size counts. The recipe's key is its plural. */
  unit: string;
  /** What the generator makes by default. */
  traits: string;
  largest: number;
  quickSizes: readonly number[];
}

export const SIZE_SWEEPS: Record<ProblemName, SizeSweep> = {
  shopping: {
    unit: "customer",
    traits: "random arrivals at 2 to 100 registers",
    largest: 1_000_000,
    quickSizes: [1, 100, 10_000, 1_000_000],
  },
  hosonagai: {
    unit: "carriage",
    traits: "random paces and 5 wide spots",
    largest: 30_000,
    quickSizes: [1, 30, 1000],
  },
};

/** 1, 3, 10, 30 and so on. */
function sizesUpTo(largest: number): number[] {
  const sizes: number[] = [];
  for (let power = 1; power <= largest; power *= 10) sizes.push(power, 3 * power);
  return sizes.filter((size) => size <= largest);
}

export function sweepWorkloads(problem: ProblemName, isQuick: boolean): GeneratedWorkload[] {
  const { unit, largest, quickSizes } = SIZE_SWEEPS[problem];
  const sizes = isQuick ? quickSizes : sizesUpTo(largest);
  return sizes.map((size) => ({ name: counted(size, unit), problem, size, recipe: { [`${unit}s`]: size } }));
}
