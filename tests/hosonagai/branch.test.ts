import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { startEngine } from "../../src/engine/start.js";
import { Status } from "../../src/kernels.js";
import { builtEngines, ENGINES, failure, fixture, seeded, SHOPPING } from "../helpers.js";
import { hosonagaiOracle, isLegalTimetable } from "../oracles/hosonagai.js";
import { evenSpots, lastArrival, roads, smallRoads } from "./roads.js";

const levelRoads = fc.record({
  paces: fc.array(fc.integer({ min: 1, max: 4 }), { minLength: 3, maxLength: 9, size: "max" }),
  count: fc.integer({ min: 1, max: 14 }),
  spacing: fc.integer({ min: 1, max: 3 }),
});

describe.each(ENGINES)("$engine", async ({ engine, solver }) => {
  const { road: loaded, branch } = (await startEngine(engine)).borrow();

  /** The kernel alone, with no other algorithm to help it. It gives the bounds after each call. */
  function* calls(road, steps, stackWords = 2 ** 20) {
    loaded.loadRoad(road.distance, road.paces, road.wideSpots);
    branch.beginBranch(stackWords);
    for (let status = Status.paused; status === Status.paused;) {
      status = branch.runBranch(steps);
      yield { status, lowerBound: loaded.lowerBound(), upperBound: branch.branchArrival() };
    }
  }

  function expectTimetable(road, time) {
    branch.beginBranchTimetable();
    expect(loaded.retrace(1)).toBe(Status.done);
    const departures = Array.from(loaded.departures(road.paces.length));
    expect([departures[0], lastArrival(road, departures), isLegalTimetable(road, departures)]).toEqual([0, time, true]);
  }

  function expectOptimum(road, optimum) {
    const last = [...calls(road, 2 ** 15)].at(-1);
    expect(last).toEqual({ status: Status.done, lowerBound: optimum, upperBound: optimum });
    expectTimetable(road, optimum);
  }

  test("agrees with the oracle", () => {
    fc.assert(
      fc.property(smallRoads, (road) => expectOptimum(road, hosonagaiOracle(road))),
      seeded(1000),
    );
  });

  test.each([
    [
      "where three would often be level",
      levelRoads.map(({ paces, count, spacing }) => evenSpots(paces, count, spacing)),
    ],
    ["on up to 32 carriages", roads(40, 5, 32, 3)],
    ["on up to 40 spots", roads(300, 20, 6, 40)],
  ])("agrees with the sweep %s", (_, someRoads) => {
    fc.assert(
      fc.property(someRoads, (road) => expectOptimum(road, solver.solveHosonagai(road, { method: "sweep" }).answer)),
      seeded(150),
    );
  });

  test("pauses after any step, with true bounds and a legal timetable", () => {
    let unproven = 0;
    const property = fc.property(roads(1000, 30, 12, 5), (road) => {
      const optimum = solver.solveHosonagai(road, { method: "sweep" }).answer;
      let best = Infinity;
      for (const { lowerBound, upperBound } of calls(road, 1)) {
        if (lowerBound > optimum) throw new Error(`${lowerBound} is above ${optimum}`);
        if (upperBound === best) continue;
        expectTimetable(road, (best = upperBound));
        if (best > optimum) unproven++;
      }
      expect(best).toBe(optimum);
    });
    fc.assert(property, seeded());
    expect(unproven).toBeGreaterThan(0);
  });

  test("gives up when its stack is full", () => {
    const road = evenSpots([4, 4, 3, 3, 2, 2, 1, 1], 90, 10);
    expect([...calls(road, 2 ** 15, 1)].at(-1).status).toBe(Status.tooManyTails);
  });

  test("takes 32 carriages, and refuses 33 even under best effort", async () => {
    const solve = (count, options) =>
      solver.solveHosonagai(evenSpots([2, ...Array(count - 1).fill(1)], 1, 50), { method: "branch", ...options });
    expect(solve(32).answer).toBe(229);
    for (const options of [{}, { bestEffort: true }]) {
      expect(await failure(() => solve(33, options))).toMatchObject({
        code: "TOO_MANY_CARRIAGES",
        message:
          "number of carriages is 33, but the limit for the method branch is 32; the other methods take longer roads",
      });
    }
  });

  test("is no method of Shopping's", async () => {
    const { name, message } = await failure(solver.solve("shopping", SHOPPING, { method: "branch" }));
    expect([name, message]).toEqual(["UsageError", expect.stringContaining("Shopping")]);
  });
});

describe.each(await builtEngines())("$engine, as built", ({ solver }) => {
  // These three take most of a second each.
  const isQuick = (_, index) => process.env.THOROUGH || ![0, 4, 22].includes(index);

  test.each(["auto", "branch"])("%s solves the stored roads of few carriages on many spots", async (method) => {
    for (const { input, answer } of fixture("hosonagai-few").filter(isQuick)) {
      const road = await solver.read("hosonagai", input);
      const { answer: found, departures } = solver.solveHosonagai(road, { method, explain: true });
      expect([found, lastArrival(road, departures), isLegalTimetable(road, departures)]).toEqual([
        answer,
        answer,
        true,
      ]);
    }
  });
});
