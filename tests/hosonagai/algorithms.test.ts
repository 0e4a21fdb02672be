import { readFileSync } from "node:fs";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { startEngine } from "../../src/engine/start.js";
import { CutRoad } from "../../src/hosonagai/solve/cut-road.js";
import { PieceSolver } from "../../src/hosonagai/solve/piece-solver.js";
import { capsFor } from "../../src/hosonagai/limits.js";
import { solveInPieces } from "../../src/hosonagai/solve/optimum.js";
import { settingsFor } from "../../src/hosonagai/solve/settings.js";
import { Piece } from "../../src/hosonagai/solve/piece.js";
import { Status } from "../../src/kernels.js";
import { Runner } from "../../src/support/task.js";
import { ENGINES, failure, generated, ROOT, seeded } from "../helpers.js";
import { hosonagaiOracle, isLegalTimetable } from "../oracles/hosonagai.js";
import { evenSpots, lastArrival, mediumRoads, roads, smallRoads } from "./roads.js";

const METHODS = ["sweep", "branch", "search"];
const { imul } = Math;

/** Makes shapes collide, until it is given the mask -1. In wasm, the debug build has a hook for this. */
function weakenFallbackHash(mask) {
  Math.imul = mask === -1 ? imul : (hash, factor) => imul(hash, factor) & mask;
}

const shortened = (method, steps) => ({ ...method, run: () => method.run(steps) });

const run = (task) => new Runner({}).runSync(task);

describe.each(ENGINES)("$engine", async ({ engine, solver }) => {
  const kernels = (await startEngine(engine)).borrow();
  const hooked = (await startEngine(engine, readFileSync(`${ROOT}/build/makespan.debug.wasm`))).borrow();
  const weakenHash = engine === "wasm" ? hooked.road.weakenHash : weakenFallbackHash;
  const hard = await solver.read("hosonagai", generated("hosonagai", { shape: "even", carriages: 400, spots: 100 }));

  function solve(road, options, caps = {}, hashMask = -1) {
    weakenHash(hashMask);
    const job = { kernels: hashMask === -1 ? kernels : hooked, deadline: new Runner({}).deadline };
    try {
      return run(
        solveInPieces(job, new CutRoad(road), { ...settingsFor(options, true), caps: { ...capsFor(1), ...caps } }),
      );
    } finally {
      weakenHash(-1);
    }
  }

  function pieceSolverFor(road) {
    return new PieceSolver(kernels, new Piece(road, 0, road.paces.length), settingsFor({ method: "search" }, false));
  }

  function expectTimetable(road, { upperBound: time, departures }, optimum) {
    expect([time, lastArrival(road, departures), isLegalTimetable(road, departures)]).toEqual([optimum, optimum, true]);
  }

  describe.each([
    ["as it is", {}, -1],
    ["with table entries that are forgotten all the time", { tableWords: 64 }, -1],
    ["with a hash of one bit", {}, 1],
    ["with both", { tableWords: 256 }, 0],
  ])("%s", (_, caps, hashMask) => {
    test.each(["search", "sweep"])("the %s agrees with the oracle", (method) => {
      const property = fc.property(smallRoads, (road) => {
        expectTimetable(road, solve(road, { method }, caps, hashMask), hosonagaiOracle(road));
      });
      fc.assert(property, seeded());
    });

    test("the search agrees with the sweep", () => {
      // Without table entries the search is exponential in the carriages.
      const longest = hashMask === -1 && !caps.tableWords ? Infinity : 14;
      const property = fc.property(mediumRoads, (whole) => {
        const road = { ...whole, paces: whole.paces.slice(0, longest) };
        const { upperBound: time } = solve(road, { method: "sweep" });
        expectTimetable(road, solve(road, { method: "search" }, caps, hashMask), time);
        expect(solve(road, { method: "sweep" }, {}, hashMask).upperBound).toBe(time);
      });
      fc.assert(property, seeded());
    });
  });

  test("a ring that laps again and again keeps a long road exact", async () => {
    for (const shape of ["even", "dense", "random"]) {
      const road = await solver.read("hosonagai", generated("hosonagai", { shape, carriages: 600, spots: 6 }));
      expectTimetable(
        road,
        solve(road, { method: "search" }, { tableWords: 2 ** 14 }),
        solve(road, { method: "sweep" }).upperBound,
      );
    }
  });

  test("on any allowance the bound is a bound, and the beam's timetable is legal", () => {
    const sizes = fc.array(fc.tuple(fc.nat(300), fc.integer({ min: 1, max: 9 })), { minLength: 1, maxLength: 3 });
    let unproven = 0;
    const property = fc.property(mediumRoads, sizes, (road, rounds) => {
      const optimum = solve(road, { method: "sweep" }).upperBound;
      const cutRoad = new CutRoad(road);
      const [piece] = cutRoad.pieces;
      const pieceSolver = new PieceSolver(kernels, piece, settingsFor({ method: "search" }, true));
      for (const [allowance, width] of rounds) {
        if (piece.isOpen) Array.from(pieceSolver.pass(() => allowance));
        Array.from(pieceSolver.beam(() => width * allowance));
        expect(piece.bounds.lowerBound).toBeLessThanOrEqual(optimum);
        expectTimetable(road, cutRoad.bounds(true), Math.max(piece.bounds.upperBound, optimum));
      }
      if (piece.isOpen) {
        unproven++;
        Array.from(pieceSolver.takeTurn(pieceSolver.attempts.search, () => true));
      }
      expectTimetable(road, cutRoad.bounds(true), optimum);
    });
    fc.assert(property, seeded());
    expect(unproven).toBeGreaterThan(seeded().numRuns / 20);
  });

  test("wherever the search pauses, its lower bound is at most the optimum", () => {
    let tight = 0;
    const property = fc.property(smallRoads, (road) => {
      const optimum = hosonagaiOracle(road);
      const { search, road: loaded } = kernels;
      pieceSolverFor(road);
      let highest = 0;
      while (search.searchRoad(1) === Status.paused) highest = Math.max(highest, loaded.lowerBound());
      expect([highest <= optimum, loaded.lowerBound()]).toEqual([true, optimum]);
      if (highest === optimum) tight++;
    });
    fc.assert(property, seeded());
    expect(tight).toBeGreaterThan(seeded().numRuns / 4);
  });

  test("the algorithms can take turns of any length, in any order", () => {
    const turns = fc.array(fc.tuple(fc.nat(4), fc.integer({ min: 1, max: 400 })), { maxLength: 30, size: "max" });
    const finishers = new Set();
    const property = fc.property(roads(14, 6, 14, 8), turns, fc.nat(2), (small, someTurns, last) => {
      // With a spot for each carriage, branch and bound takes part.
      const scale = 40;
      const early = Array.from({ length: 14 }, (_, spot) => spot + 1);
      const wideSpots = [...early, ...small.wideSpots.map((spot) => scale * spot)];
      const road = { distance: scale * small.distance, paces: small.paces.slice(0, 7), wideSpots };
      const optimum = solve(road, { method: "sweep" }).upperBound;
      const cutRoad = new CutRoad(road);
      const pieceSolver = new PieceSolver(kernels, cutRoad.pieces[0], settingsFor({}, true));
      for (const [who, steps] of someTurns) {
        const attempt = pieceSolver.attempts[METHODS[who]];
        let calls = 0;
        if (attempt)
          Array.from(pieceSolver.takeTurn({ ...attempt, method: shortened(attempt.method, steps) }, () => !calls++));
        else Array.from(who === 3 ? pieceSolver.pass(() => steps / 50) : pieceSolver.beam(() => steps / 50));
      }
      if (pieceSolver.isOpen) finishers.add(last);
      Array.from(pieceSolver.takeTurn(pieceSolver.attempts[METHODS[last]], () => true));
      expect(cutRoad.bounds(false).lowerBound).toBe(optimum);
      expectTimetable(road, cutRoad.bounds(true), optimum);
    });
    fc.assert(property, seeded());
    expect(finishers.size).toBe(3);
  });

  test("on many spots the search's ceiling does not leap", () => {
    const pieceSolver = pieceSolverFor(evenSpots([6, 1, 2, 2, 2, 1, 1, 6, 2, 2, 1, 1], 300, 2));
    Array.from(pieceSolver.takeTurn(pieceSolver.attempts.search, () => pieceSolver.steps < 1e6));
    expect(pieceSolver.piece.bounds).toMatchObject({ lowerBound: 3673, upperBound: 3673 });
  });

  test("a beam that is wide enough finds the optimum", () => {
    const property = fc.property(roads(10, 6, 12, 3), (road) => {
      const pieceSolver = pieceSolverFor(road);
      // The first beam shows what a tail costs.
      for (let beams = 0; beams < 2; beams++) Array.from(pieceSolver.beam(() => 1e9));
      expect(pieceSolver.piece.bounds.upperBound).toBe(solve(road, { method: "sweep" }).upperBound);
    });
    fc.assert(property, seeded());
  });

  test.each([
    ["sweep", { layerWords: 2 ** 17 }, "TOO_MANY_TAILS", "0.5 MiB"],
    ["sweep", { historyEntries: 50 }, "PLAN_TOO_LONG", "recorded choices"],
    ["sweep", { stepsPerCarriage: 1e5 }, "TOO_MANY_TAILS", "100,000 steps"],
    ["search", { stackWords: 2 ** 8 }, "TOO_MANY_TAILS", "MiB"],
    ["search", { searchLogCells: 300 }, "PLAN_TOO_LONG", "recorded choices"],
    ["auto", { stepsPerCarriage: 1e5 }, "TOO_MANY_TAILS", "100,000 steps"],
  ])("%s is refused past %j, with the bounds reached", async (method, caps, code, words) => {
    const error = await failure(() => solve(hard, { method }, { stepsPerCarriage: 1e6, ...caps }));
    expect([error.code, error.message]).toEqual([code, expect.stringContaining(words)]);
    expect(error.message).toContain(`between ${error.lowerBound} and ${error.upperBound}; --best-effort`);
    expect(solve({ distance: 100, paces: [3, 1, 1, 3], wideSpots: [60, 40] }, { method }).upperBound).toBe(421);
  });

  test("best effort turns a refusal for work into a timetable", () => {
    const found = solve(hard, { method: "sweep", bestEffort: true }, { layerWords: 2 ** 17, stepsPerCarriage: 1e6 });
    expectTimetable(hard, found, found.upperBound);
    expect(found.lowerBound).toBeLessThan(found.upperBound);
  });
});

test("the engines agree on up to 90 spots", () => {
  const property = fc.property(roads(120, 9, 9, 90), (road) => {
    const found = ENGINES.map(({ solver }) => solver.solveHosonagai(road, { method: "search", explain: true }));
    expect(found.at(-1).answer).toBe(found[0].answer);
    expect(isLegalTimetable(road, found[0].departures)).toBe(true);
  });
  fc.assert(property, seeded(150));
});
