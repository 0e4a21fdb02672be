import { counted, table } from "../support/text.js";
import type { Timetable } from "./model.js";
import { overtakes } from "./overtakes.js";

export function* explain({ road, departures, answer, lowerBound }: Timetable): Generator<string, void> {
  const { distance, paces } = road;
  const slowest = departures.reduce((most, _, carriage) => Math.max(most, paces[carriage]), 0);
  yield `With ${counted(departures.length, "carriage")} on ${distance} km, the last arrival is at minute ${answer}.`;
  if (lowerBound < answer)
    yield `This is the best timetable found. A better one may exist, but none ends before minute ${lowerBound}.`;
  yield "";
  const headings = ["carriage", "pace", "departs", "arrives"];
  yield* table(headings, [departures.length, slowest, answer, answer], departures.length, (carriage) => [
    carriage + 1,
    paces[carriage],
    departures[carriage],
    departures[carriage] + paces[carriage] * distance,
  ]);
  yield "";
  let any = false;
  for (const { passer, passed, spot, time } of overtakes(road, departures)) {
    any = true;
    yield `Carriage ${passer + 1} overtakes carriage ${passed + 1} at ${spot} km, at minute ${time}.`;
  }
  if (!any) yield "No carriage overtakes another.";
}
