import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { startEngine } from "../../src/engine/engine.js";
import { RoadSolver } from "../../src/hosonagai/optimum.js";
import { Runner } from "../../src/support/task.js";
import { ENGINES, failure, fixture, generated, HOSONAGAI, MAX, SEEDED } from "../helpers.js";
import { hosonagaiOracle, isLegalTimetable } from "../oracles/hosonagai.js";
import { asText, smallRoads } from "./roads.js";

describe.each(ENGINES)("$engine", ({ engine, solver }) => {
  async function expectOptimal(text, optimum) {
    const solution = await solver.solve("hosonagai", text, { explain: true });
    expect([solution.answer, solution.departures[0]]).toEqual([optimum, 0]);
    expect(await solver.check("hosonagai", text, solution)).toEqual({ legal: true, time: optimum, optimum, excess: 0 });
  }

  test.each([
    ["100 2 1 2 0", 201],
    ["100 2 2 1 0", 200],
    ["100 3 2 1 1 1 50", 200],
    [HOSONAGAI, 421],
    ["10 4 2 5 1 4 2 1 7", 53],
  ])("the sample %j", expectOptimal);

  test.each(["statement", "medium", "long", "even", "many"])("the stored %s cases", async (name) => {
    for (const { input, answer } of fixture(`hosonagai-${name}`)) await expectOptimal(input, answer);
  });

  test("agrees with trying every choice for every pair", async () => {
    const property = fc.asyncProperty(smallRoads, async (road) => {
      const optimum = hosonagaiOracle(road);
      await expectOptimal(asText(road), optimum);
      const { answer, departures } = solver.solveHosonagai(road, { explain: true });
      expect([answer, isLegalTimetable(road, departures)]).toEqual([optimum, true]);
    });
    await fc.assert(property, { ...SEEDED, numRuns: 1000 });
  });

  test("the bounded search for hard roads is exact on easy ones too", async () => {
    const kernels = (await startEngine(engine)).borrow();
    const property = fc.property(smallRoads, (road) => {
      const bounded = new RoadSolver(kernels, road, true);
      const runner = new Runner({});
      const answer = runner.runSync(bounded.optimumFromSuffixes());
      const departures = runner.runSync(bounded.departures());
      const lastArrival = Math.max(...departures.map((departure, i) => departure + road.paces[i] * road.distance));
      expect([answer, lastArrival, isLegalTimetable(road, departures)]).toEqual([hosonagaiOracle(road), answer, true]);
    });
    fc.assert(property, SEEDED);
  });

  test("uses more than 32 spots", () => {
    const road = { distance: 80, paces: [9, 7, 4, 1], wideSpots: Array.from({ length: 40 }, (_, index) => 79 - index) };
    expect(solver.solveHosonagai(road).answer).toBe(hosonagaiOracle(road));
  });

  test("is exact up to 2^53 − 1, and refuses beyond", async () => {
    await expectOptimal(`${MAX - 1} 2 1 1 0`, MAX);
    await expectOptimal(`${(MAX - 1) / 2} 2 2 1 1 7`, MAX - 1);
    for (const text of [`${MAX} 2 1 1 0`, `${MAX} 1 2 0`, `${MAX} 2 ${MAX} 1 1 5`, `${(MAX - 1) / 2} 3 2 1 2 0`]) {
      expect((await failure(solver.solve("hosonagai", text))).code).toBe("RESULT_TOO_LARGE");
    }
  });

  test("refuses a road that passes the cap on live tails, and then solves the next", async () => {
    const hard = generated("hosonagai", { shape: "even", carriages: 400, spots: 100 });
    expect((await failure(solver.solve("hosonagai", hard, { explain: true }))).code).toBe("TOO_MANY_TAILS");
    await expectOptimal(HOSONAGAI, 421);
  });

  test("explains the timetable in words", async () => {
    const { text } = await solver.solve("hosonagai", "100 3 2 1 1 1 50", { text: true });
    expect([...text].slice(2)).toEqual([
      "carriage  pace  departs  arrives",
      "       1     2        0      200",
      "       2     1       50      150",
      "       3     1      100      200",
      "",
      "Carriage 2 overtakes carriage 1 at 50 km, at minute 100.",
    ]);
  });
});
