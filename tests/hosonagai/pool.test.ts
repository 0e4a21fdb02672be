import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, onTestFinished, test, vi } from "vitest";
import { InputFile } from "../../src/cli/input-file.js";
import { startEngine } from "../../src/engine/start.js";
import { capsFor } from "../../src/hosonagai/limits.js";
import { CutRoad } from "../../src/hosonagai/solve/cut-road.js";
import { solveInPieces } from "../../src/hosonagai/solve/optimum.js";
import { settingsFor } from "../../src/hosonagai/solve/settings.js";
import { pooledSolver } from "../../src/solver/pooled.js";
import { engineFor } from "../../src/solver/solver.js";
import { Runner } from "../../src/support/task.js";
import { ENGINES, failure, generated, HOSONAGAI, inChunks, scratchFolder } from "../helpers.js";
import { isLegalTimetable } from "../oracles/hosonagai.js";
import { fakePool } from "./fake-pool.js";
import { inStretches, lastArrival } from "./roads.js";

const folder = scratchFolder();
const LONG = generated("hosonagai", { carriages: 15_000, spots: 2, shape: "dense" });
const HARD = generated("hosonagai", { shape: "even", carriages: 200, spots: 60 });
const MIDDLING = generated("hosonagai", { shape: "even", carriages: 60, spots: 14 });
const CASES = [
  HOSONAGAI,
  generated("hosonagai", { carriages: 5000, spots: 2 }),
  generated("hosonagai", { cases: 400 }),
  generated("hosonagai", { cases: 40, carriages: 100, spots: 2 }),
].join("");

const POOLS = [
  ["one worker", [{}]],
  ["a quick worker and two slow ones", [{ speed: 50 }, {}, {}]],
  ["a worker that dies at once", [{ lifetime: 0 }]],
  ["workers that die with work in hand", [{ lifetime: 1 }, { lifetime: 3, speed: 2 }, {}]],
];

/** The results of a batch, and then its refusal. */
async function outcomes(batch) {
  const found = [];
  try {
    for await (const solution of batch) found.push(solution);
  } catch ({ code, message }) {
    found.push({ code, message });
  }
  return found;
}

describe.each(ENGINES)("$engine", async ({ engine, solver: alone }) => {
  const kernels = (await startEngine(engine)).borrow();
  const hard = await alone.read("hosonagai", HARD);

  async function withPool(...behaviours) {
    const pool = await fakePool(engine, ...behaviours);
    return { pool, solver: pooledSolver(await engineFor({ engine }), pool) };
  }

  describe.each(POOLS)("with %s", (_, behaviours) => {
    async function expectAsAlone(work) {
      const { pool, solver } = await withPool(...behaviours);
      const found = await work(solver);
      expect(found).toEqual(await work(alone));
      expect(pool.workers[0].requestsTaken).toBeGreaterThan(0);
      return found;
    }

    test("a long road gets the same timetable", async () => {
      await expectAsAlone((solver) => solver.solve("hosonagai", LONG, { explain: true }));
    });

    test("a batch gets the same timetables in order, and then the same refusal", async () => {
      const batch = `${CASES}100 2 1 x 0\n${HOSONAGAI}`;
      const found = await expectAsAlone((solver) => outcomes(solver.solveBatch("hosonagai", batch, { explain: true })));
      expect([found.length, found.at(-1).message]).toEqual([443, expect.stringContaining("case 443")]);
    });

    test("roads on which the methods take turns get the same timetables", async () => {
      const batch = generated("hosonagai", { shape: "even", carriages: 24, spots: 30, cases: 6 }) + MIDDLING.repeat(2);
      await expectAsAlone((solver) => outcomes(solver.solveBatch("hosonagai", batch, { explain: true })));
    });

    test("a case whose result is too large is refused in its turn", async () => {
      const batch = `${CASES}9007199254740991 1 2 0\n${CASES}`;
      const found = await expectAsAlone((solver) => outcomes(solver.solveBatch("hosonagai", batch)));
      expect([found.length, found.at(-1).code]).toEqual([443, "RESULT_TOO_LARGE"]);
    });

    test("of two pieces that are too hard, the first is blamed", async () => {
      const road = inStretches(hard, hard.paces, hard.paces.toReversed());
      async function blame(pool) {
        const runner = new Runner({});
        const settings = { ...settingsFor({}, false), caps: { ...capsFor(1), stepsPerCarriage: 1e5 } };
        const task = solveInPieces({ kernels, deadline: runner.deadline, pool }, new CutRoad(road), settings);
        return (await failure(() => runner.run(task))).message.split(";")[0];
      }
      expect(await blame(await fakePool(engine, ...behaviours))).toBe(await blame());
    });

    test("best effort ends on the optimum, with true bounds on the way", async () => {
      const text = generated("hosonagai", { shape: "even", carriages: 100, spots: 20 });
      const [road, { answer }] = [await alone.read("hosonagai", text), await alone.solve("hosonagai", text)];
      const { pool, solver } = await withPool(...behaviours);
      // Reports are spaced out by time, so the clock ticks when it is read, and not with the machine's load.
      let now = performance.now();
      const clock = vi.spyOn(performance, "now").mockImplementation(() => ++now);
      onTestFinished(() => clock.mockRestore());
      const seen = [];
      const options = { bestEffort: true, timeLimit: 1000, explain: true, onBest: (best) => seen.push(best) };
      expect(await solver.solve("hosonagai", text, options)).toMatchObject({ answer, optimal: true });
      // The quick worker is done before it has reported anything else.
      expect([seen.length > (behaviours[0].speed ? 0 : 1), pool.workers[0].requestsTaken > 0]).toEqual([true, true]);
      for (const best of seen) {
        expect([best.lowerBound <= answer, lastArrival(road, best.departures)]).toEqual([true, best.answer]);
        expect(isLegalTimetable(road, best.departures)).toBe(true);
      }
    });
  });

  test("short roads are shared out only in a large batch, and only if there is a core to spare", async () => {
    async function isShared(comment, hasSpareCores) {
      const { pool, solver } = await withPool({});
      pool.hasSpareCores = hasSpareCores;
      const batch = generated("hosonagai", { cases: 200, carriages: 60, spots: 2 }) + comment;
      expect(await outcomes(solver.solveBatch("hosonagai", Buffer.from(batch)))).toHaveLength(200);
      return pool.workers[0].requestsTaken > 0;
    }
    const bulk = "# more\n".repeat(60_000);
    expect([await isShared("", true), await isShared(bulk, false), await isShared(bulk, true)]).toEqual([
      false,
      false,
      true,
    ]);
  });

  test("a batch in small chunks gets the same answers", async () => {
    const { solver } = await withPool({});
    const expected = await outcomes(alone.solveBatch("hosonagai", CASES));
    expect(await outcomes(solver.solveBatch("hosonagai", inChunks(CASES, [7, 900, 61])))).toEqual(expected);
  });

  test("a batch asks for no more input while a case is unanswered", async () => {
    const { solver } = await withPool({});
    const events = [];
    async function* slowly() {
      for (const text of [LONG, HOSONAGAI, LONG]) {
        events.push("asked");
        yield Buffer.from(text);
      }
    }
    for await (const { answer } of solver.solveBatch("hosonagai", slowly())) events.push(typeof answer);
    expect(events.join()).toBe("asked,number,asked,number,asked,number");
  });

  test("behind a slow case, a batch reads only so far ahead", async () => {
    const { solver, pool } = await withPool({ speed: 0 });
    const path = join(folder, "batch.txt");
    writeFileSync(path, generated("hosonagai", { carriages: 30_000 }) + "1000000000 1 1000 0\n".repeat(300_000));
    const file = new InputFile(path);
    // The worker holds up the first case until this thread has nothing left to do.
    const waited = new Error("waited");
    pool.nextEvent = () => Promise.reject(waited);
    expect(await failure(solver.solveBatch("hosonagai", file).next())).toBe(waited);
    expect(file.bytesRead).toBeLessThan(3e6);
  });

  test("a time limit calls the workers off, and gives the bounds", async () => {
    const { pool, solver } = await withPool({});
    const error = await failure(solver.solveBatch("hosonagai", HARD.repeat(3), { timeLimit: 0.2 }).next());
    expect([error.code, error.lowerBound < error.upperBound]).toEqual(["TIME_LIMIT", true]);
    expect([pool.workers[0].requestsTaken, pool.workers[0].requests]).toEqual([1, []]);
  });
});
