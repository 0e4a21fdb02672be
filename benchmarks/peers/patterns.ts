// Roads with patterned paces, one at a time and on one thread. A command that is wrong or too slow counts as endless.
import { readFileSync } from "node:fs";
import { atMost, CLI, type Experiment } from "./experiment.js";
import type { Measured } from "./processes.js";

const MOST_SECONDS = 10;
const SOLVE = `${CLI} hosonagai $IN --threads 1`;

interface StoredRoad {
  input: string;
  answer: number;
  pattern: string;
}

/** `targetsFor` is given the time of a command, which is Infinity unless it printed the stored answer. */
function experiments(
  name: string,
  runs: number,
  commands: Record<string, string>,
  targetsFor: (secondsOf: (measured: Measured) => number) => Experiment["targets"],
): Experiment[] {
  const lines = readFileSync(`tests/fixtures/hosonagai-${name}.jsonl`, "utf8").trim().split("\n");
  const limited = Object.entries(commands).map(([who, command]) => [who, `timeout ${MOST_SECONDS} ${command} || true`]);
  return lines.map((line, index) => {
    const { input, answer, pattern } = JSON.parse(line) as StoredRoad;
    const numbers = input.trim().split(/\s+/).map(Number);
    const isRight = ({ outputs }: Measured): boolean => outputs.every((output) => output === `${answer}\n`);
    return {
      name: `hosonagai, ${name} ${index + 1}: ${pattern}, ${numbers[1]} carriages on ${numbers[2 + numbers[1]]} spots`,
      makeInput: `echo ${numbers.join(" ")}`,
      commands: Object.fromEntries(limited) as Experiment["commands"],
      runs,
      targets: targetsFor((measured) => (isRight(measured) ? measured.seconds : Infinity)),
      remark: (results) => {
        const failed = Object.keys(results).filter((who) => !isRight(results[who]));
        return failed.length > 0 ? `no answer from ${failed.join(", ")}` : "all have the answer";
      },
      isForPeersOnly: name === "patterned",
    };
  });
}

export const PATTERN_EXPERIMENTS: Experiment[] = [
  ...experiments(
    "few",
    1,
    {
      auto: SOLVE,
      prototype: "./hosonagai_branch < $IN",
      "z3 alone": 'python3 "$ROOT/benchmarks/baselines/z3_batch.py" < $IN',
    },
    (secondsOf) => [atMost("seconds", 3, (r) => secondsOf(r.auto)), atMost("MiB", 256, (r) => r.auto.peakMiB)],
  ),
  ...experiments("falls", 3, { auto: SOLVE }, (secondsOf) => [atMost("seconds", 1, (r) => secondsOf(r.auto))]),
  ...experiments(
    "patterned",
    3,
    {
      auto: SOLVE,
      sweep: `${SOLVE} --method sweep`,
      search: `${SOLVE} --method search`,
      effort: `${SOLVE} --best-effort`,
    },
    (secondsOf) => [
      atMost("times the best of the others, after 0.2 s", 2.5, (r) => {
        return (secondsOf(r.auto) - 0.2) / Math.min(...[r.sweep, r.search, r.effort].map(secondsOf));
      }),
    ],
  ),
];
