import type { ProblemName, Recipe, SolveOptions } from "../index.js";

export interface Workload {
  name: string;
  problem: ProblemName;
  batch?: boolean;
  method?: SolveOptions["method"];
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

/** From inputs so small that starting wasm costs more than it saves, to those that it is for. */
export const STANDARD_WORKLOADS: readonly GeneratedWorkload[] = [
  shopping("10 customers", { customers: 10 }),
  shopping("50,000 small cases", { customers: 10, cases: 50_000 }),
  shopping("judge's largest", { shape: "busy", customers: 100_000, payments: 10_000, browseTime: 1 }),
  { ...shopping("10^6 customers, search", { customers: 1_000_000 }), method: "search" },
  shopping("10^7 customers, sweep", { customers: 10_000_000 }),
  shopping("10^6 busy registers", { shape: "many-registers", customers: 5_000_000, registers: 1_000_000 }),
  hosonagai("5 carriages", {}),
  hosonagai("50,000 small cases", { cases: 50_000 }),
  hosonagai("100,000 random", { carriages: 100_000 }),
  hosonagai("100,000 dense", { shape: "dense", carriages: 100_000 }),
  hosonagai("200 on 16 even spots", { shape: "even", carriages: 200, spots: 16 }),
];
