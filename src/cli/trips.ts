import type { TripsOptions, TripSolution } from "../index.js";
import type { FrontEndSolver } from "../solver/types.js";
import { UsageError } from "../support/errors.js";
import type { Arguments } from "./arguments.js";
import type { InputFile } from "./input-file.js";
import { drain, print } from "./output.js";

export const TRIPS_HELP = `  --trips FILE            answer each row of FILE, a table with any of the columns payments,
                          browse-time and start, and print them with the answers as a table`;

export function refuseBesideTrips(args: Arguments): void {
  const plan = ["explain", "csv", "svg"].find((flag) => args.has(flag));
  if (plan) throw new UsageError(`--trips prints only answers, so it cannot go with --${plan}`);
  if (args.has("batch") || args.positionals.length > 1)
    throw new UsageError("--trips goes with one store, and not with --batch or several files");
  if (args.text("method") === "sweep")
    throw new UsageError("--trips needs an index, which --method sweep does not make");
  if (args.text("trips") === "-" && (args.positionals[0] ?? "-") === "-")
    throw new UsageError("only one of the store and the trips can be standard input");
}

export async function printTrips(
  solver: FrontEndSolver,
  store: InputFile,
  trips: InputFile,
  options: TripsOptions,
  asJson: boolean,
): Promise<number> {
  // The names wait for the first row, so that a refusal before that prints nothing.
  let names = asJson ? "" : "payments,browse-time,start,answer\n";
  function printRow(solution: TripSolution): Promise<void> | undefined {
    const { payments, browseTime, start, answer } = solution;
    const line = `${names}${asJson ? JSON.stringify(solution) : [payments, browseTime, start, answer].join()}\n`;
    names = "";
    return print(line) ? undefined : drain();
  }
  await solver.sendTrips(store, trips, printRow, { ...options, name: store.name, tripsName: trips.name });
  print(names);
  return 0;
}
