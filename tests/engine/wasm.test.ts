import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { afterEach, expect, test, vi } from "vitest";
import { createSolver, EngineError } from "../../src/index.js";
import { built, failure, generated, HOSONAGAI, ROOT, seeded, SHOPPING } from "../helpers.js";

const bytes = readFileSync(`${ROOT}/build/makespan.wasm`);

afterEach(() => vi.unstubAllGlobals());

/** Lets a test see, or change, the exports of every instance made from now on. */
function watchInstances(onExports) {
  const { Instance } = WebAssembly;
  function Watched(module, imports) {
    const { exports } = new Instance(module, imports);
    return { exports: onExports(exports) ?? exports };
  }
  vi.stubGlobal("WebAssembly", Object.create(WebAssembly, { Instance: { value: Watched } }));
}

test("one solver serves many thousands of calls, failed ones among them, without its memory growing", async () => {
  const memories = [];
  watchInstances(({ memory }) => void memories.push(memory));
  const solver = await built().createSolver({ engine: "wasm" });
  const [store, road] = [await solver.read("shopping", SHOPPING), await solver.read("hosonagai", HOSONAGAI)];
  async function tenCalls() {
    let sum = (await solver.solve("shopping", SHOPPING)).answer;
    for (const explain of [false, true]) {
      sum += solver.solveHosonagai(road, { explain }).answer;
      for (const method of ["search", "sweep"]) sum += solver.solveShopping(store, { method, explain }).answer;
    }
    sum += solver.solveHosonagai({ ...road, wideSpots: [] }).answer;
    await failure(() => solver.solveHosonagai({ ...road, distance: 2 ** 52 }));
    await failure(solver.solve("shopping", "2 2 1 1 1  1 1 1  1 x"));
    return sum;
  }
  await tenCalls();
  const before = memories[0].buffer.byteLength;
  const sums = new Set();
  for (let round = 0; round < seeded(10_000).numRuns; round++) sums.add(await tenCalls());
  expect([...sums]).toEqual([5 * 6 + 2 * 421 + 502]);
  expect(memories.map(({ buffer }) => buffer.byteLength)).toEqual([before]);
});

test("keeps reading rightly after memory has grown under its views", async () => {
  const [wasm, ts] = await Promise.all(["wasm", "ts"].map((engine) => createSolver({ engine })));
  const batch = [10, 60_000, 10, 200_000].map((customers) => generated("shopping", { customers, shape: "busy" }));
  const answers = { wasm: [], ts: [] };
  for (const solver of [wasm, ts]) {
    for await (const { answer } of solver.solveBatch("shopping", batch)) answers[solver.engine].push(answer);
  }
  expect(answers.wasm).toHaveLength(4);
  expect(answers.wasm).toEqual(answers.ts);
});

test("a kernel that runs out of memory is a refusal, and is not used again", async () => {
  let instances = 0;
  function beginIndex() {
    throw new WebAssembly.RuntimeError("unreachable");
  }
  watchInstances((exports) => (++instances <= 2 ? { ...exports, beginIndex } : exports));
  const solver = await createSolver();
  const store = await solver.read("shopping", SHOPPING);
  expect(await failure(solver.solve("shopping", SHOPPING))).toMatchObject({
    code: "OUT_OF_MEMORY",
    cause: { message: "unreachable" },
  });
  expect((await failure(() => solver.solveShopping(store))).code).toBe("OUT_OF_MEMORY");
  expect(solver.solveShopping(store).answer).toBe(6);
});

test("memory that a false header reserved is let go, as the next call would clear it and so take it", async () => {
  const memories = [];
  watchInstances(({ memory }) => void memories.push(memory));
  const solver = await createSolver({ engine: "wasm" });
  expect((await failure(solver.solve("shopping", "20000000 20000000 1 1 1"))).code).toBe("TOO_FEW_NUMBERS");
  expect((await solver.solve("shopping", SHOPPING)).answer).toBe(6);
  expect(memories.map(({ buffer }) => buffer.byteLength > 2 ** 24)).toEqual([true, false]);
});

test("loads the module from its bytes, its URL or its compiled form", async () => {
  const url = `data:application/wasm;base64,${bytes.toString("base64")}`;
  for (const wasm of [bytes, new Uint8Array(bytes).buffer, url, new URL(url), new WebAssembly.Module(bytes)]) {
    const solver = await createSolver({ engine: "wasm", wasm });
    expect((await solver.solve("hosonagai", HOSONAGAI)).answer).toBe(421);
  }
});

test("every instance comes from AssemblyScript's loader", async () => {
  const stacks = [];
  watchInstances(() => void stacks.push(new Error().stack));
  const solver = await createSolver({ engine: "wasm" });
  await Promise.all([solver.solve("shopping", SHOPPING), solver.solve("hosonagai", HOSONAGAI)]);
  expect(stacks).toEqual(Array(2).fill(expect.stringMatching(/@assemblyscript.loader/)));
});

test("the library can be imported with no TextDecoder, and compiles no module synchronously", () => {
  const script = `
    const { TextDecoder } = globalThis;
    delete globalThis.TextDecoder;
    const { createSolver } = await import("./build/makespan.js");
    globalThis.TextDecoder = TextDecoder;
    WebAssembly.Module = new Proxy(WebAssembly.Module, { construct: () => process.exit(1) });
    const bytes = (await import("node:fs")).readFileSync("build/makespan.wasm");
    for (const wasm of [undefined, bytes]) console.log((await createSolver({ wasm })).engine);`;
  expect(execFileSync(process.execPath, ["--input-type=module", "-e", script], { cwd: ROOT, encoding: "utf8" })).toBe(
    "wasm\nwasm\n",
  );
});

test.each([
  "makespan.js",
  "makespan.cjs",
  "cli/loader.cjs",
  "cli-scan-worker.cjs",
  "cli-road-worker.cjs",
  "playground/worker.js",
])("build/%s has the loader in it", (name) => {
  expect(readFileSync(`${ROOT}/build/${name}`, "utf8")).toContain("__getArrayView");
});

test("only the debug build exports hooks for tests", () => {
  const namesIn = (bytes) => WebAssembly.Module.exports(new WebAssembly.Module(bytes)).map(({ name }) => name);
  const debugNames = namesIn(readFileSync(`${ROOT}/build/makespan.debug.wasm`));
  expect(debugNames.filter((name) => !namesIn(bytes).includes(name))).toEqual(["boundAfterMove", "weakenHash"]);
});

test("the scalar module has the same exports and no vector, and loads through the option", async () => {
  const scalar = readFileSync(`${ROOT}/build/makespan.scalar.wasm`);
  const { default: binaryen } = await import("assemblyscript/binaryen");
  const hasVectors = (module) => /v128|[if]\d+x\d+\./.test(binaryen.readBinary(module).emitText());
  expect([bytes, scalar].map(hasVectors)).toEqual([true, false]);
  const exportsOf = (module) => WebAssembly.Module.exports(new WebAssembly.Module(module));
  expect(exportsOf(scalar)).toEqual(exportsOf(bytes));
  const solver = await createSolver({ engine: "wasm", wasm: scalar });
  const solutions = [await solver.solve("shopping", SHOPPING), await solver.solve("hosonagai", HOSONAGAI)];
  expect(solutions.map(({ answer }) => answer)).toEqual([6, 421]);
});

test("a module of another release is refused, whether its stamp differs or it has none", async () => {
  const restamped = Buffer.from(bytes);
  restamped[bytes.lastIndexOf("makespan ") + 9] ^= 1;
  const unstamped = bytes.subarray(0, bytes.lastIndexOf("makespan ") - 3);
  for (const wasm of [restamped, unstamped, new WebAssembly.Module(unstamped)]) {
    const reason = expect.stringContaining("not the makespan.wasm of this release");
    expect(await createSolver({ wasm })).toMatchObject({ engine: "ts", fallbackReason: reason });
    expect(await failure(createSolver({ wasm, engine: "wasm" }))).toMatchObject({
      code: "WASM_UNAVAILABLE",
      message: reason,
    });
  }
});

test("without WebAssembly, auto falls back and says why, and wasm fails", async () => {
  vi.stubGlobal("WebAssembly", undefined);
  const solver = await createSolver();
  expect(solver).toMatchObject({ engine: "ts", fallbackReason: "this runtime has no WebAssembly" });
  expect((await solver.solve("shopping", SHOPPING)).answer).toBe(6);
  expect(await failure(createSolver({ engine: "wasm" }))).toBeInstanceOf(EngineError);
});

test.each([
  [100_000, "searchRounds"],
  [100_001, "finishSweep"],
])("auto solves a store of %d customers with the kernel %s", async (customers, kernel) => {
  const called = new Set();
  const noting =
    (exports, name) =>
    (...args) => (called.add(name), exports[name](...args));
  watchInstances((exports) => ({
    ...exports,
    searchRounds: noting(exports, "searchRounds"),
    finishSweep: noting(exports, "finishSweep"),
  }));
  await (await createSolver({ engine: "wasm" })).solve("shopping", generated("shopping", { customers }));
  expect([...called]).toEqual([kernel]);
});
