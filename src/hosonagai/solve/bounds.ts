import { advise, exactTime, LimitError } from "../../support/errors.js";
import type { Road } from "../model.js";

/** What is known of a road so far: the optimum lies from `lowerBound` to `upperBound`, the time of a legal timetable. */
export interface Bounds {
  lowerBound: number;
  upperBound: number;
  /** That timetable, if one was asked for. */
  departures?: Float64Array;
}

export const NO_BOUNDS: Bounds = { lowerBound: 0, upperBound: Infinity, departures: undefined };

/** What takes no search: each carriage needs its own travel time, and nobody has to overtake. */
export function trivialBounds({ distance, paces }: Road, wantsTimetable: boolean): Bounds {
  const departures = wantsTimetable ? new Float64Array(paces.length) : undefined;
  let lowerBound = 0;
  let upperBound = 0;
  for (let carriage = 0, ready = 0; carriage < paces.length; carriage++) {
    const travel = paces[carriage] * distance;
    const departure = Math.max(ready, upperBound - travel);
    if (departures) departures[carriage] = departure;
    lowerBound = Math.max(lowerBound, carriage + travel);
    upperBound = departure + travel;
    ready = departure + 1;
  }
  return { lowerBound, upperBound, departures };
}

/** What a legal timetable shows. It is moved to start at 0. */
export function boundsFrom({ distance, paces }: Road, timetable: readonly number[]): Bounds {
  const departures = Float64Array.from(timetable).map((departure) => departure - timetable[0]);
  const upperBound = departures.reduce((last, departure, at) => Math.max(last, departure + paces[at] * distance), 0);
  return { lowerBound: 0, upperBound, departures };
}

/** The better of each bound. */
export function narrowed(known: Bounds, found: Bounds): Bounds {
  const { upperBound, departures } = found.upperBound < known.upperBound ? found : known;
  return { lowerBound: Math.max(known.lowerBound, found.lowerBound), upperBound, departures };
}

export function exact(time: number): number {
  return exactTime(time, "the last arrival comes");
}

/** Whether it is a refusal for lack of time or room, which leaves the bounds true. */
export function isShortage(error: unknown): error is LimitError {
  return error instanceof LimitError && error.code !== "RESULT_TOO_LARGE";
}

export function withBounds(error: LimitError, { lowerBound, upperBound }: Bounds): LimitError {
  if (upperBound > Number.MAX_SAFE_INTEGER) return error;
  error.message += `; the optimum lies between ${lowerBound} and ${upperBound}`;
  return advise(Object.assign(error, { lowerBound, upperBound }), "--best-effort gives the best timetable found");
}
