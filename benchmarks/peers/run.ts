// Times whole processes beside the peers in benchmarks/baselines. Arguments choose experiments by a part of their name.
import { mkdtempSync, rmSync } from "node:fs";
import { cpus, tmpdir } from "node:os";
import { join } from "node:path";
import { figure } from "../../src/support/text.js";
import { SOLVERS, type Experiment } from "./experiment.js";
import { HOSONAGAI_EXPERIMENTS } from "./hosonagai.js";
import { shell, sideBySide } from "./processes.js";
import { SHOPPING_EXPERIMENTS } from "./shopping.js";

const EXPERIMENTS = [...SHOPPING_EXPERIMENTS, ...HOSONAGAI_EXPERIMENTS];

/** Prints the experiment's figures, and returns whether it met every target. */
function conduct({ name, makeInput, commands, runs, targets, remark }: Experiment): boolean {
  shell(`(${makeInput}) > $IN`);
  const results = sideBySide(commands, SOLVERS, runs);
  console.log(`\n${name} (median of ${runs})`);
  for (const [who, { seconds, peakMiB }] of Object.entries(results)) {
    console.log(`  ${who.padEnd(10)}${figure(seconds).padStart(8)} s${peakMiB.toFixed(0).padStart(6)} MiB`);
  }
  if (remark) console.log(`  ${remark(results)}`);
  const missed = targets.filter((target) => {
    const measured = target.measure(results);
    console.log(`  ${target.isMet(measured) ? "met   " : "MISSED"} ${figure(measured)} ${target.words}`);
    return !target.isMet(measured);
  });
  return missed.length === 0;
}

const wanted = process.argv.slice(2);
const chosen = EXPERIMENTS.filter(({ name }) => wanted.length === 0 || wanted.some((part) => name.includes(part)));
if (chosen.length === 0) throw new Error(`no experiment is named like ${wanted.join(" or ")}`);

const scratch = mkdtempSync(join(tmpdir(), "makespan-peers-"));
Object.assign(process.env, { ROOT: process.cwd(), IN: "input" });
process.chdir(scratch);
try {
  console.log(`${cpus()[0].model}, ${cpus().length} cores, Node ${process.versions.node}`);
  for (const program of ["shopping_gen", "shopping_native", "hosonagai_convoy", "hosonagai_search"]) {
    shell(`g++ -O3 -march=native -o ${program} "$ROOT/benchmarks/baselines/${program}.cpp"`);
  }
  process.exitCode = chosen.map(conduct).every(Boolean) ? 0 : 1;
} finally {
  rmSync(scratch, { recursive: true });
}
