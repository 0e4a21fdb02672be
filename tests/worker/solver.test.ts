import { gzipSync } from "node:zlib";
import { afterEach, describe, expect, test, vi } from "vitest";
import { createWorkerSolver, InputError, LimitError, UsageError, WorkerError } from "../../src/worker/index.js";
import { ENGINES, failure, generated, HOSONAGAI, inChunks, SHOPPING } from "../helpers.js";
import { SameThreadWorker } from "./same-thread.js";

const HARD_ROAD = generated("hosonagai", { shape: "even", carriages: 2000, spots: 40 });
const LONG_ROAD = generated("hosonagai", { carriages: 6000, spots: 4 });
const STORE = { registerCount: 2, arrivals: [1, 1, 4], serviceTimes: [5, 3, 2], registers: Uint8Array.of(1, 2, 2) };
const TRIP = { payments: 2, browseTime: 1, start: 0 };
const ROAD = { distance: 100, paces: Float64Array.of(9, 2, 1, 1).subarray(1), wideSpots: [50] };
const ALL = { explain: true, text: true, svg: { width: 400 }, name: "mine" };

let workers = [];
afterEach(() => {
  vi.useRealTimers();
  for (const worker of workers) worker.terminate();
  workers = [];
});

function start(options) {
  return createWorkerSolver({ worker: () => workers[workers.push(new SameThreadWorker()) - 1], ...options });
}

async function all(items, into = []) {
  for await (const item of items) into.push(item instanceof Uint8Array ? Buffer.from(item).toString() : item);
  return into;
}

const proxied = (value) =>
  Array.isArray(value) || value.constructor === Object
    ? new Proxy(value, { get: (target, key) => (typeof target[key] === "object" ? proxied(target[key]) : target[key]) })
    : value;

class Getters {
  get payments() {
    return 7;
  }
  get svg() {
    return Object.create({ width: 333 });
  }
}

const CALLS = {
  "text, with every kind of plan": (solver) => solver.solve("shopping", SHOPPING, ALL),
  "a gzipped Blob": (solver) => solver.solve("hosonagaitokoro", new Blob([gzipSync(HOSONAGAI)]), ALL),
  "a stream": (solver) => solver.solve("hosonagai", new Blob([LONG_ROAD]).stream()),
  "chunks that are overwritten": (solver) => solver.solve("shopping", inChunks(SHOPPING, [1, 3])),
  "a list of lines": (solver) => solver.solve("hosonagai", ["100", "2 1 2", "0 x"]),
  read: (solver) => solver.read("shopping", SHOPPING),
  "a store's arrays": (solver) => solver.solveShopping(proxied({ ...STORE, ...TRIP, method() {} }), proxied(ALL)),
  "a road's arrays": (solver) => solver.solveHosonagai(ROAD, { ...ALL, bestEffort: true }),
  "a trip": async (solver) => (await solver.indexStore(STORE)).trip(TRIP, ALL),
  "a solution as a plan": async (solver) =>
    solver.check("shopping", SHOPPING, await solver.solve("shopping", SHOPPING, ALL)),
  "two streams in a check": (solver) =>
    solver.check("hosonagai", inChunks(HOSONAGAI, [4]), solver.csv("hosonagai", HOSONAGAI)),
  "a broken plan": (solver) => solver.check("hosonagai", HOSONAGAI, Int32Array.of(0, 80, 125, 126), { svg: true }),
  "a batch": (solver) => all(solver.solveBatch("hosonagai", generated("hosonagai", { cases: 500 }), { text: true })),
  "a table": async (solver) => (await all(solver.csv("hosonagai", LONG_ROAD, { from: 5 }))).join(""),
  "a list of trips": (solver) =>
    all(solver.trips(new Blob([SHOPPING]), proxied([{ start: 1 }, TRIP]), { payments: 9 })),
  "two streams of trips": (solver) => all(solver.trips(inChunks(SHOPPING, [4]), inChunks("start\n1\n20\n", [3]))),
  "a bad row of trips": (solver) => all(solver.trips(SHOPPING, "start\n1\nx", { tripsName: "mine" })),
  "a misspelt trip": (solver) => all(solver.trips(SHOPPING, [{ browse_time: 1 }])),
  "an inherited option": (solver) => solver.solve("hosonagai", "100 1 101 0", Object.create({ strict: true })),
  "options that are getters": (solver) => solver.solve("shopping", SHOPPING, new Getters()),
  "columns in a proxy": (solver) =>
    solver.solve("shopping", "1 1 1 1 1\nx,y,z\n1,5,1", proxied({ columns: ["x", "y", "z"] })),
  "a bad line": (solver) => solver.solve("shopping", HOSONAGAI, { name: "mine" }),
  "a bad model": (solver) => solver.indexStore({ ...STORE, arrivals: new Set() }),
  "a limit": (solver) => solver.solve("hosonagai", "9007199254740991 1 2 0"),
  "no source": (solver) => solver.solve("hosonagai", 5),
  "no problem": (solver) => solver.solve("chess", ""),
  "a misspelt option": (solver) => solver.solve("hosonagai", HOSONAGAI, { onprogress() {} }),
  "a wrong time limit": (solver) => solver.solve("hosonagai", HOSONAGAI, { timeLimit: -1 }),
};

async function outcome(call, solver) {
  try {
    return JSON.parse(JSON.stringify(await call(solver)));
  } catch (error) {
    return { ...error, kind: error.constructor, message: error.message };
  }
}

describe.each(ENGINES)("$engine", ({ engine, solver: library }) => {
  test.each(Object.entries(CALLS))("%s gives what the library gives", async (_, call) => {
    expect(await outcome(call, await start({ engine }))).toEqual(await outcome(call, library));
  });

  test("helpers solve a part of a long road, and calls that overlap it", async () => {
    const solver = await start({ engine, threads: 3 });
    await vi.waitUntil(() => workers[0].service.pool.readyWorkers().length === 2);
    const sent = workers[0].service.pool.readyWorkers().map((helper) => vi.spyOn(helper, "send"));
    const expected = await library.solve("hosonagai", LONG_ROAD, { explain: true });
    const road = await library.read("hosonagai", LONG_ROAD);
    const calls = [
      solver.solveHosonagai(road, { explain: true }),
      solver.solve("hosonagai", LONG_ROAD, { explain: true }),
    ];
    expect(await Promise.all(calls)).toEqual([expected, expected]);
    expect(sent.map(({ mock }) => mock.calls.length > 0)).toEqual([true, true]);
  });
});

test("arrays are copied when the call is made, and are left as they were", async () => {
  const solver = await start();
  const road = { ...ROAD, paces: Float64Array.of(2, 1, 1) };
  const solving = solver.solveHosonagai(road);
  expect([...road.paces]).toEqual([2, 1, 1]);
  road.paces.fill(7);
  expect((await solving).answer).toBe(200);
  expect(await failure(solver.solveHosonagai({ ...road, distance: () => 1 }))).toBeInstanceOf(UsageError);
});

test("a quick call is not held up by a hard one, which a signal then ends at once, in the worker too", async () => {
  const solver = await start();
  const controller = new AbortController();
  const hard = failure(solver.solve("hosonagai", HARD_ROAD, { signal: controller.signal }));
  expect((await solver.solve("hosonagai", HOSONAGAI)).answer).toBe(421);
  const [served] = workers[0].service.calls.values();
  controller.abort("enough");
  expect(await hard).toBe("enough");
  expect((await solver.solve("shopping", SHOPPING)).answer).toBe(6);
  expect(served.options.signal.aborted).toBe(true);
  expect(await failure(solver.solveHosonagai(ROAD, { signal: controller.signal }))).toBe("enough");
});

test("a time limit gives its bounds, and progress comes at most 20 times a second", async () => {
  const solver = await start();
  const [began, reports] = [performance.now(), []];
  const options = { timeLimit: 0.4, onProgress: (progress) => reports.push(progress) };
  const error = await failure(solver.solve("hosonagai", HARD_ROAD, options));
  expect([error instanceof LimitError, error.code, error.lowerBound < error.upperBound]).toEqual([
    true,
    "TIME_LIMIT",
    true,
  ]);
  expect(reports[0]).toMatchObject({ stage: "reading" });
  expect(reports.length).toBeLessThanOrEqual(1 + (performance.now() - began) / 50);
});

test("under best effort a signal gives the best timetable, which onBest has had last", async () => {
  const solver = await start();
  const [controller, bests] = [new AbortController(), []];
  const onBest = (best) => (bests.push(best), controller.abort("enough"));
  const options = { bestEffort: true, explain: true, signal: controller.signal, onBest };
  const solutions = [];
  expect(await failure(all(solver.solveBatch("hosonagai", HARD_ROAD + HARD_ROAD, options), solutions))).toBe("enough");
  expect(solutions).toMatchObject([
    { optimal: false, answer: bests.at(-1).answer, departures: bests.at(-1).departures },
  ]);
});

test("a page that is too busy to reply misses values of onBest, but not the last", async () => {
  const solver = await start();
  const { port1 } = workers[0].channel;
  workers[0].postMessage = (message) => "name" in message.makespan && port1.postMessage(message);
  const bests = [];
  const options = { bestEffort: true, onBest: ({ answer, optimal }) => bests.push([answer, optimal]) };
  await solver.solve("hosonagai", generated("hosonagai", { shape: "even", carriages: 60, spots: 32 }), options);
  expect(bests.splice(0).at(-1)).toEqual([2160001, true]);
  await all(solver.solveBatch("hosonagai", "5 1 1 0  5 1 2 0  5 1 3 0", options));
  expect(bests.at(-1)).toEqual([15, true]);
});

test("notes come before the answer, and a table's solutions after their rows", async () => {
  const solver = await start();
  const events = [];
  const options = { batch: true, onNote: (note) => events.push(note), onSolved: ({ answer }) => events.push(answer) };
  await all(solver.csv("hosonagai", "Mine\n5 1 1 0\n5 1 2 0\n", options), events);
  expect(events).toEqual([
    'line 1: skipped the title "Mine"',
    expect.stringMatching(/1,1,1,0,5\n$/),
    5,
    "2,1,2,0,10\n",
    10,
  ]);
});

test("what the caller's source or callback throws is passed on as it is, after the cases before it", async () => {
  const solver = await start();
  const mine = { uncloneable() {} };
  function* source() {
    yield "5 1 1 0\n5 1 2 0\n";
    throw mine;
  }
  const solutions = [];
  expect(await failure(all(solver.solveBatch("hosonagai", source()), solutions))).toBe(mine);
  expect(solutions.map(({ answer }) => answer)).toEqual([5, 10]);
  const onProgress = () => {
    throw mine;
  };
  expect(await failure(solver.solve("hosonagai", HARD_ROAD, { onProgress }))).toBe(mine);
  const error = await failure(all(solver.solveBatch("hosonagai", "5 1 1 0\nx")));
  expect([error instanceof InputError, error.case, error.line]).toEqual([true, 2, 2]);
});

test("a batch answers a case before its source gives the next, and lets go of that when the loop is left", async () => {
  const solver = await start();
  let [answered, isClosed] = [undefined, false];
  async function* source() {
    try {
      for (let length = 1; ; length++) {
        const heard = new Promise((resolve) => (answered = resolve));
        yield `${length}00000 1 1 0\n`;
        await heard;
      }
    } finally {
      isClosed = true;
    }
  }
  for await (const { answer } of solver.solveBatch("hosonagai", source())) {
    answered();
    if (answer === 300_000) break;
  }
  await vi.waitUntil(() => isClosed && workers[0].service.calls.size === 0);
  expect(isClosed).toBe(true);
});

test("trips that overlap, on stores that share their kernels, all use the index and are each right", async () => {
  const solver = await start();
  const library = ENGINES[0].solver;
  const models = await Promise.all(
    [1, 2].map((seed) =>
      library.read(
        "shopping",
        generated("shopping", { customers: 90_000, registers: 2, horizon: 1e6, maxService: 20, seed }),
      ),
    ),
  );
  const stores = await Promise.all(models.map(solver.indexStore));
  const trips = [80_000, 1, 70_000, 2].map((payments, at) => ({ ...models[at % 2], payments }));
  // Time flies, so that a long trip lets the event loop turn.
  let now = performance.now();
  const clock = vi.spyOn(performance, "now").mockImplementation(() => (now += 30));
  const [answers, stages] = [[], new Set()];
  const onProgress = ({ stage }) => stages.add(stage);
  await Promise.all(
    trips.map(async (trip, at) => answers.push((await stores[at % 2].trip(trip, { onProgress })).answer)),
  );
  clock.mockRestore();
  expect([...stages]).toEqual(["solving"]);
  expect(answers).toEqual(trips.map((trip) => library.solveShopping(trip).answer));
});

test.each([
  ["is closed", (solver) => solver.close(), "WORKER_CLOSED", "has been closed"],
  ["dies", () => workers[0].crash("out of luck"), "WORKER_FAILED", "has died: out of luck"],
])("a solver that %s ends its workers, and rejects every call", async (_, end, code, message) => {
  const solver = await start({ threads: 2 });
  const stalled = new ReadableStream();
  const calls = [solver.solve("hosonagai", HARD_ROAD), all(solver.solveBatch("shopping", stalled))].map(failure);
  await solver.solveHosonagai(ROAD);
  end(solver);
  for (const error of await Promise.all([...calls, failure(solver.read("shopping", SHOPPING))]))
    expect([error instanceof WorkerError, error.code, error.message]).toEqual([
      true,
      code,
      expect.stringContaining(message),
    ]);
  expect(workers.map(({ isEnded }) => isEnded)).toEqual([true, true]);
});

test("a helper that dies with work in hand, or cannot start, costs only time", async () => {
  const worker = () => {
    if (workers.length === 2) throw new Error("no more");
    return workers[workers.push(new SameThreadWorker()) - 1];
  };
  const solver = await createWorkerSolver({ worker, threads: 3 });
  await vi.waitUntil(() => workers[0].service.pool.readyWorkers().length === 1);
  const [helper] = workers[0].service.pool.readyWorkers();
  const send = vi.spyOn(helper, "send").mockImplementation(() => workers[1].crash("gone"));
  expect(await solver.solve("hosonagai", LONG_ROAD)).toEqual(await ENGINES[0].solver.solve("hosonagai", LONG_ROAD));
  expect(send).toHaveBeenCalled();
});

test("a worker serves one solver, and one thread of it", async () => {
  const worker = new SameThreadWorker();
  workers.push(worker);
  const solver = await createWorkerSolver({ worker: () => worker, threads: 2 });
  expect(await failure(createWorkerSolver({ worker }))).toBeInstanceOf(UsageError);
  expect((await solver.solveHosonagai(ROAD)).answer).toBe(200);
});

test("a stream that has stalled is cancelled when its call ends, here as in the library", async () => {
  for (const solver of [await start(), ENGINES[0].solver]) {
    const [cancel, controller] = [vi.fn(), new AbortController()];
    const stream = new ReadableStream(
      { pull: () => void setImmediate(() => controller.abort("enough")), cancel },
      { highWaterMark: 0 },
    );
    expect(await failure(solver.solve("hosonagai", stream, { signal: controller.signal }))).toBe("enough");
    await vi.waitFor(() => expect(cancel).toHaveBeenCalledOnce());
  }
});

test("a worker that never answers is given up, and one that is only idle is not", async () => {
  vi.useFakeTimers({ toFake: ["setInterval", "clearInterval"] });
  const idle = await start();
  const mute = failure(createWorkerSolver({ worker: Object.assign(new SameThreadWorker(), { postMessage() {} }) }));
  for (let seconds = 0; seconds < 40; seconds++) {
    vi.advanceTimersByTime(1000);
    await idle.solveHosonagai(ROAD);
  }
  expect((await mute).message).toContain("cannot start: it has not answered for 30 s");
});

test.each([
  [{ threads: 0 }, "USAGE"],
  [{ thread: 2 }, "USAGE"],
  [{ engine: "gpu" }, "USAGE"],
  [{ worker: "script.js" }, "USAGE"],
  [{ worker: () => undefined }, "USAGE"],
  [{ worker: async () => undefined }, "USAGE"],
  [{ worker: new SameThreadWorker(), threads: 2 }, "USAGE"],
  [{ engine: "wasm", wasm: new Uint8Array(8), threads: 2 }, "WASM_UNAVAILABLE"],
  [{ worker: undefined }, "WORKER_FAILED"],
])("a start with %o is refused as %s, and leaves no worker", async (options, code) => {
  expect((await failure(start(options))).code).toBe(code);
  expect(workers.filter(({ isEnded }) => !isEnded)).toEqual([]);
});
