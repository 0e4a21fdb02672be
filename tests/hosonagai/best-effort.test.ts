import fc from "fast-check";
import { describe, expect, test, vi } from "vitest";
import { Deadline } from "../../src/support/deadline.js";
import { ENGINES, failure, fixture, generated, HOSONAGAI, seeded, SHOPPING } from "../helpers.js";
import { isLegalTimetable } from "../oracles/hosonagai.js";
import { asText, evenSpots, lastArrival, mediumRoads } from "./roads.js";

const HARD = generated("hosonagai", { shape: "even", carriages: 300, spots: 60 });

describe.each(ENGINES)("$engine", async ({ solver }) => {
  const hard = await solver.read("hosonagai", HARD);

  function expectUnproven(road, { answer, lowerBound, optimal, departures }) {
    expect([optimal, lastArrival(road, departures), isLegalTimetable(road, departures)]).toEqual([false, answer, true]);
    expect(lowerBound).toBeLessThan(answer);
  }

  test("proves the optimum of a road that can be solved", async () => {
    const property = fc.property(mediumRoads, fc.constantFrom("auto", "sweep", "search"), (road, method) => {
      const { answer } = solver.solveHosonagai(road);
      const found = solver.solveHosonagai(road, { method, bestEffort: true, explain: true });
      expect(found).toMatchObject({ answer, lowerBound: answer, optimal: true });
      expect([lastArrival(road, found.departures), isLegalTimetable(road, found.departures)]).toEqual([answer, true]);
    });
    fc.assert(property, seeded(150));
    const { input, answer } = fixture("hosonagai-hard")[7];
    for (const timeLimit of [undefined, 1e5]) {
      expect(await solver.solve("hosonagai", input, { bestEffort: true, timeLimit })).toMatchObject({
        answer,
        optimal: true,
      });
    }
  });

  test.each([
    [1e-9, 60],
    [0.2, 60],
    [0.2, 1000],
  ])("has a legal timetable after %d s on %d spots, and never calls it optimal", async (timeLimit, spots) => {
    const text = generated("hosonagai", { shape: "even", carriages: 2 * spots, spots });
    const found = await solver.solve("hosonagai", text, {
      bestEffort: true,
      timeLimit,
      explain: true,
      text: true,
      svg: true,
    });
    expect(found).toMatchObject({ optimal: false });
    expect(await solver.check("hosonagai", text, found, { bestEffort: true, timeLimit })).toMatchObject({
      legal: true,
      time: found.answer,
    });
    for (const words of [[...found.text].join("\n"), found.svg]) {
      expect(words).toContain("best timetable found");
      expect(words).not.toMatch(/optim/i);
    }
  });

  test("narrows the gap from both sides, and a signal keeps the best so far", async () => {
    const controller = new AbortController();
    const [seen, bests] = [[], []];
    const distinct = (key) => new Set(seen.map((progress) => progress[key])).size;
    function onProgress(progress) {
      if (progress.stage === "solving") seen.push(progress);
      if (distinct("lowerBound") >= 3 && distinct("upperBound") >= 3) controller.abort();
    }
    const options = {
      bestEffort: true,
      explain: true,
      signal: controller.signal,
      onProgress,
      onBest: (best) => bests.push(best),
    };
    const found = await solver.solve("hosonagai", HARD, options);
    for (const best of [...bests, found]) expectUnproven(hard, best);
    expect([found.lowerBound, found.answer, bests.at(-1).answer]).toEqual([
      seen.at(-1).lowerBound,
      seen.at(-1).upperBound,
      found.answer,
    ]);
    expect(seen).toEqual(seen.toSorted((a, b) => a.lowerBound - b.lowerBound || b.upperBound - a.upperBound));
  });

  test("a first round on 1,000 spots is short, and soon beats the timetable with no overtakes", async () => {
    const controller = new AbortController();
    let calls = 0;
    const options = {
      bestEffort: true,
      signal: controller.signal,
      onProgress: () => calls++,
      onBest: () => controller.abort(),
    };
    await solver.solve("hosonagai", generated("hosonagai", { carriages: 3000, spots: 1000 }), options);
    // Each call of a kernel is some 30,000 steps.
    expect(calls).toBeLessThan(500);
  });

  test("passes on what a callback throws", async () => {
    function onProgress({ stage }) {
      if (stage === "solving") throw new RangeError("mine");
    }
    expect((await failure(solver.solve("hosonagai", HARD, { bestEffort: true, onProgress }))).message).toBe("mine");
  });

  test("answers every case of a batch that has used up its time", async () => {
    const proven = [];
    for await (const { optimal } of solver.solveBatch("hosonagai", HARD + HOSONAGAI + HARD, {
      bestEffort: true,
      timeLimit: 0.05,
    })) {
      proven.push(optimal);
    }
    expect(proven).toEqual([false, true, false]);
  });

  test.each(["auto", "sweep", "search", "branch"])(
    "%s solves the judge's roads after the time is up",
    async (method) => {
      const text =
        HOSONAGAI + generated("hosonagai", { cases: 300 }) + "100000000 5 100 80 60 40 20 5 1 2 3 99999998 99999999";
      const answers = async (options) => {
        const found = [];
        for await (const { answer, optimal = true } of solver.solveBatch("hosonagai", text, options))
          found.push([answer, optimal]);
        return found;
      };
      const late = await answers({ method, bestEffort: true, timeLimit: 1e-9 });
      expect([late[0], late]).toEqual([[421, true], await answers({})]);
    },
  );

  test("finds overtakes for a hard case after the time is up, even where it would pass 2^53 without them", async () => {
    const text = generated("hosonagai", {
      shape: "even",
      carriages: 100,
      spots: 24,
      distance: 25e13,
      maxPace: 3,
      cases: 5,
    });
    const ratios = [];
    for await (const { answer, lowerBound } of solver.solveBatch("hosonagai", text, {
      bestEffort: true,
      timeLimit: 1e-9,
    }))
      ratios.push(answer / lowerBound);
    expect(ratios).toHaveLength(5);
    expect(Math.max(...ratios)).toBeLessThan(2.5);
  });

  test("goes on with a batch long after the time is up, unless one case is slow to read", async () => {
    const clock = vi.spyOn(performance, "now");
    let lateMs = 0;
    clock.mockImplementation(() => Number(process.hrtime.bigint()) / 1e6 + lateMs);
    async function* slowly() {
      for (const [text, ms] of [...Array(5).fill([HOSONAGAI, 1000]), ["100 ", 3000], ["2 1 ", 0], ["2 0", 0]]) {
        yield Buffer.from(`${text}\n`);
        lateMs += ms;
      }
    }
    const answers = [];
    const error = await failure(async () => {
      const options = { bestEffort: true, timeLimit: 0.01 };
      for await (const { answer } of solver.solveBatch("hosonagai", slowly(), options)) answers.push(answer);
    }).finally(() => clock.mockRestore());
    expect([answers, error.code]).toEqual([Array(5).fill(421), "TIME_LIMIT"]);
  });

  test("without the option, a time limit is a refusal that names the bounds", async () => {
    const { code, message, lowerBound, upperBound } = await failure(() =>
      solver.solveHosonagai(hard, { timeLimit: 0.2 }),
    );
    expect([code, lowerBound < upperBound]).toEqual(["TIME_LIMIT", true]);
    expect(message).toBe(
      `stopped at the time limit of 0.2 s; the optimum lies between ${lowerBound} and ${upperBound}; --best-effort gives the best timetable found`,
    );
  });

  test("check says whether a plan is legal on a road that it cannot solve", async () => {
    const options = { bestEffort: true, timeLimit: 0.05 };
    const departures = Array.from(hard.paces, (_, carriage) => carriage * 1e7);
    const verdict = await solver.check("hosonagai", HARD, { departures }, options);
    expect(Object.keys(verdict)).toEqual(["legal", "time", "lowerBound", "upperBound"]);
    expect([verdict.lowerBound < verdict.upperBound, verdict.upperBound < verdict.time]).toEqual([true, true]);
    expect(await solver.check("hosonagai", HARD, { departures: departures.with(5, 0) })).toMatchObject({
      rule: "LEAVES_TOO_SOON",
    });
    expect(await solver.check("hosonagai", HOSONAGAI, { departures: [0, 200, 201, 202] }, options)).toEqual({
      legal: true,
      time: 502,
      optimum: 421,
      excess: 81,
    });
  });

  test("check calls a plan optimal that meets the lower bound, though the solver is stopped", async () => {
    const road = evenSpots([1000, 4, 4, 3, 3, 2, 2, 1, 1], 90, 10);
    const { departures, answer } = solver.solveHosonagai(road, { explain: true });
    const onProgress = ({ stage }) => stage === "solving" && lateness.mockReturnValue(-1);
    const lateness = vi.spyOn(Deadline.prototype, "msLeft", "get").mockReturnValue(1);
    const verdict = await solver
      .check("hosonagai", asText(road), { departures }, { onProgress })
      .finally(() => lateness.mockRestore());
    expect(verdict).toEqual({ legal: true, time: answer, optimum: answer, excess: 0 });
  });

  test("Shopping ignores the option", async () => {
    expect(await solver.solve("shopping", SHOPPING, { bestEffort: true })).toEqual(
      await solver.solve("shopping", SHOPPING),
    );
  });
});
