import { rangeStep, gcd, singleStep, type ShrinkStep } from "../../judge/judge.js";
import type { PlainRoad } from "../model.js";

/** Each step takes away a carriage or a spot, or else lowers the sum of the numbers. */
export function* shrinkSteps(road: PlainRoad): Generator<ShrinkStep<PlainRoad>, void> {
  const { distance, paces, wideSpots } = road;
  if (wideSpots.length > 1) yield singleStep(() => ({ ...road, wideSpots: [] }));
  for (const index of paces.keys()) yield singleStep(() => ({ ...road, paces: paces.toSpliced(index, 1) }));
  for (const index of wideSpots.keys()) yield singleStep(() => ({ ...road, wideSpots: wideSpots.toSpliced(index, 1) }));
  yield* lowerInBulk(road);
  yield rangeStep(Math.max(0, ...wideSpots) + 1, distance, (lower) => ({ ...road, distance: lower }));
  for (const [index, pace] of paces.entries())
    yield rangeStep(1, pace, (lower) => ({ ...road, paces: paces.with(index, lower) }));
  for (const [index, spot] of wideSpots.entries())
    yield rangeStep(1, spot, (lower) => ({ ...road, wideSpots: wideSpots.with(index, lower) }));
}

/** Meetings depend on the ratios of places and on the differences of paces, so these tend to keep a coincidence. */
function* lowerInBulk(road: PlainRoad): Generator<ShrinkStep<PlainRoad>, void> {
  const { distance, paces, wideSpots } = road;
  const moved = (change: (place: number) => number): PlainRoad => ({
    paces,
    distance: change(distance),
    wideSpots: wideSpots.map(change),
  });
  const repaced = (change: (pace: number) => number): PlainRoad => ({ ...road, paces: paces.map(change) });

  const kilometre = wideSpots.reduce(gcd, distance);
  if (kilometre > 1) yield singleStep(() => moved((place) => place / kilometre));
  yield singleStep(() => moved((place) => wideSpots.filter((spot) => spot < place).length + 1));
  yield rangeStep(wideSpots.length + 1, distance, (lower) =>
    moved((place) => Math.round((place * lower) / distance) || 1),
  );

  const fastest = Math.min(...paces);
  const unit = paces.reduce((divisor, pace) => gcd(divisor, pace - fastest), 0);
  yield singleStep(() => repaced((pace) => new Set(paces.filter((other) => other < pace)).size + 1));
  if (unit > 1) yield singleStep(() => repaced((pace) => (pace - fastest) / unit + 1));
  yield rangeStep(1, fastest, (lower) => repaced((pace) => pace - fastest + lower));
}
