import { counted, table } from "../../support/text.js";
import { TABLE, type Road, type Timetable } from "../model.js";
import { overtakes } from "../overtakes.js";

export function unprovenNote(lowerBound: string): string {
  return `This is the best timetable found. None takes less than ${lowerBound}.`;
}

/** With `only`, it keeps to those carriages. */
export function* explain(
  { road, departures, answer, lowerBound }: Timetable,
  only?: readonly number[],
): Generator<string, void> {
  const { distance, paces } = road;
  const chosen = only && new Set(only);
  const isListed = (carriage: number): boolean => chosen?.has(carriage) ?? true;
  const slowest = departures.reduce((most, _, carriage) => Math.max(most, paces[carriage]), 0);
  yield `With ${counted(departures.length, "carriage")} on ${distance} km, the last arrival is at minute ${answer}.`;
  if (lowerBound < answer) yield unprovenNote(String(lowerBound));
  if (only?.length === 0) return;
  yield "";
  yield* table(TABLE.names, [departures.length, slowest, answer, answer], (only ?? departures).length, (row) => {
    const carriage = only ? only[row] : row;
    return [carriage + 1, paces[carriage], departures[carriage], departures[carriage] + paces[carriage] * distance];
  });
  yield "";
  let any = false;
  for (const { passer, passed, spot, time } of overtakes(road, departures)) {
    if (!isListed(passer) && !isListed(passed)) continue;
    any = true;
    yield `Carriage ${passer + 1} overtakes carriage ${passed + 1} at ${spot} km, at minute ${time}.`;
  }
  if (!any) yield `No carriage ${only && only.length < departures.length ? "here " : ""}overtakes another.`;
  yield "";
  yield* reasons(road, departures, isListed);
}

/** Every convoy leaves as early as it can, so one of these fixes each departure. */
function* reasons(
  road: Road,
  departures: readonly number[],
  isListed: (carriage: number) => boolean,
): Generator<string, void> {
  // For each carriage, one more than the last that it passes, or else than the first that passes it; and where.
  const [passes, passedBy, spots] = [0, 0, 0].map(() => new Float64Array(departures.length));
  for (const { passer, passed, spot } of overtakes(road, departures)) {
    [passes[passer], spots[passer]] = [passed + 1, spot];
    if (!passes[passed] && !passedBy[passed]) [passedBy[passed], spots[passed]] = [passer + 1, spot];
  }
  let [lastArrival, lastToArrive] = [0, 0];
  for (const [carriage, departure] of departures.entries()) {
    const arrival = departure + road.paces[carriage] * road.distance;
    if (isListed(carriage)) {
      const meeting = `carriage ${passes[carriage] || passedBy[carriage]} at ${spots[carriage]} km`;
      let reason = `to be passed by ${meeting}`;
      if (carriage === 0) reason = "as the first";
      else if (passes[carriage]) reason = `to pass ${meeting}`;
      else if (arrival === lastArrival) reason = `to arrive just behind carriage ${lastToArrive}`;
      else if (departure === departures[carriage - 1] + 1) reason = `a minute after carriage ${carriage}`;
      yield `Carriage ${carriage + 1} leaves at ${departure}, ${reason}.`;
    }
    if (arrival >= lastArrival) [lastArrival, lastToArrive] = [arrival, carriage + 1];
  }
}
