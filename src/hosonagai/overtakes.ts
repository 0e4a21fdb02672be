import type { Overtake, Road } from "./model.js";

/**
 * Every pair of carriages that arrive in the opposite order to their departures, with where and when they meet.
 * It takes time in proportion to the carriages and the pairs read, and needs departures that increase.
 */
export function* overtakes({ distance, paces }: Road, departures: readonly number[]): Generator<Overtake, void> {
  const arrival = (carriage: number): number => departures[carriage] + paces[carriage] * distance;
  const byArrival = new Int32Array(departures.length);
  for (let passer = 0; passer < departures.length; passer++) {
    let place = passer;
    for (; place > 0 && arrival(byArrival[place - 1]) > arrival(passer); place--) {
      const passed = byArrival[place - 1];
      byArrival[place] = passed;
      const spot = (departures[passer] - departures[passed]) / (paces[passed] - paces[passer]);
      yield { passer, passed, spot, time: departures[passer] + paces[passer] * spot };
    }
    byArrival[place] = passer;
  }
}
