import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { startEngine } from "../../src/engine/start.js";
import { CutRoad } from "../../src/hosonagai/solve/cut-road.js";
import { findCuts } from "../../src/hosonagai/solve/cuts.js";
import { capsFor } from "../../src/hosonagai/limits.js";
import { solveInPieces } from "../../src/hosonagai/solve/optimum.js";
import { settingsFor } from "../../src/hosonagai/solve/settings.js";
import { Runner } from "../../src/support/task.js";
import { builtEngines, ENGINES, failure, generated, MAX, seeded } from "../helpers.js";
import { hosonagaiOracle, isLegalTimetable } from "../oracles/hosonagai.js";
import { evenSpots, inStretches, lastArrival, roads } from "./roads.js";

// Few paces and few spots make cuts common.
const tinyRoads = fc.oneof(roads(8, 4, 8, 1), roads(12, 3, 9, 2), roads(1e6, 100, 7, 1), roads(9, 2, 10, 3));
const longerRoads = fc.oneof(roads(14, 9, 80, 2), roads(10, 3, 120, 4), roads(1e6, 100, 120, 2));

function plainCuts({ paces, wideSpots: { length: reach } }, leastPiece) {
  const cuts = [];
  paces.forEach((pace, k) => {
    const isCut =
      paces.slice(Math.max(0, k - reach), k).every((ahead) => ahead <= pace) &&
      paces.slice(k + 1, k + 1 + reach).every((behind) => behind >= pace);
    if (isCut && k - (cuts.at(-1) ?? 0) + 1 >= leastPiece && paces.length - k >= leastPiece) cuts.push(k);
  });
  return cuts;
}

test("the sliding windows find the cuts that the plain rule does", () => {
  const property = fc.property(
    fc.oneof(longerRoads, roads(40, 2, 200, 9)),
    fc.integer({ min: 2, max: 20 }),
    (road, least) => {
      expect(findCuts(road, least)).toEqual(plainCuts(road, least));
    },
  );
  fc.assert(property, seeded(2000));
});

describe.each(ENGINES)("$engine", async ({ engine, solver }) => {
  const kernels = (await startEngine(engine)).borrow();
  const hard = await solver.read("hosonagai", generated("hosonagai", { shape: "even", carriages: 200, spots: 60 }));

  function solve(road, options, { leastPiece, caps }) {
    const runner = new Runner({});
    const job = { kernels, deadline: runner.deadline };
    return runner.runSync(
      solveInPieces(job, new CutRoad(road, undefined, leastPiece), { ...settingsFor(options, true), caps }),
    );
  }

  function expectInPieces(someRoads, options, optimumOf) {
    let cutCount = 0;
    const property = fc.property(someRoads, (road) => {
      const optimum = optimumOf(road);
      const { lowerBound, upperBound: time, departures } = solve(road, options, { leastPiece: 2 });
      expect([lowerBound, time, lastArrival(road, departures)]).toEqual([optimum, optimum, optimum]);
      expect(isLegalTimetable(road, departures)).toBe(true);
      cutCount += new CutRoad(road, undefined, 2).pieces.length - 1;
    });
    fc.assert(property, seeded(600));
    expect(cutCount).toBeGreaterThan(seeded(600).numRuns / 3);
  }

  describe.each([{}, { method: "sweep" }, { method: "search" }, { bestEffort: true }])("with %j", (options) => {
    test("pieces of two carriages or more agree with the oracle", () => {
      expectInPieces(tinyRoads, options, hosonagaiOracle);
    });

    test("they agree with the uncut solver on longer roads", () => {
      expectInPieces(
        longerRoads,
        options,
        (road) => solve(road, { method: "sweep" }, { leastPiece: Infinity }).upperBound,
      );
    });
  });

  test("a given timetable is shared out among the pieces, and is their first", () => {
    const property = fc.property(longerRoads, (road) => {
      const { answer, departures } = solver.solveHosonagai(road, { explain: true });
      const later = departures.map((departure) => departure + 5);
      const cutRoad = new CutRoad(road, later, 2);
      // A worker is told only the time, and so has no timetable to report.
      for (const piece of cutRoad.pieces) {
        const { upperBound } = piece.bounds;
        piece.narrow({ lowerBound: upperBound, upperBound });
      }
      const joined = cutRoad.bounds(true);
      expect([joined.upperBound, lastArrival(road, joined.departures)]).toEqual([answer, answer]);
    });
    fc.assert(property, seeded());
  });

  test("a sum of pieces is exact up to 2^53 - 1, and refused past it", async () => {
    // Each fast carriage waits for the slow one before it, so each piece adds the distance.
    const paces = (pairs, tail) => [...Array(pairs).fill([2, 1]).flat(), ...Array(tail).fill(2)];
    const distance = Math.floor(MAX / 601) - 2;
    const tail = MAX - (601 * distance + 599);
    const road = { distance, paces: paces(599, tail + 1), wideSpots: [] };
    expect(new CutRoad(road).pieces.length).toBeGreaterThan(2);
    expect(solver.solveHosonagai(road).answer).toBe(MAX);
    for (const bestEffort of [false, true]) {
      const error = await failure(() =>
        solver.solveHosonagai({ ...road, paces: paces(599, tail + 2) }, { bestEffort }),
      );
      expect(error.code).toBe("RESULT_TOO_LARGE");
    }
  });

  test("a refusal names a carriage of the whole road, and bounds the whole road", async () => {
    const road = inStretches(hard, [], hard.paces);
    const error = await failure(() => solve(road, {}, { caps: { ...capsFor(1), stepsPerCarriage: 1e5 } }));
    const carriage = Number(/at carriage (\d+)/.exec(error.message)[1]);
    const { first, carriageCount } = new CutRoad(road).pieces.find((piece) =>
      piece.road.paces.some((pace) => pace > 5),
    );
    expect([error.code, first > carriageCount]).toEqual(["TOO_MANY_TAILS", true]);
    expect([carriage > first, carriage <= first + carriageCount]).toEqual([true, true]);
    expect(error.lowerBound).toBeGreaterThan(road.paces.length);
    expect(error.upperBound).toBeGreaterThan(error.lowerBound);
  });

  test("under best effort, a stretch that is too hard leaves the rest of the road optimal", () => {
    const opening = evenSpots([4, 2, 3, 2, 4, 3, 3, 2], 30, 10);
    const road = inStretches(
      opening,
      hard.paces.map((pace) => pace / 10),
    );
    road.paces.unshift(...opening.paces);
    const caps = { ...capsFor(1), layerWords: 2 ** 17, stepsPerCarriage: 1e6 };
    const { lowerBound, upperBound: time, departures } = solve(road, { method: "sweep", bestEffort: true }, { caps });
    expect([lowerBound < time, isLegalTimetable(road, departures)]).toEqual([true, true]);
    const easy = new CutRoad(road).pieces[0].road;
    expect(lastArrival(easy, departures.slice(0, easy.paces.length))).toBe(solver.solveHosonagai(easy).answer);
  });
});

describe.each(await builtEngines())("$engine", ({ solver }) => {
  test("progress counts the carriages of the whole road, and never falls under one method", async () => {
    const seen = [];
    const onProgress = ({ stage, done, total }) => stage === "solving" && seen.push(done / total);
    await solver.solve("hosonagai", generated("hosonagai", { carriages: 20_000 }), { method: "sweep", onProgress });
    expect(seen).toEqual(seen.toSorted((a, b) => a - b));
    expect([seen[0] < 0.1, seen.at(-1) > 0.9, seen.at(-1) <= 1]).toEqual([true, true, true]);
  });
});
