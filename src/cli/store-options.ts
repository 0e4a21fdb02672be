import type { ProblemName } from "../index.js";
import { splitRow, unquoted } from "../input/text/cells.js";
import type { StoreOptions } from "../problem.js";
import { UsageError } from "../support/errors.js";
import { wholeOption } from "../support/options.js";
import type { Arguments } from "./arguments.js";

const NUMBER_FLAGS = ["registers", "payments", "browse-time", "start"];
export const STORE_FLAGS = [...NUMBER_FLAGS, "columns"];

export const STORE_HELP = `  --registers N, --payments N, --browse-time N, --start N
                          take N in place of that number on the first line of a store; a table,
                          which is only a row of names and its rows, needs all four
  --columns ARRIVAL,SERVICE,REGISTER
                          the file's own names for those three columns; others are ignored`;

export function storeOptionsFor(args: Arguments, problem: ProblemName): StoreOptions {
  const given = STORE_FLAGS.find((flag) => args.has(flag));
  if (given && problem !== "shopping") throw new UsageError(`--${given} is for shopping only`);
  const [registers, payments, browseTime, start] = NUMBER_FLAGS.map((flag) =>
    args.has(flag) ? wholeOption(`--${flag}`, args.number(flag), Number(flag === "registers")) : undefined,
  );
  const names = args.text("columns");
  const columns = names === undefined ? undefined : splitRow(names, ",").cells.map(unquoted);
  if (columns && columns.length !== 3)
    throw new UsageError("--columns takes three names, as in --columns ARRIVAL,SERVICE,REGISTER");
  return { registers, payments, browseTime, start, columns };
}
