import type { ProblemName, Trip } from "../index.js";
import { UsageError } from "../support/errors.js";
import { wholeOption } from "../support/options.js";
import type { Arguments } from "./arguments.js";

export const WHAT_IF_FLAGS = ["payments", "browse-time", "start"];

export const WHAT_IF_HELP = `  --payments N, --browse-time N, --start N
                          take N in place of that number on the first line of a store`;

/** The numbers of the trip that the command line gives in place of the input's. */
export function whatIfFor(args: Arguments, problem: ProblemName): Partial<Trip> {
  const [payments, browseTime, start] = WHAT_IF_FLAGS.map((flag) => {
    if (!args.has(flag)) return undefined;
    if (problem !== "shopping") throw new UsageError(`--${flag} is for shopping only`);
    return wholeOption(`--${flag}`, args.number(flag));
  });
  return { payments, browseTime, start };
}
