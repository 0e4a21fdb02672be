import { readFileSync } from "node:fs";
import { gzipSync } from "node:zlib";
import { afterEach, expect, test, vi } from "vitest";
import { timeCopying } from "../../src/bench/copying.js";
import { runTrial } from "../../src/bench/trial.js";
import { createSolver } from "../../src/index.js";
import { HOSONAGAI, ROOT } from "../helpers.js";

afterEach(() => vi.restoreAllMocks());

/** Runs a trial on a clock that only the steps below move. `solveMs(n)` is the time of the n-th solve, of which 1 ms is reading. */
async function onMadeUpClock(contestant, solveMs, text = () => HOSONAGAI) {
  let [now, solves] = [0, 0];
  vi.spyOn(performance, "now").mockImplementation(() => now);
  const { compile } = WebAssembly;
  const compiling = vi.spyOn(WebAssembly, "compile").mockImplementation((bytes) => ((now += 4), compile(bytes)));
  function* read() {
    now += 1;
    yield text(solves);
  }
  const module = (name) => readFileSync(`${ROOT}/build/${name}`);
  // A module is passed, as the embedded one is compiled only once in a process.
  const create = (options) => ((now += 2), createSolver({ ...options, wasm: options.wasm ?? module("makespan.wasm") }));
  const trial = await runTrial(
    { workload: { name: "sample", problem: "hosonagai" }, contestant, warmUpMs: 100 },
    {
      bytes: 1,
      open: () => ((now += solveMs(++solves) - 1), read()),
      sampleBytes: async () => gzipSync(""),
      importLibrary: async () => ((now += 10), { createSolver: create }),
      readScalarModule: async () => ((now += 1), module("makespan.scalar.wasm")),
      cpuMs: () => 500 + 2 * now,
    },
  );
  expect(WebAssembly.compile).toBe(compiling);
  return { ...trial, solves, compiled: compiling.mock.calls.map(([bytes]) => bytes.length) };
}

test.each([
  ["wasm", "wasm", 10, 4, ["makespan.wasm"]],
  ["scalar", "wasm", 11, 4, ["makespan.scalar.wasm"]],
  ["ts", "ts", 10, 0, []],
])(
  "for %s, cold runs from the import on, and warm follows a warm-up",
  async (contestant, engine, loadingMs, compilingMs, files) => {
    const sample = { totalMs: 3, readingMs: 1 };
    expect(await onMadeUpClock(contestant, (solve) => (solve <= 3 ? 50 : 3))).toEqual({
      engine,
      answer: "421",
      cold: { loadingMs, compilingMs, instantiatingMs: 2, firstSolveMs: 50 },
      cpuMs: 2 * (loadingMs + compilingMs + 52),
      peakMiB: null,
      warm: [sample, sample],
      copyingMs: null,
      solves: 1 + 2 + 5 + 5,
      compiled: files.map((name) => readFileSync(`${ROOT}/build/${name}`).length),
    });
  },
);

test("a long first solve is the warm-up, and a very long one is followed by one sample", async () => {
  expect(await onMadeUpClock("ts", () => 400)).toMatchObject({ solves: 3, warm: { length: 2 } });
  vi.restoreAllMocks();
  expect(await onMadeUpClock("ts", () => 4000)).toMatchObject({ solves: 2, warm: { length: 1 } });
});

test("fails if a later solve gives another answer", async () => {
  const changing = (solve) => (solve < 4 ? HOSONAGAI : "100 2 1 2 0");
  await expect(onMadeUpClock("ts", () => 50, changing)).rejects.toThrow("ts gave 421, and then 201");
});

test("the time of copying is that of one whole input, however often the copy is repeated", () => {
  let now = 0;
  vi.spyOn(performance, "now").mockImplementation(() => now);
  vi.spyOn(Uint8Array.prototype, "set").mockImplementation(({ length }) => void (now += length / 2 ** 20));
  const times = [timeCopying(new Uint8Array(32), 32), timeCopying(new Uint8Array(200_000), 2 ** 30)];
  vi.restoreAllMocks();
  expect(times).toEqual([2 ** -15, 1024]);
});
