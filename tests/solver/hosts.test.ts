import { readFileSync } from "node:fs";
import { createInterface } from "node:readline";
import { PassThrough } from "node:stream";
import { setTimeout as sleep } from "node:timers/promises";
import { runInNewContext } from "node:vm";
import Bluebird from "bluebird";
import { afterEach, describe, expect, test, vi } from "vitest";
import { createSolver, InputError, LimitError } from "../../src/index.js";
import { ENGINES, failure, generated, HOSONAGAI, inChunks, ROOT } from "../helpers.js";

const PLAN = '{"departures": [0, 200, 201, 202]}';
const fell = new Error("the disk fell over");

afterEach(() => {
  vi.unstubAllGlobals();
  vi.restoreAllMocks();
});

describe.each(ENGINES)("$engine", ({ solver }) => {
  test("works where the global Promise is another library's", async () => {
    vi.stubGlobal("Promise", Bluebird);
    for (const options of [{}, { timeLimit: 60, signal: new AbortController().signal }]) {
      expect((await solver.solve("hosonagai", inChunks(HOSONAGAI, [3]), options)).answer).toBe(421);
      expect((await solver.check("hosonagai", HOSONAGAI, PLAN, options)).time).toBe(502);
    }
  });

  test.each(["ArrayBuffer", "SharedArrayBuffer"])("takes an %s from another realm", async (kind) => {
    const foreign = (text) => {
      const buffer = runInNewContext(`new ${kind}(${text.length})`);
      new Uint8Array(buffer).set(Buffer.from(text));
      return buffer;
    };
    expect((await solver.check("hosonagai", foreign(HOSONAGAI), foreign(PLAN))).time).toBe(502);
  });

  test("a time limit does not follow the date", async () => {
    let now = Date.now();
    vi.spyOn(Date, "now").mockImplementation(() => (now += 3_600_000));
    expect((await solver.solve("hosonagai", inChunks(HOSONAGAI, [3]), { timeLimit: 60 })).answer).toBe(421);
  });

  test("check ends when its input fails, though the plan has not come", async () => {
    const stream = new PassThrough();
    setTimeout(() => stream.destroy(fell));
    const webStream = new ReadableStream({ start: (controller) => setTimeout(() => controller.error(fell)) });
    const calls = [stream, webStream].map((input) => failure(solver.check("hosonagai", input, new PassThrough())));
    expect(await Promise.all(calls)).toEqual([fell, fell]);
  });

  test("check loses no line that readline gave while the plan was read", async () => {
    const lines = createInterface({ input: new PassThrough().end(HOSONAGAI) });
    const plan = new PassThrough();
    lines.on("close", () => plan.end(PLAN));
    expect((await solver.check("hosonagai", lines, plan)).time).toBe(502);
  });

  test("a batch keeps the failure of a stream that it has not begun to read", async () => {
    const stream = new PassThrough();
    const solutions = solver.solveBatch("hosonagai", stream);
    stream.destroy(fell);
    await sleep(1);
    expect(await failure(solutions[Symbol.asyncIterator]().next())).toBe(fell);
  });

  test.each([[["setTimeout"]], [["setImmediate", "MessageChannel"]]])(
    "a signal stops a solve on a host without %j",
    async (missing) => {
      const road = generated("hosonagai", { shape: "even", carriages: 5000, spots: 40 });
      for (const name of missing) vi.stubGlobal(name, undefined);
      const signal = AbortSignal.timeout(60);
      expect(await failure(solver.solve("hosonagai", road, { signal }))).toBe(signal.reason);
    },
  );

  test("no call waits for another, nor for a timer", async () => {
    vi.stubGlobal("setTimeout", () => undefined);
    const streams = Array.from({ length: 40 }, () => new PassThrough());
    const stalled = streams.map((stream) => solver.solve("hosonagai", stream));
    expect((await solver.solve("hosonagai", HOSONAGAI)).answer).toBe(421);
    for (const stream of streams) stream.end(HOSONAGAI);
    await Promise.all(stalled);
  });

  test.each([
    new WebAssembly.RuntimeError("unreachable"),
    new RangeError("Array buffer allocation failed"),
    new InputError("BAD_PLAN", "mine", 1),
    new LimitError("TIME_LIMIT", "mine"),
    "out of memory",
  ])("passes on %s as it is, from a source, a callback or a signal", async (thrown) => {
    const before = JSON.stringify([thrown, thrown.message]);
    const hard = await solver.read("hosonagai", generated("hosonagai", { shape: "even", carriages: 300, spots: 60 }));
    function fail() {
      throw thrown;
    }
    function* broken() {
      yield "100 2\n";
      fail();
    }
    const controller = new AbortController();
    const abortOnSolving = ({ stage }) => stage === "solving" && controller.abort(thrown);
    const calls = [
      () => solver.solve("hosonagai", broken(), { name: "in.txt" }),
      () => solver.solve("hosonagai", new ReadableStream({ pull: fail })),
      () => solver.solveBatch("hosonagai", broken())[Symbol.asyncIterator]().next(),
      () => solver.check("hosonagai", HOSONAGAI, broken(), { planName: "plan.txt" }),
      () => solver.check("hosonagai", new ReadableStream({ pull: fail }), new PassThrough()),
      () => solver.check("hosonagai", HOSONAGAI, "Title\n0 1 2 3", { onNote: fail }),
      () => solver.solve("hosonagai", `Title\n${HOSONAGAI}`, { onNote: fail }),
      () => solver.solve("hosonagai", HOSONAGAI, { onProgress: fail }),
      () => solver.solveHosonagai(hard, { onProgress: fail, bestEffort: true }),
      () => solver.solveHosonagai(hard, { onBest: fail, bestEffort: true }),
      () => solver.solveHosonagai(hard, { onProgress: abortOnSolving, signal: controller.signal }),
    ];
    for (const call of calls) expect(await failure(call)).toBe(thrown);
    expect(JSON.stringify([thrown, thrown.message])).toBe(before);
  });

  test("a trip may start inside another's callback", () => {
    const busy = { registerCount: 1, arrivals: [], serviceTimes: [], registers: [] };
    for (let time = 0; time < 40_000; time++)
      for (const [key, value] of [
        ["arrivals", 3 * time],
        ["serviceTimes", 2],
        ["registers", 1],
      ])
        busy[key].push(value);
    const indexed = solver.indexStore(busy);
    const inner = new Set();
    const onProgress = () => inner.add(indexed.trip({ payments: 1, browseTime: 1, start: 0 }).answer);
    expect(indexed.trip({ payments: 40_000, browseTime: 1, start: 0 }, { onProgress }).answer).toBe(119_999);
    expect([...inner]).toEqual([2]);
  });
});

test("takes a module that another realm compiled", async () => {
  const wasm = runInNewContext("new WebAssembly.Module(bytes)", { bytes: readFileSync(`${ROOT}/build/makespan.wasm`) });
  expect((await createSolver({ wasm })).engine).toBe("wasm");
});
