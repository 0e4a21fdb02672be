import type { CsvWriter } from "../../plan/csv-writer.js";
import type { Task } from "../../support/task.js";
import type { Road } from "../model.js";

/** Writes a row for each carriage that is on the road in the table's stretch. */
export function* writeTimetable(csv: CsvWriter, road: Road, departures: Float64Array): Task<void> {
  const total = departures.length;
  csv.beginCase();
  for (let done = 0; (done = writeUntilFull(csv, road, departures, done)) < total;) {
    yield* csv.flush();
    yield { stage: "solving", done: total, total };
  }
}

/** Returns the first carriage that is left. */
function writeUntilFull(csv: CsvWriter, { distance, paces }: Road, departures: Float64Array, first: number): number {
  let carriage = first;
  for (; carriage < departures.length && !csv.isFull; carriage++) {
    const departs = departures[carriage];
    const arrives = departs + paces[carriage] * distance;
    if (departs > csv.to || arrives < csv.from) continue;
    csv.beginRow();
    csv.cell(carriage + 1);
    csv.cell(paces[carriage]);
    csv.cell(departs);
    csv.line(arrives);
  }
  return carriage;
}
