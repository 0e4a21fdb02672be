import fc from "fast-check";

export function roads(maxDistance, maxPace, maxCarriages, maxSpots = 5) {
  return fc.integer({ min: 2, max: maxDistance }).chain((distance) =>
    fc.record({
      distance: fc.constant(distance),
      paces: fc.array(fc.integer({ min: 1, max: maxPace }), { minLength: 1, maxLength: maxCarriages, size: "max" }),
      wideSpots: fc.uniqueArray(fc.integer({ min: 1, max: distance - 1 }), {
        maxLength: Math.min(maxSpots, distance - 1),
        size: "max",
      }),
    }),
  );
}

const fallingPaces = (road) => ({ ...road, paces: road.paces.toSorted((a, b) => b - a) });

/** Short roads with few paces make overtakes coincide; falling paces make every pair a choice. */
export const smallRoads = fc.oneof(
  roads(8, 5, 7),
  roads(30, 12, 6),
  roads(1e8, 100, 5),
  roads(14, 9, 6).map(fallingPaces),
);

export function asText({ distance, paces, wideSpots }) {
  return [distance, paces.length, ...paces, wideSpots.length, ...wideSpots].join("\n");
}

/** Too large for the oracle, and long enough that table entries are met again. */
export const mediumRoads = fc.oneof(
  roads(14, 6, 40, 8),
  roads(60, 12, 25, 9),
  roads(1e6, 100, 30, 7),
  roads(10, 3, 60, 9),
);

export function lastArrival({ distance, paces }, departures) {
  return departures.reduce((last, departure, carriage) => Math.max(last, departure + paces[carriage] * distance), 0);
}

/**
 * One road of several lines of paces. Between them run so many carriages of one pace that the middle one is a cut,
 * and that no piece is too short to be cut off.
 */
export function inStretches({ distance, wideSpots }, ...lines) {
  const calm = Array(2 * wideSpots.length + 600).fill(5);
  return { distance, wideSpots, paces: lines.flatMap((paces) => [...calm, ...paces]) };
}

export function evenSpots(paces, count, spacing) {
  const wideSpots = Array.from({ length: count }, (_, spot) => spacing * (spot + 1));
  return { distance: spacing * (count + 1), paces, wideSpots };
}
