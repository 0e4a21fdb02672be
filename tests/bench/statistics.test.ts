import { describe, expect, test } from "vitest";
import { median, medianInterval } from "../../src/bench/statistics.js";
import { raceOn } from "./made-up.js";

const RACES = 2000;

/** Lehmer's generator, and the normal and Pareto distributions made from it. */
function noise(seed) {
  const uniform = () => (seed = (seed * 48271) % 2147483647) / 2147483647;
  const normal = () => Math.sqrt(-2 * Math.log(uniform())) * Math.cos(2 * Math.PI * uniform());
  return { uniform, spread: (width) => Math.exp(width * normal()), pause: () => uniform() ** -0.7 };
}

/** Each gives the factor by which a machine slows one process of a round. */
const MACHINES = {
  "a quiet machine": ({ spread }) => spread(0.02),
  "a lucky or unlucky JIT in each process": ({ uniform, spread }) => (uniform() < 0.3 ? 1.8 : 1) * spread(0.05),
  "rare and very long pauses": ({ pause }) => pause(),
  "a machine that slows down from round to round": ({ spread }, round) => 1.2 ** round * spread(0.1),
  "a penalty for going first": ({ spread }, _, isFirst) => (isFirst ? 1.15 : 1) * spread(0.1),
};

test("the median of an odd and of an even count", () => {
  expect([median([9, 1, 5]), median([9, 1, 5, 100])]).toEqual([5, 7]);
});

// The ranks are those of a table of the sign test.
test.each([
  [6, 1],
  [8, 1],
  [9, 2],
  [11, 2],
  [12, 3],
  [14, 3],
  [15, 4],
  [30, 10],
  [100, 40],
  [1000, 469],
])("the interval of %d values runs between those of rank %d from each end", (count, rank) => {
  expect(medianInterval(Array.from({ length: count }, (_, index) => count - index))).toEqual([rank, count + 1 - rank]);
});

test("five values give no interval", () => {
  expect(() => medianInterval([1, 2, 3, 4, 5])).toThrow("too few");
});

describe.each([7, 10])("in %d rounds", (rounds) => {
  test.each(Object.entries(MACHINES))(
    "with %s, the interval holds the true ratio 95% of the time",
    async (_, slowing) => {
      const random = noise(2760 + rounds);
      const held = { cold: 0, warm: 0 };
      for (let count = 0; count < RACES; count++) {
        const truth = [1, 1.05, 0.5, 3][count % 4];
        const result = await raceOn(
          (contestant, round) => {
            const isFirst = (contestant === "wasm") === (round % 2 === 1);
            const [cold, warm] = [20, 1].map(
              (ms) => ms * (contestant === "ts" ? truth : 1) * slowing(random, round, isFirst),
            );
            return { cold, warm: [warm * random.spread(0.01), warm * random.spread(0.01)] };
          },
          {},
          { rounds },
        );
        for (const phase of ["cold", "warm"]) {
          const [low, high] = result[`${phase}Interval`];
          if (low <= truth && truth <= high) held[phase]++;
        }
      }
      expect(Math.min(held.cold, held.warm) / RACES).toBeGreaterThanOrEqual(0.95);
    },
  );
});

test("the interval is narrow enough to find a gain of a tenth on a quiet machine", async () => {
  const { spread } = noise(2760);
  const winners = [];
  for (let count = 0; count < 100; count++) {
    winners.push((await raceOn((contestant) => ({ cold: (contestant === "ts" ? 22 : 20) * spread(0.02) }))).coldWinner);
  }
  expect(winners.filter((winner) => winner === "wasm").length).toBeGreaterThanOrEqual(95);
});
