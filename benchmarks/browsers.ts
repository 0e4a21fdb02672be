// Times wasm against the fallback in each browser that is installed, on inputs that are already in memory.
import { figure } from "../src/support/text.js";
import { BROWSERS } from "../tests/browser-drivers.js";
import { serve } from "../tests/server.js";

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

const main = 'import * as makespan from "./makespan.js"; globalThis.makespan = makespan;';
const url = await serve("build", { pages: { "index.html": `<!doctype html><script type="module">${main}</script>` } });

for (const start of Object.values(BROWSERS).filter(Boolean)) {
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
  } finally {
    await browser.close();
  }
}
