import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { builtEngines, ENGINES, failure, fixture, HOSONAGAI, MAX, seeded } from "../helpers.js";
import { hosonagaiOracle, isLegalTimetable } from "../oracles/hosonagai.js";
import { asText, lastArrival, roads, smallRoads } from "./roads.js";

async function expectOptimalOn(solver, text, optimum) {
  const isFew = (await solver.read("hosonagai", text)).paces.length <= 12;
  for (const method of ["auto", "sweep", "search", ...(isFew ? ["branch"] : [])]) {
    const solution = await solver.solve("hosonagai", text, { explain: true, method });
    expect([solution.answer, solution.departures[0]]).toEqual([optimum, 0]);
    expect(await solver.check("hosonagai", text, solution)).toEqual({
      legal: true,
      time: optimum,
      optimum,
      excess: 0,
    });
  }
}

describe.each(await builtEngines())("$engine, as built", ({ solver }) => {
  test.each(["statement", "medium", "long", "many"])("the stored %s cases", async (name) => {
    for (const { input, answer } of fixture(`hosonagai-${name}`)) await expectOptimalOn(solver, input, answer);
  });

  test("a timetable may have 10^6 carriages, and no more", async () => {
    const solve = (count) =>
      solver.solveHosonagai({ distance: 1, paces: new Uint8Array(count).fill(1), wideSpots: [] }, { explain: true });
    expect([solve(1e6).departures.at(-1), (await failure(() => solve(1e6 + 1))).code]).toEqual([
      999_999,
      "PLAN_TOO_LONG",
    ]);
  });

  test.each(process.env.THOROUGH ? ["even", "hard", "patterned", "falls"] : ["even"])(
    "the stored %s cases, each with a legal timetable",
    async (name) => {
      for (const { input, answer } of fixture(`hosonagai-${name}`)) {
        const road = await solver.read("hosonagai", input);
        const { answer: found, departures } = solver.solveHosonagai(road, { explain: true });
        expect([found, lastArrival(road, departures), isLegalTimetable(road, departures)]).toEqual([
          answer,
          answer,
          true,
        ]);
      }
    },
  );
});

describe.each(ENGINES)("$engine", ({ solver }) => {
  const expectOptimal = (text, optimum) => expectOptimalOn(solver, text, optimum);

  test.each([
    ["100 2 1 2 0", 201],
    ["100 2 2 1 0", 200],
    ["100 3 2 1 1 1 50", 200],
    [HOSONAGAI, 421],
    ["10 4 2 5 1 4 2 1 7", 53],
  ])("the sample %j", expectOptimal);

  test("agrees with trying every choice for every pair", async () => {
    const property = fc.asyncProperty(smallRoads, async (road) => {
      const optimum = hosonagaiOracle(road);
      await expectOptimal(asText(road), optimum);
      const { answer, departures } = solver.solveHosonagai(road, { explain: true });
      expect([answer, isLegalTimetable(road, departures)]).toEqual([optimum, true]);
    });
    await fc.assert(property, seeded(1000));
  });

  test("keeps three from being abreast at a spot past the 32nd", () => {
    const early = Array.from({ length: 40 }, (_, index) => index + 1);
    const spotsUsed = new Set();
    const property = fc.property(roads(12, 7, 4), (small) => {
      const road = {
        distance: 1000 * small.distance,
        paces: small.paces,
        wideSpots: [...early, ...small.wideSpots.map((spot) => 1000 * spot)],
      };
      const optimum = hosonagaiOracle(road);
      for (const method of ["sweep", "search", "branch"]) {
        const { answer, departures } = solver.solveHosonagai(road, { explain: true, method });
        expect([answer, isLegalTimetable(road, departures)]).toEqual([optimum, true]);
        spotsUsed.add((departures[1] - departures[0]) / (road.paces[0] - road.paces[1]));
      }
    });
    fc.assert(property, seeded(60));
    expect([...spotsUsed].filter((spot) => spot >= 1000 && spot % 1000 === 0)).not.toEqual([]);
  });

  test("agrees with itself near 2^53, where a road is scaled up", () => {
    const property = fc.property(roads(30, 12, 6), (road) => {
      const plain = hosonagaiOracle({ ...road, wideSpots: [] });
      const scale = Math.floor(MAX / (plain * 0.8));
      const scaled = {
        ...road,
        distance: road.distance * scale,
        wideSpots: road.wideSpots.map((spot) => spot * scale),
      };
      fc.pre(scaled.distance <= MAX);
      const outcomes = ["sweep", "search", "branch"].map((method) => {
        try {
          return solver.solveHosonagai(scaled, { method }).answer;
        } catch (error) {
          return error.code;
        }
      });
      expect(new Set(outcomes).size).toBe(1);
    });
    fc.assert(property, seeded());
  });

  test("is exact up to 2^53 − 1, and refuses beyond", async () => {
    await expectOptimal(`${MAX - 1} 2 1 1 0`, MAX);
    await expectOptimal(`${(MAX - 1) / 2} 2 2 1 1 7`, MAX - 1);
    for (const text of [`${MAX} 2 1 1 0`, `${MAX} 1 2 0`, `${MAX} 2 ${MAX} 1 1 5`, `${(MAX - 1) / 2} 3 2 1 2 0`]) {
      for (const options of [
        ...["sweep", "search", "branch"].map((method) => ({ method })),
        { method: "search", bestEffort: true },
      ]) {
        expect((await failure(solver.solve("hosonagai", text, options))).code).toBe("RESULT_TOO_LARGE");
      }
    }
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
      "",
      "Carriage 1 leaves at 0, as the first.",
      "Carriage 2 leaves at 50, to pass carriage 1 at 50 km.",
      "Carriage 3 leaves at 100, to arrive just behind carriage 1.",
    ]);
  });

  test("every reason for a departure is true", () => {
    const kinds = new Set();
    const property = fc.property(smallRoads, fc.constantFrom("auto", "branch"), (road, method) => {
      const { departures, text } = solver.solveHosonagai(road, { method, explain: true, text: true });
      const at = (carriage, place) => departures[carriage - 1] + road.paces[carriage - 1] * place;
      for (const line of [...text].slice(1 - departures.length || Infinity)) {
        const [, own, kind, other, spot] = /^Carriage (\d+) leaves at \d+, (\D+) (\d+)(?: at (\d+) km)?\.$/.exec(line);
        const place = kind.includes("arrive") ? road.distance : Number(spot ?? 0);
        expect([at(own, place) - at(other, place), Number(other) > Number(own)]).toEqual([
          kind.includes("minute") ? 1 : 0,
          kind.includes("passed"),
        ]);
        kinds.add(kind);
      }
    });
    fc.assert(property, seeded());
    expect(kinds.size).toBe(4);
  });
});
