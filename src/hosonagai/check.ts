import { exactTime } from "../support/errors.js";
import { broken, type Violation, type Finding } from "../plan/rules.js";
import { counted } from "../support/text.js";
import type { Road } from "./model.js";
import { overtakes } from "./overtakes.js";

/** Replays a timetable against the rules of the road. Of several broken rules it names the earliest carriage's. */
export function replay(road: Road, departures: readonly number[]): Finding {
  const { distance, paces } = road;
  if (departures.length !== paces.length) {
    const counts = `${counted(departures.length, "departure")}, but the road has ${counted(paces.length, "carriage")}`;
    return broken("DEPARTURE_COUNT", `the plan has ${counts}`);
  }
  let lastArrival = 0;
  for (const [carriage, departure] of departures.entries()) {
    lastArrival = Math.max(lastArrival, departure + paces[carriage] * distance);
  }
  exactTime(lastArrival, "the plan's last arrival is");

  const early = departures.findIndex((departure, carriage) => carriage > 0 && departure <= departures[carriage - 1]);
  const collision = findCollision(road, early < 0 ? departures : departures.slice(0, early));
  if (collision || early < 0) return collision ?? { legal: true, time: lastArrival - departures[0] };
  const rule = `it must leave at least a minute after carriage ${early}, which leaves at ${departures[early - 1]}`;
  return broken("LEAVES_TOO_SOON", `carriage ${early + 1} leaves at ${departures[early]}, but ${rule}`, {
    index: early,
    time: departures[early],
    place: 0,
  });
}

/** Each legal overtake by one carriage uses up a spot, so this stops within a spot count of pairs for each. */
function findCollision({ distance, paces, wideSpots }: Road, departures: readonly number[]): Violation | undefined {
  // For each wide spot, the last pair to meet there.
  const lastMeeting = new Map(Array.from(wideSpots, (spot) => [spot, { passer: -1, passed: -1 }]));
  for (const overtake of overtakes({ distance, paces, wideSpots }, departures)) {
    const { passer, passed, spot, time } = overtake;
    const at = { index: passer, time, place: spot };
    const gap = departures[passer] - departures[passed];
    const gain = paces[passed] - paces[passer];
    const previous = gap % gain === 0 ? lastMeeting.get(spot) : undefined;
    if (!previous) {
      const place = `at ${kilometres(gap, gain)} km, where the road is narrow`;
      return broken("NARROW_PASS", `carriage ${passer + 1} would pass carriage ${passed + 1} ${place}`, at);
    }
    if (previous.passer === passer) {
      const [first, second] = [passed + 1, previous.passed + 1].sort((a, b) => a - b);
      const three = `carriages ${first}, ${second} and ${passer + 1}`;
      return broken("THREE_ABREAST", `${three} would be level at ${spot} km, where there is room for two`, at);
    }
    lastMeeting.set(spot, overtake);
  }
  return undefined;
}

/** A decimal where three places are exact, and otherwise a fraction, so that a near miss never reads as a wide spot. */
function kilometres(gap: number, gain: number): string {
  const remainder = gap % gain;
  const whole = (gap - remainder) / gain;
  if (remainder === 0) return String(whole);
  const thousandths = BigInt(remainder) * 1000n;
  const fraction = `${remainder}/${gain}`;
  if (thousandths % BigInt(gain) !== 0n) return whole > 0 ? `${whole} + ${fraction}` : fraction;
  return `${whole}.${String(thousandths / BigInt(gain))
    .padStart(3, "0")
    .replace(/0+$/, "")}`;
}
