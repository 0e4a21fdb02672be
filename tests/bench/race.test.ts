import { expect, test } from "vitest";
import { STANDARD_WORKLOADS, sweepWorkloads } from "../../src/bench/workloads.js";
import { generate } from "../../src/index.js";
import { raceOn, resultsOf } from "./made-up.js";

test("turns the order round in each round", async () => {
  const order = [];
  await raceOn((contestant) => void order.push(contestant), {}, { withScalar: true });
  expect([order.length, order.slice(0, 9).join(" ")]).toEqual([21, "wasm ts scalar scalar ts wasm wasm ts scalar"]);
});

test("a time is a median, and the parts of a cold start add up to it", async () => {
  const colds = [80, 8, 16, 800, 40, 24, 48];
  const { wasm, ts, runs } = await raceOn((_, round) => ({ cold: colds[round - 1], warm: [round, round + 4] }));
  expect(wasm).toEqual({
    ...{ coldMs: 40, loadingMs: 20, compilingMs: 5, instantiatingMs: 5, firstSolveMs: 10, cpuMs: 80, peakMiB: 50 },
    ...{ warmMs: 6, minMs: 1, maxMs: 11, readingMs: 1.5, solvingMs: 4.5, copyingMs: 0.05, megabytesPerSecond: 2 },
    coldSamplesMs: colds,
    warmSamplesMs: [1, 5, 2, 6, 3, 7, 4, 8, 5, 9, 6, 10, 7, 11],
  });
  expect([ts.copyingMs, runs]).toEqual([null, 14]);
});

test("with an even count of rounds, the parts are those of the two middle starts", async () => {
  const colds = [80, 8, 16, 800, 40, 24, 56, 64];
  const { wasm } = await raceOn((_, round) => ({ cold: colds[round - 1] }), {}, { rounds: 8 });
  expect(wasm).toMatchObject({ coldMs: 48, loadingMs: 24, compilingMs: 6, instantiatingMs: 6, firstSolveMs: 12 });
});

test("pairs the rounds, and names a winner only if the interval excludes 1", async () => {
  const timed = (coldRatios, warmRatios) =>
    raceOn((contestant, round) => {
      const [cold, warm] = [coldRatios, warmRatios].map(
        (ratios) => 2 ** round * (contestant === "ts" ? ratios[round - 1] : 1),
      );
      return { cold, warm: [warm, warm] };
    });
  expect(await timed([0.5, 0.75, 0.5, 0.25, 0.5, 0.5, 0.5], [2, 3, 4, 5, 6, 7, 1.5])).toMatchObject({
    ...{ coldRatio: 0.5, coldInterval: [0.25, 0.75], coldWinner: "ts" },
    ...{ warmRatio: 4, warmInterval: [1.5, 7], warmWinner: "wasm" },
  });
  expect(await timed([0.5, 1, 0.5, 0.5, 0.5, 0.5, 0.5], [2, 3, 4, 5, 6, 7, 1])).toMatchObject({
    coldWinner: null,
    warmWinner: null,
  });
});

test("the scalar build divides wasm's gain in two", async () => {
  const warm = { wasm: [1, 1], scalar: [2, 2], ts: [6, 6] };
  expect(await raceOn((contestant) => ({ warm: warm[contestant] }), {}, { withScalar: true })).toMatchObject({
    warmRatio: 6,
    scalar: { warmMs: 2 },
    scalarAgainstTs: { warmRatio: 3, warmWinner: "scalar" },
    wasmAgainstScalar: { warmRatio: 2, warmWinner: "wasm" },
  });
});

test("fails if the engines disagree, or one runs in place of the other", async () => {
  await expect(raceOn((answer) => ({ answer }))).rejects.toThrow("the engines disagree on made up");
  await expect(raceOn(() => ({ engine: "wasm" }))).rejects.toThrow("meant for ts, but ran on wasm");
});

test("the break-even is the size from which wasm wins at every larger one", async () => {
  const sweep = async (coldRatios, warmRatios) => {
    const point = (size, index) =>
      raceOn((name) => (name === "ts" ? { cold: 20 * coldRatios[index], warm: [warmRatios[index]] } : {}), { size });
    const { workloads, sweeps } = resultsOf(await Promise.all([1, 3, 10, 30].map(point)));
    return [workloads, ...sweeps.map(({ coldBreakEven, warmBreakEven }) => [coldBreakEven, warmBreakEven])];
  };
  expect(await sweep([2, 1, 2, 2], [2, 2, 2, 2])).toEqual([[], [10, 1]]);
  expect(await sweep([2, 2, 2, 1], [0.5, 0.5, 0.5, 2])).toEqual([[], [null, 30]]);
});

test("warns of few samples, of scattered times, and of an early stop", async () => {
  const steady = await raceOn(() => ({}));
  expect(resultsOf([steady])).toMatchObject({ complete: true, warnings: [] });
  expect(resultsOf([steady], {}, 3)).toMatchObject({
    complete: false,
    warnings: [expect.stringContaining("after 1 of 3")],
  });
  expect(resultsOf([await raceOn(() => ({ warm: [5000] }))]).warnings).toEqual([
    expect.stringContaining("got 7 warm samples"),
  ]);
  expect(resultsOf([await raceOn((_, round) => ({ cold: 10 * round }))]).warnings).toEqual([
    expect.stringContaining("busy"),
  ]);
});

test("a sweep starts from 1 in steps of about three, and every recipe is one that the generator takes", () => {
  const sweep = sweepWorkloads("hosonagai", false);
  expect(sweep.map(({ size }) => size)).toEqual([1, 3, 10, 30, 100, 300, 1000, 3000, 10_000, 30_000]);
  for (const { problem, recipe, size } of [...STANDARD_WORKLOADS, ...sweep, ...sweepWorkloads("shopping", false)]) {
    const [chunk] = generate(problem, recipe);
    expect(Buffer.from(chunk).toString()).toMatch(new RegExp(`^\\d+\\s${size ?? "\\d+"}\\s`));
  }
});
