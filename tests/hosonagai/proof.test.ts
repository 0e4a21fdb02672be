import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { findHole } from "../../src/hosonagai/check-proof.js";
import { roadPlanner } from "../../src/hosonagai/planner.js";
import { roadBlocks } from "../../src/hosonagai/input/read.js";
import { startEngine } from "../../src/engine/start.js";
import { ModelNumbers } from "../../src/input/model-numbers.js";
import { plainJob } from "../../src/job.js";
import { Runner } from "../../src/support/task.js";
import { portable } from "../../src/worker/page/portable.js";
import { ENGINES, failure, generated, MAX, seeded } from "../helpers.js";
import { hosonagaiOracle } from "../oracles/hosonagai.js";
import { proofHolds } from "../oracles/proof.js";
import { asText, roads, smallRoads } from "./roads.js";

const ROAD = { distance: 2, paces: [3, 2, 1, 1], wideSpots: [1] };
const SPLIT = { slow: 1, fast: 3, spot: 1, by: null, later: null };
const PLAN = { departures: [0, 1, 4, 5], proof: [{ first: 1, bound: 7, cases: SPLIT }] };
const longerRoads = fc.oneof(roads(20, 12, 13, 4), roads(1e6, 100, 13, 4));

const nested = (depth) => Array.from({ length: depth }).reduce((by) => ({ ...SPLIT, by }), null);
const bushy = (depth) => Array.from({ length: depth }).reduce((side) => ({ ...SPLIT, by: side, later: side }), null);

/** The tree with one of its splits replaced by one of that split's sides. */
function* withOneSplitLess(split) {
  if (!split) return;
  for (const side of ["by", "later"]) {
    yield split[side];
    for (const less of withOneSplitLess(split[side])) yield { ...split, [side]: less };
  }
}

/** A tree of valid splits that keeps about half of a given one, and grows others at random. */
function changed(road, first, split, random, depth = 0) {
  const carriages = [...road.paces.keys()].slice(first - 1);
  const pairs = carriages.flatMap((i) =>
    carriages.filter((j) => j > i && road.paces[i] > road.paces[j]).map((j) => [i, j]),
  );
  const pick = (list) => list[random() % list.length];
  if (random() % 2 && depth < 7 && pairs.length > 0 && road.wideSpots.length > 0) {
    const [i, j] = pick(pairs);
    split = { slow: i + 1, fast: j + 1, spot: pick(road.wideSpots), by: split, later: split };
  }
  const inner = (side) => (depth < 7 ? changed(road, first, split[side], random, depth + 1) : split[side]);
  return split && { ...split, by: inner("by"), later: inner("later") };
}

describe.each(ENGINES)("on $engine", ({ engine, solver }) => {
  const proven = (road) => solver.solveHosonagai(road, { proof: true });
  const check = (plan, road = ROAD) => solver.check("hosonagai", asText(road), plan);

  test("a solution gains its proof and its departures, and nothing else", () => {
    expect(proven(ROAD)).toEqual({
      problem: "hosonagai",
      answer: 7,
      engine,
      departures: expect.any(Array),
      proof: PLAN.proof,
    });
    expect(proven({ ...ROAD, paces: [MAX], distance: 1, wideSpots: [] }).proof).toEqual([
      { first: 1, bound: MAX, cases: null },
    ]);
  });

  test("every proof verifies, here and by a second checker, and is of the true optimum", async () => {
    await fc.assert(
      fc.asyncProperty(smallRoads, async (road) => {
        const solution = proven(road);
        const time = hosonagaiOracle(road);
        expect(await check(solution, road)).toEqual({ legal: true, time, optimum: time, excess: 0, proven: true });
        expect(proofHolds(road, solution.proof)).toBe(true);
      }),
      seeded(4000),
    );
  });

  test("a proof needs each of its claims and splits", () => {
    let withClaims = 0;
    fc.assert(
      fc.property(longerRoads, (road) => {
        const { proof, answer } = proven(road);
        expect([findHole(road, proof, answer), proofHolds(road, proof)]).toEqual([undefined, true]);
        const shorter = proof.flatMap((claim, index) => [
          proof.toSpliced(index, 1),
          ...[...withOneSplitLess(claim.cases)].slice(0, 20).map((cases) => proof.with(index, { ...claim, cases })),
        ]);
        expect(shorter.filter((less) => !findHole(road, less, answer))).toEqual([]);
        withClaims += proof.length > 1;
      }),
      seeded(200),
    );
    expect(withClaims).toBeGreaterThan(3);
  });

  test("times near 2^53 are proven exactly", async () => {
    const scale = 2 ** 43 + 1;
    const road = { distance: 100 * scale, paces: [7, 3, 5, 1, 3], wideSpots: [20 * scale, 50 * scale + 1, 80 * scale] };
    const solution = proven(road);
    expect(await check(JSON.stringify(solution), road)).toMatchObject({ optimum: solution.answer, proven: true });
    expect(findHole(road, [{ ...solution.proof[0], bound: solution.answer + 1 }], 0)).toContain("is not closed");
  });

  test("no splits prove a bound above the optimum, and both checkers agree on the others", () => {
    fc.assert(
      fc.property(smallRoads, fc.infiniteStream(fc.nat()), (road, stream) => {
        const { proof, answer } = proven(road);
        const cases = changed(road, 1, proof[0].cases, () => stream.next().value);
        expect(findHole(road, [{ first: 1, bound: answer + 1, cases }], 0)).toContain("is not closed");
        const other = [{ first: 1, bound: answer, cases: cases?.by ?? null }];
        expect(findHole(road, other, answer) === undefined).toBe(proofHolds(road, other));
      }),
      seeded(2000),
    );
  });

  test("a proof does not hold for a road that is faster", () => {
    let tried = 0;
    fc.assert(
      fc.property(smallRoads, fc.nat(), fc.nat(), (road, which, spot) => {
        const { proof, answer } = proven(road);
        const at = which % road.paces.length;
        const others = [
          ...[-1, 1].map((step) => ({ ...road, paces: road.paces.with(at, Math.max(1, road.paces[at] + step)) })),
          { ...road, wideSpots: [...new Set([...road.wideSpots, 1 + (spot % (road.distance - 1))])] },
        ].filter((other) => solver.solveHosonagai(other).answer < answer);
        for (const other of others) expect(findHole(other, proof, 0)).toBeDefined();
        tried += others.length;
      }),
      seeded(2000),
    );
    expect(tried).toBeGreaterThan(100);
  });

  const lemma = { first: 2, bound: 4, cases: null };
  const withCases = (cases) => [lemma, { first: 1, bound: 7, cases }];

  test.each([
    [withCases(null), "in claim 2, the case at cases is not closed"],
    [withCases({ ...SPLIT, fast: 2, later: SPLIT }), "in claim 2, the case at cases.by is not closed"],
    [withCases({ ...SPLIT, later: undefined }), "the case at cases.later must be null or a split"],
    [withCases({ ...SPLIT, spot: 2 }), 'needs a "spot" that is a wide spot'],
    [withCases({ ...SPLIT, slow: 3, fast: 4 }), 'a later, faster "fast"'],
    [withCases({ ...SPLIT, slow: "1" }), 'a later, faster "fast"'],
    [[{ ...lemma, cases: SPLIT }], "among the claim's carriages"],
    [[{ ...lemma, bound: 6 }, ...withCases(null)], "in claim 1, the case at cases is not closed"],
    [[{ ...lemma, bound: 4.5 }], 'claim 1 needs a carriage as its "first"'],
    [[null], 'claim 1 needs a carriage as its "first"'],
    [[lemma], "claim 1, the last, is not about the whole road"],
    [[{ first: 1, bound: 6, cases: null }], "shows only that nothing is faster than 6"],
    [[], "a list of one or more claims"],
    ["trust me", "a list of one or more claims"],
  ])("names the hole in %j", async (proof, words) => {
    expect(await check({ ...PLAN, proof })).toEqual({
      legal: false,
      rule: "BAD_PROOF",
      message: expect.stringContaining(words),
    });
  });

  test("a good proof does not excuse its timetable", async () => {
    expect(await check({ ...PLAN, proof: withCases(SPLIT) })).toMatchObject({ proven: true });
    expect(await check({ ...PLAN, departures: [0, 1, 2, 3] })).toMatchObject({ rule: "THREE_ABREAST" });
    expect(await check({ ...PLAN, departures: [0, 1, 4, 6] })).toMatchObject({ rule: "BAD_PROOF" });
    expect(await check({ ...PLAN, proof: null })).toEqual({ legal: true, time: 7, optimum: 7, excess: 0 });
  });

  test("a proof is checked with no kernel but the scanner", async () => {
    const { scanner } = (await startEngine(engine)).borrow();
    const job = plainJob({ scanner }, new ModelNumbers(scanner, roadBlocks(ROAD)));
    expect(new Runner({}).runSync(roadPlanner.check(job, PLAN))).toMatchObject({ proven: true });
  });

  test.each([
    ["deep", nested(200)],
    ["long", bushy(13)],
  ])("a %s proof within the limits is read from text", async (_, cases) => {
    const plan = { ...PLAN, proof: withCases(cases) };
    for (const text of [JSON.stringify(plan), JSON.stringify(plan, null, 2)])
      expect(await check(text)).toMatchObject({ proven: true });
  });

  const circle = { ...SPLIT };
  circle.by = circle;
  const asJson = (proof) => `{"departures": [0, 1, 4, 5], "proof": ${proof}}`;

  test.each([
    ["200 splits within one another", { ...PLAN, proof: withCases(nested(201)) }],
    ["200 splits within one another", { ...PLAN, proof: withCases(circle) }],
    ["10,000 splits", { ...PLAN, proof: withCases(bushy(60)) }],
    ["100 claims", { ...PLAN, proof: Array(101).fill(lemma) }],
    ["512", asJson("[".repeat(1e6))],
    ["100 claims", asJson(`[${"[],".repeat(1e6)}0]`)],
  ])("refuses a proof past the limit of %s", async (words, plan) => {
    expect(await failure(check(plan))).toMatchObject({
      code: "PROOF_TOO_LARGE",
      message: expect.stringContaining(words),
    });
  });

  test.each([
    ["this road has 33 carriages, and a proof can cover at most 32", { carriages: 33 }],
    [
      "on this road the carriages can pass each other in too many ways for a proof to go through them all",
      { carriages: 20, spots: 1000 },
    ],
  ])("refuses to prove where %s", async (words, recipe) => {
    const error = await failure(solver.solve("hosonagai", generated("hosonagai", recipe), { proof: true }));
    expect([error.name, error.code, error.message]).toEqual(["LimitError", "PROOF_TOO_LARGE", words]);
  });

  test("refuses to check a proof for 33 carriages, and to prove a best effort", async () => {
    const road = { ...ROAD, paces: Array(33).fill(1) };
    expect((await failure(check({ ...PLAN, departures: [...road.paces.keys()] }, road))).code).toBe("PROOF_TOO_LARGE");
    expect(() => solver.solveHosonagai(ROAD, { proof: true, bestEffort: true })).toThrow("cannot go with bestEffort");
  });

  test("a proof goes to a worker whole, unless it is too deep", () => {
    expect(portable(PLAN)).toEqual(PLAN);
    expect(() => portable({ ...PLAN, proof: withCases(circle) })).toThrow("past the limit");
  });
});
