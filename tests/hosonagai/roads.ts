import fc from "fast-check";

function roads(maxDistance, maxPace, maxCarriages) {
  return fc.integer({ min: 2, max: maxDistance }).chain((distance) =>
    fc.record({
      distance: fc.constant(distance),
      paces: fc.array(fc.integer({ min: 1, max: maxPace }), { minLength: 1, maxLength: maxCarriages, size: "max" }),
      wideSpots: fc.uniqueArray(fc.integer({ min: 1, max: distance - 1 }), {
        maxLength: Math.min(5, distance - 1),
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
