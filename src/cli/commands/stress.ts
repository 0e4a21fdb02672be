import type { Command } from "../arguments.js";
import { runStress } from "../stress/session.js";

export const stress: Command = {
  syntax: {
    switches: ["json"],
    values: ["runs", "seed", "time-limit", "jobs", "save"],
    positionals: ["PROBLEM", "-- COMMAND…"],
  },

  help: `Usage: makespan stress PROBLEM [options] -- COMMAND…

Runs your program on inputs that the judge could give, until it differs from the right answer. It then
shrinks that input, and prints it with both answers and an optimal plan. For an answer that is too low,
it prints why nothing is faster. The program reads standard input and prints one number.
Give the command word by word, with no pipes or redirections:

  makespan stress shopping -- ./a.out
  makespan stress hosonagai --save case.txt -- python3 mine.py

It tries edge cases, small random cases and the judge's largest, and then more random ones.

  --runs N                try N inputs; by default 3,000, but past the largest cases it stops
                          once 15 seconds have gone by
  --seed N                choose the random cases; the default is 1
  --time-limit SECONDS    of CPU time for one run; the default is the judge's: 2 for shopping,
                          3 for hosonagai
  --jobs N                have N runs under way at once; the default is one for each core
  --save FILE             write the failing input into FILE
  --json                  print one JSON object

Exit status: 0 nothing differed; 1 something did; 2 the command cannot be started, or the result
cannot be written; 3 stopped by Ctrl-C.`,

  run: runStress,
};
