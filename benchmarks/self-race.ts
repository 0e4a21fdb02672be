// Races an engine against itself, in real processes. Any winner is a false one, so few races may name one.
import { statSync } from "node:fs";
import { QUICK_RULES, race } from "../src/bench/race.js";
import type { EngineName } from "../src/kernels.js";
import { TrialProcesses } from "../src/cli/bench/processes.js";

const RACES = 40;
const MOST_WINNERS = 4;
const INPUTS = [
  { problem: "shopping", path: "examples/shopping-rush.txt" },
  { problem: "hosonagai", path: "examples/hosonagai-convoy.txt" },
] as const;

const processes = new TrialProcesses("build/cli-bench-runner.js");
const winners = { cold: 0, warm: 0 };
// The trials are plain Node processes, without the flags that tsx adds.
process.execArgv = [];

for (let count = 0; count < RACES; count++) {
  const { problem, path } = INPUTS[count % 2];
  const engine = count < RACES / 2 ? "wasm" : "ts";
  const bytes = statSync(path).size;
  const { coldWinner, warmWinner } = await race(
    {
      workload: { name: path, problem },
      bytes,
      async runTrial(order) {
        const trial = await processes.run({ ...order, contestant: engine, path, bytes });
        return { ...trial, engine: order.contestant as EngineName };
      },
    },
    QUICK_RULES,
  );
  winners.cold += Number(coldWinner !== null);
  winners.warm += Number(warmWinner !== null);
}
console.log(
  `In ${RACES} races of an engine against itself, ${winners.cold} named a cold winner and ${winners.warm} a warm one.`,
);
process.exitCode = Math.max(winners.cold, winners.warm) > MOST_WINNERS ? 1 : 0;
