import type { TripSolution } from "../index.js";
import { sendTrips } from "../solver/trips.js";
import { UsageError } from "../support/errors.js";
import type { Request } from "./answers.js";
import type { InputFile } from "./input-file.js";
import { drain, print } from "./output.js";

export async function printTrips(
  { callWith, asJson, options: given }: Request,
  store: InputFile,
  trips: InputFile,
): Promise<number> {
  const { method, ...options } = given;
  if (method === "sweep") throw new UsageError("--trips needs an index, which --method sweep does not make");
  if (store.path === "-" && trips.path === "-")
    throw new UsageError("only one of the store and the trips can be standard input");
  // The names wait for the first row, so that a refusal before that prints nothing.
  let names = asJson ? "" : "payments,browse-time,start,answer\n";
  function printRow(solution: TripSolution): Promise<void> | undefined {
    const { payments, browseTime, start, answer } = solution;
    const line = `${names}${asJson ? JSON.stringify(solution) : [payments, browseTime, start, answer].join()}\n`;
    names = "";
    return print(line) ? undefined : drain();
  }
  await sendTrips(callWith, store, trips, { ...options, name: store.name, tripsName: trips.name }, printRow);
  print(names);
  return 0;
}
