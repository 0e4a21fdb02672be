// Draws the charts of docs/performance.md from the JSON of a sweep, which it reads from standard input.
import { writeFileSync } from "node:fs";
import { json } from "node:stream/consumers";
import { sweepChart } from "../src/bench/report/charts.js";
import { breakEvenSentence } from "../src/bench/report/words.js";
import type { Results } from "../src/bench/results.js";

for (const sweep of ((await json(process.stdin)) as Results).sweeps ?? []) {
  writeFileSync(`docs/sweep-${sweep.problem}.svg`, sweepChart(sweep));
  console.log(breakEvenSentence(sweep));
}
