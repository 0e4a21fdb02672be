import { gzipSync } from "node:zlib";
import { expect, test } from "vitest";
import * as source from "../../src/index.js";
import { fixture, generated, HOSONAGAI, inChunks, ROOT, SHOPPING } from "../helpers.js";

const bundle = await import(`${ROOT}/build/makespan.js`);
const STORE = generated("shopping", { customers: 20_000 });
const ROAD = generated("hosonagai", { carriages: 500 });
const ALL = { explain: true, text: true, svg: true, name: "in.txt" };

const CALLS = [
  ...["search", "sweep"].flatMap((method) => [
    (solver) => solver.solve("shopping", STORE, { ...ALL, method }),
    (solver) => solver.solve("hosonagai", ROAD, { ...ALL, method }),
  ]),
  (solver) => solver.solve("shopping", STORE.replaceAll(" ", ","), { svg: { from: 0, width: 400 } }),
  (solver) => solver.solve("hosonagai", ROAD, { svg: { from: 1 } }),
  (solver) => solver.solve("hosonagai", fixture("hosonagai-hard")[7].input, { bestEffort: true }),
  (solver) => solver.solve("shopping", inChunks(gzipSync(Buffer.from(`題\n${SHOPPING}`, "utf16le")), [5])),
  (solver) => solver.solve("shopping", new Blob([gzipSync(STORE).subarray(0, -2)])),
  (solver) => solver.solve("shopping", SHOPPING.replace("4 1 3", "4 1")),
  (solver) => solver.solve("shopping", "3,9,3,2,3\n1,,2"),
  (solver) => solver.solve("shopping", HOSONAGAI),
  (solver) => solver.solveBatch("hosonagai", `1\n${HOSONAGAI}`)[Symbol.asyncIterator]().next(),
  async (solver) =>
    solver.indexStore(await solver.read("shopping", STORE)).trip({ payments: 9, browseTime: 1, start: 5 }, ALL),
  ...["0 80 125 126", "[0, 200, 201, 202]", "0 x"].map(
    (plan) => (solver) => solver.check("hosonagai", HOSONAGAI, plan, { svg: true }),
  ),
  ...["3 5 5 3 7 7 1 9 9", "3 5 5 3 20 20 1 30 30"].map(
    (plan) => (solver) => solver.check("shopping", SHOPPING, plan, { svg: true }),
  ),
];

async function outcomes({ createSolver }, engine) {
  const solver = await createSolver({ engine });
  const found = [];
  for (const call of CALLS) {
    const result = await call(solver).catch((error) => ({ ...error, message: error.message }));
    found.push({ ...result, text: [...(result.text ?? [])] });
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
