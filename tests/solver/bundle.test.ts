import { gzipSync } from "node:zlib";
import { expect, test } from "vitest";
import * as source from "../../src/index.js";
import { failure, fixture, generated, HOSONAGAI, inChunks, ROOT, SHOPPING } from "../helpers.js";

const bundle = await import(`${ROOT}/build/makespan.js`);
const STORE = generated("shopping", { customers: 20_000 });
const ROAD = generated("hosonagai", { carriages: 500 });
const ALL = { explain: true, text: true, svg: true, name: "in.txt" };

const solving = (problem, input, options) => (solver) => solver.solve(problem, input, options);
const firstOfBatch = (input) => (solver) => solver.solveBatch("hosonagai", input)[Symbol.asyncIterator]().next();
const checking = (problem, input, plan) => (solver) => solver.check(problem, input, plan, { svg: true });

const ANSWERED = [
  ...["search", "sweep"].flatMap((method) => [
    solving("shopping", STORE, { ...ALL, method }),
    solving("hosonagai", ROAD, { ...ALL, method }),
  ]),
  solving("shopping", STORE.replaceAll(" ", ","), { svg: { from: 0, width: 400 } }),
  solving("hosonagai", ROAD, { svg: { from: 1 } }),
  solving("hosonagai", fixture("hosonagai-hard")[7].input, { bestEffort: true }),
  (solver) => solver.solve("shopping", inChunks(gzipSync(Buffer.from(`\ufeff題\n${SHOPPING}`, "utf16le")), [5])),
  firstOfBatch(HOSONAGAI),
  async (solver) =>
    solver.indexStore(await solver.read("shopping", STORE)).trip({ payments: 9, browseTime: 1, start: 5 }, ALL),
  ...["0 80 125 126", "[0, 200, 201, 202]"].map((plan) => checking("hosonagai", HOSONAGAI, plan)),
  ...["3 5 5 3 7 7 1 9 9", "3 5 5 3 20 20 1 30 30"].map((plan) => checking("shopping", SHOPPING, plan)),
];

const REFUSED = [
  ["BAD_GZIP", solving("shopping", new Blob([gzipSync(STORE).subarray(0, -2)]))],
  ["TOO_FEW_NUMBERS", solving("shopping", SHOPPING.replace("4 1 3", "4 1"))],
  ["NOT_A_WHOLE_NUMBER", solving("shopping", "3,9,3,2,3\n1,,2")],
  ["TOO_FEW_NUMBERS", solving("shopping", HOSONAGAI)],
  ["TOO_MANY_NUMBERS", firstOfBatch(`1\n${HOSONAGAI}`)],
  ["BAD_PLAN", checking("hosonagai", HOSONAGAI, "0 x")],
];

async function outcomes({ createSolver }, engine) {
  const solver = await createSolver({ engine });
  const found = [];
  for (const call of ANSWERED) {
    const result = await call(solver);
    found.push({ ...result, text: [...(result.text ?? [])] });
  }
  for (const [code, call] of REFUSED) {
    const error = await failure(call(solver));
    expect(error.code).toBe(code);
    found.push({ ...error, message: error.message });
  }
  return found;
}

test.each(["wasm", "ts"])("the built library does just what the source does, on %s", async (engine) => {
  expect(await outcomes(bundle, engine)).toEqual(await outcomes(source, engine));
});

test("the built library's progress, best solutions and bounds have their public names", async () => {
  const solver = await bundle.createSolver();
  const hard = bundle.generate("hosonagai", { shape: "even", carriages: 300, spots: 60 });
  const keys = new Set();
  const note = (value) => Object.keys(value).forEach((key) => keys.add(key));
  const controller = new AbortController();
  const onBest = (best) => (note(best), controller.abort());
  await solver.solve("hosonagai", hard, { bestEffort: true, signal: controller.signal, onProgress: note, onBest });
  await solver.solve("hosonagai", hard, { timeLimit: 0.5 }).catch(note);
  expect([...keys].sort().join(" ")).toBe(
    "advice answer code done engine lowerBound name optimal problem stage total upperBound",
  );
});
