import { describe, expect, test } from "vitest";
import { startEngine } from "../../src/engine/engine.js";
import { RoadQueue } from "../../src/hosonagai/queue.js";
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

const STEPS_PER_MS = 8000;
// Long after any real clock's time, so that a moment taken from one of those is in the past.
const START = 1e13;

/** Kernels, and a clock that only their steps move. `calls` has the time after each call, and what was called. */
function timed(kernels) {
  const calls = [];
  const clock = () => START + (calls.at(-1)?.ms ?? 0);
  function timing(kernel, name) {
    function timedCall(budget, ...rest) {
      const status = kernel[name](budget, ...rest);
      calls.push({ name, ms: clock() - START + (1 + budget - kernels.road.unspentBudget()) / STEPS_PER_MS });
      return status;
    }
    return new Proxy({}, { get: (_, key) => (key === name ? timedCall : kernel[key].bind(kernel)) });
  }
  const { sweep, search, beam } = kernels;
  const watched = {
    sweep: timing(sweep, "sweepConvoys"),
    search: timing(search, "searchRoad"),
    beam: timing(beam, "runBeam"),
  };
  return { kernels: { ...kernels, ...watched }, clock, calls };
}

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

  test("a best effort gives most of its time to one last search and one last beam, and ends on time", () => {
    const { gap, calls } = doBest(0.4);
    const turns = calls.filter(({ name }, index) => name !== calls[index + 1]?.name);
    const lengths = turns.map(({ name, ms }, index) => ({ name, ms: ms - (turns[index - 1]?.ms ?? 0) }));
    const longest = (wanted) => Math.max(...lengths.filter(({ name }) => name === wanted).map(({ ms }) => ms));
    expect(longest("searchRoad")).toBeGreaterThan(200);
    expect(longest("runBeam")).toBeGreaterThan(40);
    expect(calls.at(-1).ms).toBeLessThan(410);
    expect(gap).toBeLessThan(doBest(0.04).gap / 1.5);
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
    for (const piece of pieces) dispatcher.add(new WorkItem({ kind: "solve" }).add(piece));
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
    const queue = new RoadQueue({ ...forBatch(plainJob(bare, input)), pool: await fakePool(engine) });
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
