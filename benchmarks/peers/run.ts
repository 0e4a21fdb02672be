// Times whole processes beside the peers in benchmarks/baselines. Arguments choose experiments by a part of their name.
// With --against COMMIT, it times them beside that commit instead.
import { mkdtempSync, rmSync } from "node:fs";
import { cpus, tmpdir } from "node:os";
import { join } from "node:path";
import { parseArgs } from "node:util";
import { messageOf } from "../../src/support/errors.js";
import { figure } from "../../src/support/text.js";
import { buildCommit, findCommit, raceAgainst } from "./against.js";
import { END_TO_END_EXPERIMENTS } from "./end-to-end.js";
import { SOLVERS, type Experiment } from "./experiment.js";
import { HOSONAGAI_EXPERIMENTS } from "./hosonagai.js";
import { PATTERN_EXPERIMENTS } from "./patterns.js";
import { shell, sideBySide } from "./processes.js";
import { SHOPPING_EXPERIMENTS } from "./shopping.js";

const EXPERIMENTS = [
  ...SHOPPING_EXPERIMENTS,
  ...HOSONAGAI_EXPERIMENTS,
  ...PATTERN_EXPERIMENTS,
  ...END_TO_END_EXPERIMENTS,
];

/** Prints the experiment's figures, and returns whether it met every target. */
function racePeers({ name, commands, runs, targets, remark }: Experiment): boolean {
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

function refuse(reason: string): never {
  console.error(`${reason}\nUsage: npm run peers -- [--against COMMIT] [PART OF A NAME]…`);
  process.exit(2);
}

function readArguments(): { against?: string; wanted: string[] } {
  try {
    const { values, positionals } = parseArgs({ options: { against: { type: "string" } }, allowPositionals: true });
    return { ...values, wanted: positionals };
  } catch (error) {
    return refuse(messageOf(error));
  }
}

const { against, wanted } = readArguments();
const commit =
  against === undefined ? undefined : (findCommit(against) ?? refuse(`${against} is no commit of this clone`));
const offered = EXPERIMENTS.filter(({ isForPeersOnly }) => !commit || !isForPeersOnly);
const chosen = offered.filter(({ name }) => wanted.length === 0 || wanted.some((part) => name.includes(part)));
if (chosen.length === 0)
  refuse(
    [`No experiment is named like ${wanted.join(" or ")}. The names are:`, ...offered.map(({ name }) => name)].join(
      "\n  ",
    ),
  );

const scratch = mkdtempSync(join(tmpdir(), "makespan-peers-"));
// Reading extra certificates would more than double the start of Node, and nothing here uses TLS.
Object.assign(process.env, { ROOT: process.cwd(), IN: "input", NODE_EXTRA_CA_CERTS: "" });
process.chdir(scratch);
try {
  console.log(`${cpus()[0].model}, ${cpus().length} cores, Node ${process.versions.node}`);
  for (const program of [
    "shopping_gen",
    "shopping_native",
    "hosonagai_convoy",
    "hosonagai_search",
    "hosonagai_branch",
  ]) {
    shell(`g++ -O3 -march=native -o ${program} "$ROOT/benchmarks/baselines/${program}.cpp"`);
  }
  if (commit) buildCommit(commit);
  const ratios: number[] = [];
  for (const experiment of chosen) {
    shell(`(${experiment.makeInput}) > $IN`);
    if (!(commit ? raceAgainst(commit, experiment, ratios) : racePeers(experiment))) process.exitCode = 1;
  }
  const meanLog = ratios.reduce((sum, ratio) => sum + Math.log(ratio) / ratios.length, 0);
  if (ratios.length > 1) console.log(`\nThe geometric mean of these ratios is ${figure(Math.exp(meanLog))}.`);
} finally {
  rmSync(scratch, { recursive: true });
}
