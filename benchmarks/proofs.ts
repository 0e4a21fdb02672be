// How long proofs take to make and to check, and how long they are. docs/performance.md has the results.
import { createRequire } from "node:module";
import { proofInWords } from "../src/hosonagai/present/proof-words.js";
import type * as Library from "../src/index.js";
import { table } from "../src/support/text.js";

const { createSolver, generate, LimitError } = createRequire(import.meta.url)(
  "../build/makespan.cjs",
) as typeof Library;

const KINDS: [count: number, recipe: Library.Recipe<"hosonagai">][] = [
  [10_000, { carriages: 5, spots: 5, distance: 1e8 }],
  [10_000, { carriages: 5, spots: 5, shape: "dense" }],
  [1000, { carriages: 12, spots: 5 }],
  [100, { carriages: 32, spots: 5 }],
  [30, { carriages: 12, spots: 20 }],
  [30, { carriages: 5, spots: 1000 }],
  [10, { carriages: 20, spots: 1000 }],
];

const solver = await createSolver();
const rows: (number | string)[][] = [];
for (const [count, recipe] of KINDS) {
  const splits: number[] = [];
  let [short, slowestMs] = [0, 0];
  for (let seed = 1; seed <= count; seed++) {
    const text = Buffer.concat([...generate("hosonagai", { ...recipe, seed })]);
    const road = await solver.read("hosonagai", text);
    const began = performance.now();
    const solution = await solver.solve("hosonagai", text, { proof: true }).catch((error: unknown) => {
      if (!(error instanceof LimitError)) throw error;
    });
    const words = solution?.proof && proofInWords(road, solution.proof);
    slowestMs = Math.max(slowestMs, performance.now() - began);
    if (!solution || !words) continue;
    if (!(await solver.check("hosonagai", text, solution)).legal) throw new Error(`seed ${seed} does not verify`);
    splits.push(JSON.stringify(solution.proof).split('"spot"').length - 1);
    if (!words.at(-1)?.startsWith("…")) short++;
  }
  splits.sort((a, b) => a - b);
  const atShare = (share: number): number | string => splits[Math.floor(share * (splits.length - 1))] ?? "-";
  rows.push([JSON.stringify(recipe), count, splits.length, short, ...[0.5, 0.9, 1].map(atShare), slowestMs.toFixed(1)]);
}
const headings = ["roads".padEnd(50), "count", "proven", "in 40 lines", "median splits", "90%", "  most", "slowest ms"];
console.log([...table(headings, headings, rows.length, (row) => rows[row])].join("\n"));
