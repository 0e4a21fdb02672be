import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { ENGINES, failure, HOSONAGAI, MAX, seeded } from "../helpers.js";
import { isLegalTimetable } from "../oracles/hosonagai.js";
import { HARD_ROAD } from "../release/inputs.js";
import { asText, smallRoads } from "./roads.js";

describe.each(ENGINES)("$engine", ({ solver }) => {
  test.each([
    ["DEPARTURE_COUNT", HOSONAGAI, [0, 80], "the plan has 2 departures, but the road has 4 carriages"],
    ["DEPARTURE_COUNT", "100 2 1 2 0", [0, 1, 2], "the plan has 3 departures, but the road has 2 carriages"],
    [
      "LEAVES_TOO_SOON",
      HOSONAGAI,
      [0, 80, 120, 120],
      "carriage 4 leaves at 120, but it must leave at least a minute after carriage 3, which leaves at 120",
    ],
    [
      "NARROW_PASS",
      HOSONAGAI,
      [0, 80, 125, 3],
      "carriage 3 would pass carriage 1 at 62.5 km, where the road is narrow",
    ],
    [
      "NARROW_PASS",
      "100 2 4 1 1 33",
      [0, 100],
      "carriage 2 would pass carriage 1 at 33 + 1/3 km, where the road is narrow",
    ],
    ["NARROW_PASS", "100 2 4 1 1 33", [0, 1], "carriage 2 would pass carriage 1 at 1/3 km, where the road is narrow"],
    [
      "THREE_ABREAST",
      "100 3 3 2 1 1 50",
      [0, 50, 100],
      "carriages 1, 2 and 3 would be level at 50 km, where there is room for two",
    ],
  ])("names the first broken rule, %s", async (rule, input, departures, message) => {
    expect(await solver.check("hosonagai", input, { departures })).toEqual({ legal: false, rule, message });
  });

  test.each([
    [HOSONAGAI, "421", {}, /4 carriages; 421 is the right answer$/],
    [HOSONAGAI, "420", {}, /; 420 is not the answer, which is 421$/],
    [HARD_ROAD, "1", { timeLimit: 0.05, bestEffort: true }, /; 1 is not the answer, which lies between \d+ and \d+$/],
  ])("wants a plan, and says whether a lone number is the answer: %#", async (road, text, options, words) => {
    const { rule, message } = await solver.check("hosonagai", road, text, options);
    expect(rule).toBe("DEPARTURE_COUNT");
    expect(message).toMatch(/^this is the lone number \d+, but a plan has/);
    expect(message).toMatch(words);
  });

  test("on a hard road, no bound is above the plan, and a wrong answer needs no optimum", async () => {
    const plan = await solver.solve("hosonagai", HARD_ROAD, { bestEffort: true, timeLimit: 0.1, explain: true });
    const check = (options, given = plan) => solver.check("hosonagai", HARD_ROAD, given, options);
    const onProgress = ({ stage }) => stage === "solving" && stop.abort();
    const stop = new AbortController();
    const verdict = { legal: true, time: plan.answer, upperBound: plan.answer };
    expect(await check({ keepsResult: true, signal: stop.signal, onProgress })).toMatchObject(verdict);
    expect((await failure(check({ timeLimit: 0.1 }))).upperBound).toBeLessThanOrEqual(plan.answer);
    expect((await check({}, { ...plan, answer: 1 })).rule).toBe("WRONG_ANSWER");
  });

  test("the solve ends as soon as its lower bound gets to the plan", async () => {
    // Each of the others passes the first at a spot of its own, and they never meet.
    const paces = [1e6, ...Array.from({ length: 300 }, (_, at) => 1 + (at % 7))];
    const road = { distance: 1000, paces, wideSpots: Array.from({ length: 999 }, (_, at) => at + 1) };
    const departures = paces.map((pace, at) => at * (1e6 - pace));
    const onProgress = ({ stage }) => expect(stage).toBe("reading");
    expect(await solver.check("hosonagai", asText(road), departures, { method: "sweep", onProgress })).toMatchObject({
      optimum: 1e9,
      excess: 0,
    });
  });

  test("takes a lone number as the plan for one carriage", async () => {
    expect(await solver.check("hosonagai", "100 1 2 0", "200")).toMatchObject({ legal: true, time: 200 });
  });

  test("times a legal plan from its first departure, and lets any number reach the goal together", async () => {
    const verdict = await solver.check("hosonagai", "100 3 3 2 1 0", { departures: new Float64Array([7, 107, 207]) });
    expect(verdict).toEqual({ legal: true, time: 300, optimum: 300, excess: 0 });
    expect(await solver.check("hosonagai", HOSONAGAI, { departures: [0, 200, 201, 202] })).toMatchObject({
      time: 502,
      excess: 81,
    });
  });

  test.each([
    ["plain numbers", "0\n200\n201\n202\n"],
    ["a title and full-width digits", "Departures:\n０ ２００ ２０１ ２０２"],
    ["a JSON array", "[0, 200, 201, 202]"],
    ["numpy's array", "[  0. 200. 201. 202.]"],
    ["fenced JSON", '```json\n{"departures": [0, 200, 201, 202]}\n```'],
    ["UTF-16", Buffer.from("\ufeff0,200,201,202\r\n", "utf16le")],
    ["an array", [0, 200, 201, 202]],
    ["a typed array", Int32Array.of(0, 200, 201, 202)],
  ])("reads a plan as %s", async (_, plan) => {
    expect((await solver.check("hosonagai", HOSONAGAI, plan)).excess).toBe(81);
  });

  test("says where a plan of plain numbers is wrong", async () => {
    expect(await failure(solver.check("hosonagai", HOSONAGAI, "0\n80.5\n", { planName: "out.txt" }))).toMatchObject({
      code: "BAD_PLAN",
      message: 'out.txt:2: departure of carriage 2 is "80.5", but must be a whole number with no decimal part',
    });
  });

  test("agrees with looking at every pair, on optimal plans that were nudged", async () => {
    const nudges = fc.array(fc.tuple(fc.nat(), fc.integer({ min: -3, max: 6 })), { maxLength: 3 });
    const property = fc.asyncProperty(smallRoads, nudges, async (road, nudges) => {
      const { departures } = solver.solveHosonagai(road, { explain: true });
      for (const [carriage, by] of nudges) departures[carriage % departures.length] += by;
      const shifted = departures.map((departure) => departure + 9);
      expect((await solver.check("hosonagai", asText(road), { departures: shifted })).legal).toBe(
        isLegalTimetable(road, shifted),
      );
    });
    await fc.assert(property, seeded());
  });

  test.each([
    [[0, 1.5], "BAD_PLAN"],
    [[-1, 5], "BAD_PLAN"],
    [[0, 2 ** 53], "NUMBER_TOO_LARGE"],
    [[0, MAX], "RESULT_TOO_LARGE"],
  ])("refuses the departures %j", async (departures, code) => {
    expect((await failure(solver.check("hosonagai", "100 2 1 2 0", { departures }))).code).toBe(code);
  });
});
