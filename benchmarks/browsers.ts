// Times wasm against the fallback in each browser that is installed, on inputs that are already in memory.
// Then it measures makespan/worker, and exits with 1 if that misses a target in Chromium.
import { readFileSync } from "node:fs";
import { figure } from "../src/support/text.js";
import { BROWSERS } from "../tests/browser/drivers.js";
import { serve } from "../tests/browser/server.js";

const WORKLOADS = [
  ["shopping", { customers: 5_000_000 }],
  ["hosonagai", { carriages: 100_000 }],
  ["hosonagai", { shape: "even", carriages: 200, spots: 16 }],
];

// As text, since the page runs it. The first of six solves only warms up.
const TIME_BOTH = `async (problem, recipe) => {
  const input = await new Blob([...makespan.generate(problem, recipe)]).arrayBuffer();
  const solvers = await Promise.all(["wasm", "ts"].map((engine) => makespan.createSolver({ engine })));
  const [times, answers] = [[[], []], new Set()];
  for (let run = 0; run < 6; run++) {
    for (const [index, solver] of solvers.entries()) {
      const began = performance.now();
      answers.add((await solver.solve(problem, input)).answer);
      if (run > 0) times[index].push(performance.now() - began);
      await new Promise((wake) => setTimeout(wake, 20));
    }
  }
  if (answers.size > 1) throw new Error("the engines disagree");
  return times.map((taken) => taken.sort((a, b) => a - b)[2]);
}`;

const WORKER_TARGETS = {
  file: {
    "ms of the page's longest stall": (stall) => stall <= 50,
    "times the library's time": (ratio) => ratio <= 1.2,
  },
  cancel: { "ms until the slowest rejection": (ms) => ms <= 100 },
  threads: { "times as fast with two threads": (ratio) => ratio >= 1.4 },
};

const main = `import * as makespan from "./makespan.js"; import * as trials from "./trials.js";
  Object.assign(globalThis, { makespan, trials });`;
const pages = {
  "index.html": `<!doctype html><script type="module">${main}</script>`,
  "trials.js": readFileSync("benchmarks/worker-trials.js", "utf8"),
};
const url = await serve("build", { pages });

for (const [name, start] of Object.entries(BROWSERS).filter(([, start]) => start)) {
  const browser = await start();
  try {
    console.log(browser.version);
    for (const [problem, recipe] of WORKLOADS) {
      await browser.open(url);
      const [wasm, ts] = await browser.run(TIME_BOTH, problem, recipe);
      console.log(
        `  ${problem} ${JSON.stringify(recipe)}: wasm ${figure(wasm)} ms, fallback ${figure(ts)} ms, ${figure(ts / wasm)}×`,
      );
    }
    for (const [trial, targets] of Object.entries(WORKER_TARGETS)) {
      await browser.open(url);
      console.log(`  the worker, ${trial}:`);
      for (const [words, value] of await browser.run("(trial) => trials[trial]()", trial)) {
        const isMet = name === "Chromium" ? targets[words]?.(value) : undefined;
        console.log(`    ${isMet === undefined ? "      " : isMet ? "met   " : "MISSED"} ${figure(value)} ${words}`);
        if (isMet === false) process.exitCode = 1;
      }
    }
  } finally {
    await browser.close();
  }
}
