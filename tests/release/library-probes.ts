// What a program may rely on in the library and the wasm module, as questions that any build can be asked.
import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { FILES, HARD_ROAD, HARD_ROAD_PLAN, MAX, ROAD, STORE, typesOf, withoutMessage } from "./inputs.js";
import { WASM_PROBES } from "./wasm-probes.js";

const checkouts = (...rows) => ({ checkouts: rows.map(([register, joins, pays]) => ({ register, joins, pays })) });

const REFUSED = {
  shopping: [
    ...["", "1 x", "1,1\n1 1", "1 1 1", "1 0 1 1 1 7", "1 2 1 1 1 5 1 1 4 1 1", "1 1 1 1 1\n1 1 2", "1 \0"],
    ...[`${MAX}0`, `2 0 1 1 ${MAX}`, `1 ${"7".repeat(2000)}`, "words\n".repeat(1001), "20000001 20000001 1 1 1"],
  ],
  hosonagai: ["9 1 1 2 4 4", "9 10000001", "9999 1 1 1001", Uint8Array.of(0x1f, 0x8b, 8, 0, 0)],
};

const PLANS = [
  ["shopping", STORE, checkouts([1, 3, 6])],
  ["shopping", STORE, checkouts([2, 3, 3], [1, 8, 8])],
  ["shopping", STORE, checkouts([1, 2, 4], [1, 6, 6])],
  ["shopping", STORE, checkouts([1, 3, 4], [1, 6, 6])],
  ["shopping", STORE, checkouts([1, 3, 6], [1, 8, 9])],
  ["shopping", STORE, { ...checkouts([1, 3, 6], [1, 8, 8]), answer: 6 }],
  ["shopping", STORE, checkouts([1, 7, 7], [1, 11, 11])],
  ["shopping", STORE, '{"answer": 7}'],
  ...[[0], [0, 0, 1], [0, 1, 2], [0, 50, 100], [0, 100, 200]].map((departures) => [
    "hosonagai",
    "100 3 3 2 1 1 50",
    { departures },
  ]),
];

const PLAIN_PLANS = [
  ...["0 3 7 13", "[0, 30, 70, 71]", [0, 3, 7, 13], Float64Array.of(0, 0, 1, 2), "0 x"].map((plan) => [
    "hosonagai",
    ROAD,
    plan,
  ]),
  ...["1 3 6\n1 8 8\n", "1,3,6\r\n1,8,9", checkouts([1, 3, 6], [1, 8, 8]).checkouts].map((plan) => [
    "shopping",
    STORE,
    plan,
  ]),
];

async function outcome(work) {
  try {
    return withoutMessage(await work());
  } catch (error) {
    return { name: error.name, code: error.code, line: error.line, case: error.case };
  }
}

function solverProbes(solver) {
  const plain = (model) =>
    Object.fromEntries(Object.entries(model).map(([key, value]) => [key, value.length ? [...value] : value]));
  async function batch(text, seen = []) {
    for await (const solution of solver.solveBatch("hosonagai", text)) seen.push(solution);
    return { seen };
  }
  const probes = {
    async solve() {
      const notes = [];
      const stages = new Set();
      const { text, svg, ...rest } = await solver.solve("hosonagai", `Title\n${ROAD}`, {
        ...{ explain: true, text: true, svg: { width: 400 }, strict: true, name: "road", timeLimit: 60 },
        signal: new AbortController().signal,
        onNote: (note) => notes.push(typeof note),
        onProgress: ({ stage, done }) => stages.add(`${stage} ${typeof done}`),
      });
      const width = /width="(\d+)"/.exec(svg)[1];
      return { ...rest, line: typeof [...text][0], width, notes, reads: stages.has("reading number") };
    },
    solveBatch: async () => [await batch(FILES.roads), await outcome(() => batch(`${ROAD}\n100 x`))],
    read: async () => [plain(await solver.read("shopping", STORE)), plain(await solver.read("hosonagai", ROAD))],
    solveShopping: async () => solver.solveShopping(await solver.read("shopping", STORE), { explain: true }),
    solveHosonagai: async () => solver.solveHosonagai(await solver.read("hosonagai", ROAD), { explain: true }),
    indexStore: async () =>
      solver
        .indexStore(await solver.read("shopping", STORE))
        .trip({ payments: 1, browseTime: 1, start: 1 }, { explain: true }),
    check: () => Promise.all(PLANS.map((call) => outcome(() => solver.check(...call, { planName: "plan" })))),
    async bestEffort() {
      const seen = {};
      const controller = new AbortController();
      const found = await solver.solve("hosonagai", HARD_ROAD, {
        ...{ bestEffort: true, explain: true, method: "auto", signal: controller.signal },
        onProgress: (progress) => (seen.progress = progress),
        onBest: (best) => ((seen.best = best), controller.abort()),
      });
      const fieldsOf = ({ departures, ...rest }) => ({ ...typesOf(rest), departures: departures.length });
      return [found.optimal, fieldsOf(found), fieldsOf(seen.best), typesOf(seen.progress)];
    },
    "check under best effort": async () =>
      typesOf(await solver.check("hosonagai", HARD_ROAD, HARD_ROAD_PLAN, { bestEffort: true, timeLimit: 0.05 })),
    "check of plain plans": () => Promise.all(PLAIN_PLANS.map((call) => outcome(() => solver.check(...call)))),
    async hideOptimum() {
      const calls = [
        ["hosonagai", ROAD, [0, 30, 70, 71], /The optimum/],
        ["hosonagai", ROAD, [5], /which is 53/],
        ["shopping", STORE, "1 7 7 1 11 11", /The optimum/],
        ["shopping", STORE, "5", /which is 7/],
      ];
      const seen = [];
      for (const [problem, input, plan, giveaway] of calls) {
        for (const hideOptimum of [false, true]) {
          const found = await solver.check(problem, input, plan, { svg: true, hideOptimum }).catch((error) => error);
          const { legal, optimum, excess, rule, code, message, svg } = found;
          seen.push({ legal, optimum, excess, rule, code, givesAway: giveaway.test(`${message} ${svg}`) });
        }
      }
      return seen;
    },
    async csv() {
      const [chunks, solved] = [[], []];
      const options = { batch: true, from: 18, to: 100, onSolved: (solution) => solved.push(solution) };
      for await (const chunk of solver.csv("hosonagai", FILES.roads, options)) chunks.push(chunk);
      return [Buffer.concat(chunks).toString(), solved];
    },
    async proof() {
      const proven = await solver.solve("hosonagai", ROAD, { proof: true, method: "branch" });
      const plans = [proven, { ...proven, proof: [{ first: 1, bound: 53, cases: null }] }];
      return Promise.all(plans.map((plan) => outcome(() => solver.check("hosonagai", ROAD, plan))));
    },
    async stretches() {
      const svg = { from: 3, to: 40, width: 500 };
      const drawn = [
        await solver.solve("shopping", STORE, { svg }),
        await solver.check("hosonagai", ROAD, [0], { svg }),
      ];
      return drawn.map((result) => /width="(\d+)"/.exec(result.svg)[1]);
    },
    async "fields of errors"() {
      const { readsAs } = await solver.solve("shopping", FILES.wide).catch((error) => error);
      const { advice } = await solver.solve("hosonagai", FILES.roads).catch((error) => error);
      const late = await solver.solve("hosonagai", HARD_ROAD, { timeLimit: 0.3 }).catch((error) => error);
      return [readsAs, typeof advice, late.code, late.lowerBound < late.upperBound];
    },
    refusals: () =>
      Promise.all(
        [
          ...Object.entries(REFUSED).flatMap(([name, texts]) => texts.map((text) => () => solver.solve(name, text))),
          () => solver.solve("hosonagai", FILES.wide, { strict: true }),
          () => solver.solve("shopping", "1 20000001 1 1 1", { method: "search" }),
          () => solver.solve("shopping", "1 0 1000001 1 1", { explain: true }),
          () => solver.solve("shopping", new ReadableStream(), { timeLimit: 0.01 }),
          () => solver.solve("shopping", STORE, { explian: true }),
          () => solver.solveHosonagai({ distance: 1 }),
        ].map(outcome),
      ),
  };
  return Object.fromEntries(Object.entries(probes).map(([name, probe]) => [`${solver.engine} ${name}`, probe]));
}

/** Each probe of the build in a folder, by name. What one returns is JSON. */
export async function libraryProbes(build) {
  const library = await import(pathToFileURL(join(build, "makespan.js")).href);
  const wasm = readFileSync(join(build, "makespan.wasm"));
  const module = new WebAssembly.Module(wasm);
  const { createSolver, MakespanError } = library;
  return {
    exports: () =>
      Object.fromEntries(
        Object.entries(library).map(([name, value]) => [name, value.prototype instanceof MakespanError]),
      ),
    require: () => {
      const required = createRequire(import.meta.url)(join(build, "makespan.cjs"));
      return Object.fromEntries(Object.entries(required).map(([name, value]) => [name, typeof value]));
    },
    createSolver: async () => [
      (await createSolver({ wasm })).engine,
      typeof (await createSolver({ wasm: new Uint8Array(1) })).fallbackReason,
      await outcome(() => createSolver({ engine: "wasm", wasm: new Uint8Array(1) })),
    ],
    ...solverProbes(await createSolver({ engine: "wasm" })),
    ...solverProbes(await createSolver({ engine: "ts" })),
    async core() {
      const solver = await (await import(pathToFileURL(join(build, "makespan-core.js")).href)).createSolver();
      return solver.solveHosonagai({ distance: 10, paces: [2, 5, 1, 4], wideSpots: [1, 7] }, { explain: true });
    },
    "wasm imports": () => WebAssembly.Module.imports(module),
    ...Object.fromEntries(
      Object.entries(WASM_PROBES).map(([name, probe]) => [
        `wasm ${name}`,
        () => probe(new WebAssembly.Instance(module).exports),
      ]),
    ),
  };
}
