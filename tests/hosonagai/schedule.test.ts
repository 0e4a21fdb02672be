import { describe, expect, test } from "vitest";
import { startEngine } from "../../src/engine/start.js";
import { hosonagai } from "../../src/hosonagai/index.js";
import { findOptimum } from "../../src/hosonagai/solve/optimum.js";
import { Piece } from "../../src/hosonagai/solve/piece.js";
import { Dispatcher } from "../../src/hosonagai/solve/schedule/dispatcher.js";
import { WorkItem } from "../../src/hosonagai/solve/schedule/work-item.js";
import { settingsFor } from "../../src/hosonagai/solve/settings.js";
import { SourceBytes } from "../../src/input/bytes/source.js";
import { TextNumbers } from "../../src/input/text-numbers.js";
import { forBatch, plainJob } from "../../src/job.js";
import { Deadline } from "../../src/support/deadline.js";
import { Runner } from "../../src/support/task.js";
import { ENGINES, failure, generated } from "../helpers.js";
import { fakePool } from "./fake-pool.js";
import { evenSpots } from "./roads.js";

const STEPS_PER_MS = 8000;
// Long after any real clock's time, so that a moment taken from one of those is in the past.
const START = 1e13;

/** Kernels, and a clock that only their steps move. `calls` has the time after each call, and what was called. */
function timed(kernels) {
  const calls = [];
  const clock = () => START + (calls.at(-1)?.ms ?? 0);
  const isWork = (name) => /^(sweepConvoys|searchRoad|run[A-Z])/.test(name);
  function timing(kernel) {
    const call = (name, budget, ...rest) => {
      const status = kernel[name](budget, ...rest);
      const steps = 1 + budget - kernels.road.unspentBudget();
      if (isWork(name)) calls.push({ name, steps, ms: clock() - START + steps / STEPS_PER_MS });
      return status;
    };
    return new Proxy({}, { get: (_, name) => call.bind(undefined, name) });
  }
  const watched = ["sweep", "search", "branch", "beam"].map((name) => [name, timing(kernels[name])]);
  return { kernels: { ...kernels, ...Object.fromEntries(watched) }, clock, calls };
}

const stepsOf = (calls, wanted) =>
  calls.reduce((sum, { name, steps }) => sum + (!wanted || name === wanted ? steps : 0), 0);
const repeated = (pattern, count) => Array.from({ length: count }, (_, carriage) => pattern[carriage % pattern.length]);

describe.each(ENGINES)("$engine", async ({ engine, solver }) => {
  const bare = (await startEngine(engine)).borrow();
  const roadOf = (recipe) => solver.read("hosonagai", generated("hosonagai", recipe));
  const hard = await roadOf({ shape: "even", carriages: 150, spots: 32 });

  function doBest(timeLimit) {
    const { kernels, clock, calls } = timed(bare);
    const runner = new Runner({ timeLimit, bestEffort: true }, clock);
    const task = findOptimum({ kernels, deadline: runner.deadline }, hard, settingsFor({ bestEffort: true }, false));
    const { lowerBound, upperBound } = runner.runSync(task);
    return { gap: 1 - lowerBound / upperBound, calls };
  }

  test("a best effort gives most of its time to one last pass and one last beam, and ends on time", () => {
    const { gap, calls } = doBest(0.4);
    const turns = calls.filter(({ name }, index) => name !== calls[index + 1]?.name);
    const lengths = turns.map(({ name, ms }, index) => ({ name, ms: ms - (turns[index - 1]?.ms ?? 0) }));
    const longest = (wanted) => Math.max(...lengths.filter(({ name }) => name === wanted).map(({ ms }) => ms));
    expect(longest("runPass")).toBeGreaterThan(200);
    expect(longest("runBeam")).toBeGreaterThan(40);
    expect(calls.at(-1).ms).toBeLessThan(410);
    expect(gap).toBeLessThan(doBest(0.04).gap / 1.5);
  });

  function solve(road, options) {
    const { kernels, clock, calls } = timed(bare);
    const runner = new Runner(options, clock);
    const bounds = runner.runSync(
      findOptimum({ kernels, deadline: runner.deadline }, road, settingsFor(options, true)),
    );
    return { bounds, calls };
  }

  const halving = evenSpots(repeated([2048, 1024, 512, 256, 128, 64, 32, 16, 8, 4, 2, 1], 1500), 11, 1);
  const pairs = evenSpots([6, 6, 5, 5, 4, 4, 3, 3, 2, 2], 300, 2);
  const even = await roadOf({ shape: "even", carriages: 200, spots: 12 });

  test.each([
    ["sweep", halving, "sweepConvoys", 0.5],
    ["branch", pairs, "runBranch", 0.6],
    ["search", even, "searchRoad", 0.9],
  ])("where the %s is the best method, auto gives it most of the steps", (_, road, name, share) => {
    const { calls } = solve(road, {});
    expect(stepsOf(calls, name) / stepsOf(calls)).toBeGreaterThan(share);
  });

  test("an easy road pays for nothing but the sweep", async () => {
    const { calls } = solve(await roadOf({ carriages: 400, spots: 3 }), { bestEffort: true, timeLimit: 10 });
    expect(new Set(calls.map(({ name }) => name))).toEqual(new Set(["sweepConvoys"]));
  });

  test("with time enough, a best effort does just what an exact solve does", () => {
    for (const road of [pairs, even]) expect(solve(road, { bestEffort: true, timeLimit: 60 })).toEqual(solve(road, {}));
  });

  test("an exact solve ends once its bounds meet, though its method is far from done", () => {
    const { bounds, calls } = solve(evenSpots([4, 4, 3, 3, 2, 2, 1, 1], 90, 10), { method: "sweep" });
    expect(bounds).toMatchObject({ lowerBound: 3644, upperBound: 3644 });
    expect(calls.at(-1).name).not.toBe("sweepConvoys");
  });

  test("a time limit never gives equal bounds, whenever it comes", async () => {
    // The first stretch is solved after a pause or two. The others need no work, but are pieces of their own.
    const road = { ...even, paces: [...even.paces.slice(0, 80), ...Array(3000).fill(1000)] };
    const outcomes = new Set();
    for (let ms = 1; !outcomes.has("solved"); ms *= 1.5) {
      const { lowerBound, upperBound } = await failure(() => {
        solve(road, { timeLimit: ms / 1000 });
        throw new Error("solved");
      });
      outcomes.add(lowerBound === undefined ? "solved" : Math.sign(upperBound - lowerBound));
    }
    expect(outcomes).toEqual(new Set([1, "solved"]));
  });

  test("an exact solve stops within a call of its time limit", async () => {
    const { kernels, clock, calls } = timed(bare);
    const runner = new Runner({ timeLimit: 0.05 }, clock);
    const task = findOptimum({ kernels, deadline: runner.deadline }, hard, settingsFor({}, false));
    expect((await failure(() => runner.runSync(task))).code).toBe("TIME_LIMIT");
    expect(calls.filter(({ ms }) => ms > 50)).toHaveLength(1);
  });

  test("closing the dispatcher keeps what a worker has reported since the last step", async () => {
    const pool = await fakePool(engine, { speed: 0 });
    const easy = await roadOf({ carriages: 100 });
    const pieces = [hard, easy].map((road) => new Piece(road, 0, road.paces.length));
    const dispatcher = new Dispatcher({ kernels: bare, pool, deadline: new Deadline() }, settingsFor({}, false));
    for (const piece of pieces) dispatcher.add(new WorkItem().add(piece));
    new Runner({}).runSync(dispatcher.runUntil(() => pool.workers[0].requestsTaken > 0));
    expect(pieces[1].isOpen).toBe(true);

    pool.workers[0].speed = 100;
    dispatcher.close();
    const { answer } = solver.solveHosonagai(easy);
    expect(pieces[1].bounds).toMatchObject({ lowerBound: answer, upperBound: answer });
  });

  test("a batch reads as far ahead after many answers as it did at first", async () => {
    const text = generated("hosonagai", { carriages: 100 }) + "9 1 1 0\n".repeat(20_000);
    const input = new TextNumbers(bare.scanner, new SourceBytes(text));
    const queue = hosonagai.queue({ ...forBatch(plainJob(bare, input)), pool: await fakePool(engine) });
    function* fillAndEmpty() {
      while (queue.wantsMore) yield* queue.read();
      const { size } = queue;
      while (queue.size > 0) if (!queue.takeIfSolved()) yield* queue.solveFirst();
      return size;
    }
    const [first, second] = [await new Runner({}).run(fillAndEmpty()), await new Runner({}).run(fillAndEmpty())];
    expect([first > 5000, second >= first]).toEqual([true, true]);
  });
});
