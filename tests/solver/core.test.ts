import { readFileSync } from "node:fs";
import { gzipSync } from "node:zlib";
import { build } from "esbuild";
import fc from "fast-check";
import { expect, test, vi } from "vitest";
import * as core from "../../src/core.js";
import { built, ENGINES, failure, generated, ROOT, seeded } from "../helpers.js";

const solver = await core.createSolver();
const library = ENGINES[0].solver;
const STORE = { registerCount: 2, arrivals: [1, 1, 4], serviceTimes: [5, 3, 2], registers: [1, 2, 2] };
const TRIP = { payments: 2, browseTime: 1, start: 0 };
const ROAD = { distance: 100, paces: [2, 1, 1], wideSpots: [50] };

function outcome(call) {
  try {
    return call();
  } catch (error) {
    return { ...error, message: error.message };
  }
}

test("it solves and refuses just as the library does", async () => {
  const options = fc.record(
    {
      explain: fc.boolean(),
      strict: fc.boolean(),
      bestEffort: fc.boolean(),
      name: fc.constant("mine"),
      method: fc.constantFrom("sweep", "search", "none"),
    },
    { requiredKeys: [] },
  );
  const damage = fc.option(fc.tuple(fc.nat(), fc.constantFrom(0, -1, 1.5, 2 ** 53, "7", undefined, [], [9, 9, 9])), {
    freq: 2,
  });
  const calls = {
    shopping: (one, model, options) => [
      outcome(() => one.solveShopping(model, options)),
      outcome(() => one.indexStore(model).trip(model, options)),
    ],
    hosonagai: (one, model, options) => outcome(() => one.solveHosonagai(model, options)),
  };
  const property = fc.asyncProperty(
    fc.constantFrom("shopping", "hosonagai"),
    fc.nat(),
    options,
    damage,
    async (problem, seed, options, damage) => {
      const model = await library.read(problem, generated(problem, { shape: "tiny", seed }));
      if (damage) model[Object.keys(model)[damage[0] % Object.keys(model).length]] = damage[1];
      expect(calls[problem](solver, model, options)).toEqual(calls[problem](library, model, options));
    },
  );
  await fc.assert(property, seeded(1600));
});

test("it has no words, drawings or choice of engine, and says so", async () => {
  for (const options of [{ text: true }, { svg: true }]) {
    expect(() => solver.solveHosonagai(ROAD, options)).toThrow(core.UsageError);
    expect(() => solver.indexStore(STORE).trip(TRIP, options)).toThrow("this call has no option");
  }
  expect(await failure(core.createSolver({ engine: "ts" }))).toBeInstanceOf(core.UsageError);
  expect(await failure(core.createSolver({ wasm: new Uint8Array(8) }))).toBeInstanceOf(core.EngineError);
});

test("with no more wasm memories, a call that needs one is refused, and the next works", () => {
  const refuse = vi.spyOn(WebAssembly, "Instance").mockImplementation(function () {
    throw new RangeError("Out of memory");
  });
  let inner;
  solver.solveHosonagai(ROAD, { bestEffort: true, onBest: () => (inner = outcome(() => solver.solveHosonagai(ROAD))) });
  refuse.mockRestore();
  expect([inner.code, solver.solveHosonagai(ROAD).answer]).toEqual(["OUT_OF_MEMORY", 200]);
});

test("it imports nothing of the text reader, the drawings, the words or the fallback, and is under 45 KiB gzipped", async () => {
  const options = { entryPoints: ["src/core.ts"], absWorkingDir: ROOT, external: ["#embedded-wasm"], format: "esm" };
  const { metafile } = await build({ ...options, bundle: true, write: false, metafile: true });
  const unwanted = /input\/(text|bytes|scan)|column-names|pako|draw|explain|words|csv|fallback|diagnose/;
  expect(Object.keys(metafile.inputs).filter((path) => unwanted.test(path))).toEqual([]);
  expect(gzipSync(readFileSync(`${ROOT}/build/makespan-core.js`)).length).toBeLessThan(45 * 1024);
});

test("an error of one entry is an instance of the other's class, and of no other class", async () => {
  const { InputError, LimitError, MakespanError } = built();
  const error = await failure(() => solver.solveHosonagai({ ...ROAD, distance: 0 }));
  class Mine extends InputError {}
  const classes = [InputError, MakespanError, Error, LimitError, Mine];
  expect(classes.map((kind) => error instanceof kind)).toEqual([true, true, true, false, false]);
  expect([new Mine("BAD_PLAN", ""), { ...error }, null].map((value) => value instanceof Mine)).toEqual([
    true,
    false,
    false,
  ]);
  expect({ ...error } instanceof InputError).toBe(false);
});
