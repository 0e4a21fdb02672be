import { tooLate } from "../../support/errors.js";
import type { Road } from "../model.js";

/** What is known of a road so far: the optimum lies from `lowerBound` to `time`, which is that of a legal timetable. */
export interface Bounds {
  lowerBound: number;
  time: number;
  /** That timetable, if one was asked for. */
  departures?: Float64Array;
}

/** What takes no search: each carriage needs its own travel time, and nobody has to overtake. */
export function trivialBounds({ distance, paces }: Road, wantsTimetable: boolean): Bounds {
  const departures = wantsTimetable ? new Float64Array(paces.length) : undefined;
  let lowerBound = 0;
  let time = 0;
  for (let carriage = 0, ready = 0; carriage < paces.length; carriage++) {
    const travel = paces[carriage] * distance;
    const departure = Math.max(ready, time - travel);
    if (departures) departures[carriage] = departure;
    lowerBound = Math.max(lowerBound, carriage + travel);
    time = departure + travel;
    ready = departure + 1;
  }
  return { lowerBound, time, departures };
}

export function exact(time: number): number {
  if (time <= Number.MAX_SAFE_INTEGER) return time;
  throw tooLate("the last arrival comes");
}
