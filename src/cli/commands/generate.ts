import { generate as generateInput, UsageError } from "../../index.js";
import { GENERATORS } from "../../solver/generate.js";
import { problemName } from "../../solver/problems.js";
import type { Command } from "../arguments.js";
import { drain, printBytes } from "../output.js";

function flagOf(size: string): string {
  return size.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`);
}

const ALL_SIZES = Object.values(GENERATORS).flatMap(({ SIZES }) => SIZES);

export const generate: Command = {
  syntax: { switches: [], values: ["seed", "shape", "cases", ...ALL_SIZES.map(flagOf)], positionals: ["PROBLEM"] },

  help: `Usage: makespan generate PROBLEM [--seed N] [--shape NAME] [--cases N] [sizes]

Writes a valid input of any size. The same arguments always give the same input. --cases writes
several cases, for --batch. A size may be written as 1e8. The default shape is random.

shopping
  shapes   random, busy (no register is idle), many-registers, one-register, unused-register
  sizes    --customers N (100)   --registers N   --payments N   --browse-time N (10)   --start N (1)
           --horizon N (the time of the last arrival)   --max-service N (the longest service)
hosonagai
  shapes   random, falling (each faster than the last), dense (a short road and few paces),
           even (three paces on evenly spaced spots)
  sizes    --carriages N (5)   --spots N (5)   --distance N   --max-pace N

A number in brackets is the default. Other sizes are worked out from those that you give.
With no sizes, the input is within the judge's bounds.`,

  async run(args) {
    const problem = problemName(args.positionals[0]);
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
