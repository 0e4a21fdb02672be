import { generate as generateInput, GENERATORS } from "../../registry/generate.js";
import { problemName, type ProblemName } from "../../registry/problems.js";
import { UsageError } from "../../support/errors.js";
import { wholeOption } from "../../support/options.js";
import { counted, printable } from "../../support/text.js";
import type { Arguments, Command } from "../arguments.js";
import { drain, print, printBytes } from "../output.js";

function flagOf(size: string): string {
  return size.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`);
}

const ALL_SIZES = Object.values(GENERATORS).flatMap(({ SIZES }) => SIZES);
const MOST_SUITE_CASES = 10_000;

async function generateSuite(problem: ProblemName, folder: string, args: Arguments): Promise<number> {
  const foreign = ["shape", ...ALL_SIZES.map(flagOf)].find((flag) => args.has(flag));
  if (foreign) throw new UsageError(`--suite chooses its own shapes and sizes, so it cannot go with --${foreign}`);
  if (folder === "-") throw new UsageError("--suite needs a folder's name");
  const seed = wholeOption("the seed", args.number("seed") ?? 1);
  const random = args.has("cases") ? wholeOption("cases", args.number("cases"), 0, MOST_SUITE_CASES) : undefined;
  const { writeSuite } = await import("../suite-folder.js");
  const count = await writeSuite(problem, folder, seed, random);
  print(`wrote ${counted(count, "case")} into ${printable(folder)}\n`);
  return 0;
}

export const generate: Command = {
  syntax: {
    switches: [],
    values: ["seed", "shape", "cases", "suite", ...ALL_SIZES.map(flagOf)],
    positionals: ["PROBLEM"],
  },

  help: `Usage: makespan generate PROBLEM [--seed N] [--shape NAME] [--cases N] [sizes]
       makespan generate PROBLEM --suite DIR [--seed N] [--cases N]

Writes a valid input of any size. The same arguments always give the same input. --cases writes
several cases, for --batch. A size may be written as 1e8. The default shape is random.
In the shape tiny, every number is small and varies with the seed.

--suite writes test files NAME.in and NAME.out into the folder DIR: the edge cases, --cases random
ones (60) and the judge's largest, which stress also tries. It overwrites nothing.

shopping
  shapes   random, busy (no register is idle), many-registers, one-register, unused-register, tiny
  sizes    --customers N (100)   --registers N   --payments N   --browse-time N (10)   --start N (1)
           --horizon N (the time of the last arrival)   --max-service N (the longest service)
hosonagai
  shapes   random, falling (each faster than the last), dense (a short road and few paces),
           even (three paces on evenly spaced spots), tiny
  sizes    --carriages N (5)   --spots N (5)   --distance N   --max-pace N

A number in brackets is the default. Other sizes are worked out from those that you give.
With no sizes, the input is within the judge's bounds.`,

  async run(args) {
    const problem = problemName(args.positionals[0]);
    const folder = args.text("suite");
    if (folder !== undefined) return generateSuite(problem, folder, args);
    const { SIZES } = GENERATORS[problem];
    const foreign = ALL_SIZES.find((size) => !SIZES.includes(size) && args.has(flagOf(size)));
    if (foreign) throw new UsageError(`${problem} has no size --${flagOf(foreign)}`);
    const numbers = ["seed", "cases", ...SIZES].map((size) => [size, args.number(flagOf(size))]);
    const recipe = Object.fromEntries([["shape", args.text("shape")], ...numbers]) as object;
    for (const chunk of generateInput(problem, recipe)) {
      printBytes(chunk);
      await drain();
    }
    return 0;
  },
};
