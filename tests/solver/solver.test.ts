import { createInterface } from "node:readline";
import { Readable } from "node:stream";
import { describe, expect, test } from "vitest";
import { createSolver, UsageError } from "../../src/index.js";
import { ENGINES, failure, generated, HOSONAGAI, inChunks, SHOPPING } from "../helpers.js";

const STORE = {
  registerCount: 1,
  arrivals: [1, 2, 3],
  serviceTimes: [1, 2, 2],
  registers: [1, 1, 1],
  payments: 3,
  browseTime: 2,
  start: 1,
};
const ROAD = { distance: 100, paces: [3, 1, 1, 3], wideSpots: [60, 40] };
const HARD = generated("hosonagai", { shape: "even", carriages: 5000, spots: 40 });

describe.each(ENGINES)("$engine", ({ engine, solver }) => {
  test("returns only the answer unless more is asked for", () => {
    expect(solver.solveHosonagai(ROAD)).toStrictEqual({ problem: "hosonagai", answer: 421, engine });
  });

  test("takes any typed array, and leaves it alone", () => {
    const road = { distance: 100, paces: Uint8Array.from(ROAD.paces), wideSpots: Float32Array.from(ROAD.wideSpots) };
    expect([solver.solveHosonagai(road).answer, [...road.wideSpots]]).toEqual([421, [60, 40]]);
    expect(solver.solveShopping({ ...STORE, arrivals: Int32Array.from(STORE.arrivals), start: -0 }).answer).toBe(8);
  });

  test.each([
    [{ arrivals: [1, NaN, 3] }, "arrival of customer 2 is NaN, but must be a whole number of 0 or more"],
    [{ serviceTimes: [1, 2, -2] }, "service time of customer 3 is -2"],
    [{ registers: [1, "1", 1] }, 'register of customer 2 is "1"'],
    [{ registers: [1, 1, 2] }, "register of customer 3 is 2, but the store has 1 register"],
    [{ start: 1n }, "start time is the BigInt 1"],
    [{ browseTime: 2 ** 53 }, "browsing time is 9007199254740992, but the limit"],
    [{ arrivals: [1] }, "arrivals, serviceTimes, registers must have one length, but have 1, 3, 3"],
    [{ arrivals: "123" }, 'arrivals is "123", but must be an array or a typed array'],
  ])("checks a model as it checks a file (%#)", async (change, words) => {
    expect((await failure(() => solver.solveShopping({ ...STORE, ...change }))).message.slice(0, words.length)).toBe(
      words,
    );
  });

  test("refuses wrong calls by rejecting", async () => {
    const calls = [
      solver.solve("knapsack", "1"),
      solver.solve("shopping", 7),
      solver.solve("shopping", [1, 2]),
      solver.solve("shopping", new Float64Array(2)),
      solver.solve("shopping", SHOPPING, { method: "guess" }),
      solver.solve("shopping", SHOPPING, { timeLimit: -1 }),
      solver.solve("shopping", SHOPPING, null),
      createSolver({ engine: "gpu" }),
      createSolver({ engine: null }),
      createSolver("ts"),
      createSolver({ engin: "ts" }),
      ...[
        { explian: true },
        { engine: "ts" },
        { svg: "out.svg" },
        { strict: "no" },
        { signal: new AbortController() },
        { onProgress: 1 },
        { name: 1 },
      ].map((options) => solver.solve("shopping", SHOPPING, options)),
    ];
    for (const error of await Promise.all(calls.map(failure))) expect(error).toBeInstanceOf(UsageError);
  });

  test("reads readline's lines, and hints when it refuses bare lines or a path", async () => {
    const lines = createInterface({ input: Readable.from([HOSONAGAI]) });
    expect((await solver.solve("hosonagai", lines)).answer).toBe(421);
    expect((await failure(solver.solve("hosonagai", HOSONAGAI.split("\n")))).message).toMatch(/need their line breaks/);
    expect((await failure(solver.solve("hosonagai", "examples/road.txt"))).message).toMatch(/not a file's name/);
  });

  test("names a model's missing field by its key", async () => {
    const cases = [
      ...Object.keys(ROAD).map((key) => ["solveHosonagai", ROAD, key]),
      ...Object.keys(STORE).map((key) => ["solveShopping", STORE, key]),
    ];
    for (const [call, model, key] of cases) {
      const { code, message } = await failure(() => solver[call]({ ...model, [key]: undefined }));
      expect([code, message.split(",")[0]]).toEqual(["BAD_MODEL", `${key} is missing`]);
    }
  });

  test("keeps calls that overlap apart", async () => {
    const slowly = (problem, text) => solver.solve(problem, inChunks(text, [3]));
    const solutions = await Promise.all([
      slowly("shopping", SHOPPING),
      slowly("hosonagai", HOSONAGAI),
      slowly("shopping", "1 1 1 1 0 1 8 1"),
    ]);
    expect(solutions.map(({ answer }) => answer)).toEqual([6, 421, 9]);
  });

  test("a signal stops a solve, and a source that has stalled", async () => {
    const stalled = { [Symbol.asyncIterator]: () => ({ next: () => new Promise(() => undefined) }) };
    for (const source of [HARD, stalled]) {
      const signal = AbortSignal.timeout(30);
      expect(await failure(solver.solve("hosonagai", source, { signal }))).toBe(signal.reason);
      expect((await failure(solver.solve("hosonagai", source, { timeLimit: 0.03 }))).code).toBe("TIME_LIMIT");
    }
    expect(solver.solveHosonagai(ROAD).answer).toBe(421);
  });

  test("can be stopped in the middle of one carriage's step", async () => {
    const controller = new AbortController();
    const seen = [];
    function onProgress({ stage, done }) {
      if (stage === "solving" && seen.push(done) > 1 && done === seen.at(-2)) controller.abort("twice in one step");
    }
    expect(await failure(solver.solve("hosonagai", HARD, { signal: controller.signal, onProgress }))).toBe(
      "twice in one step",
    );
  });

  test("lets go of a source that it has not read to the end", async () => {
    const cancelled = new Promise((cancel) => {
      const stream = new ReadableStream({
        pull: (controller) => controller.enqueue("1 x\n"),
        cancel: () => cancel(true),
      });
      solver.solve("hosonagai", stream).catch(() => undefined);
    });
    expect(await cancelled).toBe(true);
  });
});

test.each([
  ["shopping", SHOPPING],
  ["hosonagai", HOSONAGAI],
])("the words of %s survive JSON, and do not keep a solution from being posted", async (problem, input) => {
  const solution = await ENGINES[0].solver.solve(problem, input, { text: true });
  const lines = [...solution.text];
  expect([lines.length > 3, JSON.parse(JSON.stringify(solution)).text]).toEqual([true, lines]);
  expect(structuredClone(solution).answer).toBe(solution.answer);
});

describe.each(ENGINES)("$engine", ({ solver }) => {
  const strictly = (own) => Object.assign(Object.create({ strict: true }), own);
  const STORE = "1 1 1 1 1  1 10001 1";

  test.each([
    ["csv", () => solver.csv("shopping", STORE, strictly()).next()],
    ["trips", () => solver.trips(STORE, [{}], strictly()).next()],
    ["a best effort on a store", () => solver.solve("shopping", STORE, strictly({ bestEffort: true }))],
  ])("%s keeps an option that is inherited", async (_, call) => {
    expect((await failure(call)).code).toBe("OUTSIDE_JUDGE_BOUNDS");
  });
});
