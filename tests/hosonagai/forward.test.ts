import { readFileSync } from "node:fs";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { startEngine } from "../../src/engine/start.js";
import { Arena } from "../../src/fallback/hosonagai/arena.js";
import { Parts } from "../../src/fallback/hosonagai/parts.js";
import { RoadSearch } from "../../src/fallback/hosonagai/search.js";
import { beginEmpty, COUNT } from "../../src/fallback/hosonagai/tail.js";
import { ENGINES, MAX, ROOT, seeded } from "../helpers.js";
import { hosonagaiOracle } from "../oracles/hosonagai.js";
import { roads } from "./roads.js";

/** The fallback, with the hook that the debug module has. */
function hookedFallback() {
  const parts = new Parts();
  const arena = new Arena();
  arena.grow(128, 0);
  function boundAfterMove(carriage, passed, spots) {
    const [tail, draft] = carriage & 1 ? [64, 0] : [0, 64];
    if (carriage === 0) beginEmpty(arena.words, tail, 0);
    expect(passed).toBeLessThanOrEqual(arena.ints[2 * tail + COUNT]);
    const move = Uint16Array.from({ length: passed }, (_, depth) => (spots / 10 ** depth) % 10);
    parts.moves.repeat(arena, tail, carriage, passed, move, 0);
    parts.moves.draft(arena, tail, arena, draft);
    parts.forwardCheck.limit = Infinity;
    parts.forwardCheck.trim(arena, draft, carriage + 1);
    return parts.forwardCheck.bound;
  }
  return { road: { loadRoad: parts.loadRoad.bind(parts), boundAfterMove }, search: new RoadSearch(parts) };
}

/** Every way in which a timetable can begin, as a list of moves, with the least time of those that do. */
function beginnings(road) {
  const { distance, paces } = road;
  const places = road.wideSpots.toSorted((a, b) => a - b);
  const closingRun = paces.findLastIndex((pace, carriage) => !(paces[carriage - 1] > pace));
  const optima = new Map();
  hosonagaiOracle(road, (time, departures, meetings) => {
    const arrival = ({ pair: [slower] }) => departures[slower] + paces[slower] * distance;
    const fromFront = meetings.toSorted((a, b) => arrival(a) - arrival(b) || a.pair[0] - b.pair[0]);
    for (let carriage = 0, moves = []; carriage < closingRun && time <= MAX; carriage++) {
      const spots = fromFront.filter(({ pair }) => pair[1] === carriage).map(({ spot }) => places.indexOf(spot));
      const key = JSON.stringify((moves = [...moves, [spots.length, Number(spots.join(""))]]));
      optima.set(key, Math.min(time, optima.get(key) ?? Infinity));
    }
  });
  return [...optima].map(([key, optimum]) => [JSON.parse(key), optimum]);
}

// The slow last carriage keeps the others out of the closing run.
const falling = (road) => ({ ...road, paces: [...road.paces.toSorted((a, b) => b - a), road.paces[0] + 1] });
const short = fc.oneof(roads(7, 4, 7, 4), roads(9, 6, 5, 4).map(falling), roads(1e6, 100, 6, 3));

/** So long that some of its timetables end just below 2^53, and others past it. */
const huge = fc.tuple(short, fc.integer({ min: 100, max: 160 })).map(([{ distance, paces, wideSpots }, percent]) => {
  const scale = Math.floor(((MAX / percent) * 100) / (Math.max(...paces) * distance));
  return { distance: scale * distance, paces, wideSpots: wideSpots.map((spot) => scale * spot) };
});

describe.each(ENGINES)("$engine", async ({ engine, solver }) => {
  const debug = await startEngine("wasm", readFileSync(`${ROOT}/build/makespan.debug.wasm`));
  const { road: kernel, search } = engine === "wasm" ? debug.borrow() : hookedFallback();

  /** With exact rests, the bounds are as high as they get. */
  function load({ distance, paces, wideSpots }) {
    kernel.loadRoad(distance, paces, wideSpots);
    search.beginRoadSearch(2 ** 16, 2 ** 12, 0);
    search.searchRoad(1e9);
  }

  const boundAfter = (moves) => moves.map((move, carriage) => kernel.boundAfterMove(carriage, ...move)).at(-1);

  test.each([
    ["short roads", short],
    ["roads whose times are near 2^53", huge],
  ])("on %s, no tail's bound is above the best timetable that begins with it", (_, someRoads) => {
    let [tails, tight] = [0, 0];
    const property = fc.property(someRoads, (road) => {
      load(road);
      const slacks = beginnings(road).map(([moves, optimum]) => optimum - boundAfter(moves));
      expect(slacks.filter((slack) => !(slack >= 0))).toEqual([]);
      tails += slacks.length;
      tight += slacks.filter((slack) => slack === 0).length;
    });
    fc.assert(property, seeded(2000));
    expect(tight).toBeGreaterThan(tails / 2);
  });

  test("a bound that was rounded up past 2^53 is not passed on to moves that end sooner", () => {
    const wideSpots = [59175335011911, 14737743973607, 70442627737190, 19106057744122];
    const road = { distance: 85210451000000, paces: [33, 21, 51, 9, 7, 21, 43, 19, 61], wideSpots };
    const { answer } = solver.solveHosonagai(road, { method: "search" });
    expect([answer, hosonagaiOracle(road)]).toEqual([8773011721923395, 8773011721923395]);
  });

  test("a coming carriage waits until it can pass each car at a spot of its own, as in the manual", () => {
    load({ distance: 4, paces: [3, 2, 1, 3], wideSpots: [1, 2, 3] });
    const passesNobody = [0, 0];
    const passesAtFirstSpot = [1, 0];
    expect(boundAfter([passesNobody, passesAtFirstSpot])).toBe(17);
  });
});
