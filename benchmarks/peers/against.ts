// Races each of an experiment's makespan commands by turns with the same command of another commit.
import { execFileSync } from "node:child_process";
import { LEAST_ROUNDS } from "../../src/bench/race.js";
import { ratioWithInterval } from "../../src/bench/report/words.js";
import { median, medianInterval } from "../../src/bench/statistics.js";
import { figure } from "../../src/support/text.js";
import { CLI, SOLVERS, type Experiment } from "./experiment.js";
import { shell, sideBySide, type Measured } from "./processes.js";

// A ratio moves by about this much from one race to the next.
const NOISE = 1.05;

/** The short name of a commit of this repository, or undefined if git does not know it. */
export function findCommit(name: string): string | undefined {
  try {
    const args = ["rev-parse", "--verify", "--quiet", "--short", "--end-of-options", `${name}^{commit}`];
    return execFileSync("git", args, { encoding: "utf8" }).trim();
  } catch {
    return undefined;
  }
}

/** Into a folder of that name, with the commit's own dependencies. */
export function buildCommit(commit: string): void {
  shell(`mkdir ${commit} && git -C "$ROOT" archive ${commit} | tar -x -C ${commit} && cd ${commit} && npm ci`);
}

/** Prints the ratios and adds those of times to `timeRatios`. Returns whether no command has become worse by more than noise. */
export function raceAgainst(
  commit: string,
  { name, commands, runs, score }: Experiment,
  timeRatios: number[],
): boolean {
  const rounds = Math.max(runs, LEAST_ROUNDS);
  console.log(`\n${name} (${score?.name ?? "time"}, median of ${rounds}: now, at ${commit}, and their ratio)`);
  const figuresOf = ({ times, outputs }: Measured): number[] => (score ? outputs.map(score.of) : times);
  const ours = Object.entries(commands).filter(([, command]) => command.includes(CLI));
  const worse = ours.filter(([who, now]) => {
    const then = now.replace(CLI, `node ${commit}/build/cli.cjs`);
    const results = sideBySide(
      { now, then, ...(commands.node && { node: commands.node }) },
      SOLVERS.includes(who) ? ["now", "then"] : [],
      rounds,
    );
    const [figures, earlier] = [figuresOf(results.now), figuresOf(results.then)];
    const ratios = figures.map((value, round) => value / earlier[round]);
    const [ratio, interval] = [median(ratios), medianInterval(ratios)];
    if (!score) timeRatios.push(ratio);
    const isWorse = ratio > NOISE && interval[0] > 1;
    const cells = [figures, earlier].map((values) => figure(median(values)).padStart(8)).join("");
    console.log(`  ${isWorse ? "WORSE" : "ok   "} ${who.padEnd(12)}${cells}  ${ratioWithInterval(ratio, interval)}`);
    if (commands.node) {
      const [excess, earlierExcess] = [results.now, results.then].map(({ seconds }) => seconds - results.node.seconds);
      console.log(`        its time over bare Node is ${figure(excess / earlierExcess)} of what it was`);
    }
    return isWorse;
  });
  return worse.length === 0;
}
