import type { SolveOptions, TripSolution } from "../index.js";
import type { FrontEndSolver } from "../solver/types.js";
import { UsageError } from "../support/errors.js";
import type { Arguments } from "./arguments.js";
import { InputFile } from "./input-file.js";
import { drain, print } from "./output.js";

export async function printTrips(
  solver: FrontEndSolver,
  args: Arguments,
  store: InputFile,
  { method, ...options }: SolveOptions,
): Promise<number> {
  const trips = new InputFile(args.text("trips") ?? "-", { mayTimeOut: args.has("time-limit") });
  if (method === "sweep") throw new UsageError("--trips needs an index, which --method sweep does not make");
  if (store.path === "-" && trips.path === "-")
    throw new UsageError("only one of the store and the trips can be standard input");
  const asJson = args.has("json");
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
