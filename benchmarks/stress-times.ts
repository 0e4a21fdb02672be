// Times `makespan stress`, with its defaults, on each wrong program of tests/programs/ and on the right ones.
import { spawnSync } from "node:child_process";
import { contestant, mistakesOf, PROBLEMS } from "../tests/programs/index.js";

const WRONG_SECONDS = 20;
const RIGHT_SECONDS = 30;

const wanted = process.argv.slice(2);
for (const problem of PROBLEMS) {
  for (const mistake of [...mistakesOf(problem), "none"]) {
    if (wanted.length > 0 && !wanted.includes(mistake)) continue;
    const command = contestant(problem, mistake);
    const began = performance.now();
    const { stdout } = spawnSync(process.execPath, ["build/cli.cjs", "stress", problem, "--json", "--", ...command], {
      encoding: "utf8",
      maxBuffer: 2 ** 24,
    });
    const seconds = (performance.now() - began) / 1000;
    const { runs, failure } = JSON.parse(stdout);
    const isMet = mistake === "none" ? !failure && seconds <= RIGHT_SECONDS : failure && seconds <= WRONG_SECONDS;
    const found = failure ? `${failure.kind}: ${failure.input.trim().replaceAll("\n", " / ").slice(0, 70)}` : "passed";
    console.log(`${isMet ? "met   " : "MISSED"} ${problem} ${mistake}: ${seconds.toFixed(1)} s, run ${runs}, ${found}`);
    if (!isMet) process.exitCode = 1;
  }
}
