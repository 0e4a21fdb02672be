// What a program may rely on, as questions that any build can be asked. Messages are for people, so none is kept.
import { spawnSync } from "node:child_process";
import { createHash } from "node:crypto";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { wasmProbes } from "./wasm-probes.js";

const STORE = "1 3 2 2 1  1 1 1  2 2 1  3 2 1";
const ROAD = "10 4 2 5 1 4 2 1 7";
const MAX = Number.MAX_SAFE_INTEGER;
const checkouts = (...rows) => ({ checkouts: rows.map(([register, joins, pays]) => ({ register, joins, pays })) });

const FILES = {
  store: STORE,
  road: ROAD,
  roads: `${ROAD}\n100 2 1 2 0\n`,
  bad: "100 x",
  huge: `${MAX} 1 2 0`,
  wide: "9 6 1 1 1 1 1 1 0",
  slow: '{"departures": [0, 30, 70, 71]}',
  illegal: '{"departures": [0, 0, 1, 2]}',
};

const COMMANDS = [
  ...["shopping store", "hosonagai road", "hosonagaitokoro road", "hosonagai", "hosonagai -", "hosonagai -- road"],
  ...["auto", "search", "sweep"].map((method) => `shopping store --method ${method} --explain --json`),
  ...["auto", "wasm", "ts"].map((engine) => `hosonagai road --engine=${engine} --explain --json`),
  "hosonagai roads --batch",
  "hosonagai roads --batch --json",
  "hosonagai road --svg out.svg --time-limit 60 --strict --json",
  "shopping store --svg out.svg --time-limit 1e2 --strict --batch",
  "check hosonagai road slow --json --strict --engine ts --time-limit 60",
  "check hosonagai road illegal --json",
  "check hosonagai - slow",
  "generate hosonagai --seed 2 --shape dense --cases 2 --carriages 3 --spots 2 --distance 9 --max-pace 4",
  "generate shopping --customers 3 --registers 2 --payments 4 --browse-time 5 --start 6 --horizon 7 --max-service 8",
  ...["hosonagai bad", "hosonagai missing", "hosonagai roads", "hosonagai wide --strict", "hosonagai huge"],
  ...["hosonagai --fast", "solve", "hosonagai road --engine gpu", "playground --port 70000"],
];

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

const SHAPES = {
  shopping: ["random", "busy", "many-registers", "one-register", "unused-register"],
  hosonagai: ["random", "falling", "dense", "even"],
};

const withoutMessage = (fields) => ({ ...fields, message: undefined });
const typesOf = (value) =>
  typeof value === "object"
    ? Object.fromEntries(Object.entries(value).map(([key, inner]) => [key, typesOf(inner)]))
    : typeof value;

async function outcome(work) {
  try {
    return withoutMessage(await work());
  } catch (error) {
    return { name: error.name, code: error.code, line: error.line, case: error.case };
  }
}

function runCommand(build, line) {
  const cwd = mkdtempSync(join(tmpdir(), "makespan-"));
  try {
    for (const [name, text] of Object.entries(FILES)) writeFileSync(join(cwd, name), text);
    const args = [join(build, "cli.cjs"), ...line.split(" ")];
    const { status, stdout } = spawnSync(process.execPath, args, { cwd, input: ROAD, encoding: "utf8" });
    const lines = stdout.split("\n").map((text) => (text.startsWith("{") ? withoutMessage(JSON.parse(text)) : text));
    return { status, lines };
  } finally {
    rmSync(cwd, { recursive: true });
  }
}

function commandProbes(build) {
  return {
    ...Object.fromEntries(COMMANDS.map((line) => [`makespan ${line}`, () => runCommand(build, line)])),
    "makespan --explain": () => runCommand(build, "shopping store --explain").lines.slice(0, 2),
    "makespan help and version": () =>
      ["--help", "-h", "help check", "--version", "-V", "-v"].map((line) => runCommand(build, line).status),
    "makespan bench": () => typesOf(runCommand(build, "bench hosonagai roads --batch --json").lines[0]),
  };
}

function generatorProbes({ generate }) {
  const recipes = Object.entries(SHAPES).flatMap(([problem, shapes]) =>
    shapes.flatMap((shape) => [
      [problem, { shape }],
      [problem, { shape, seed: 2 ** 40, cases: 2, [problem === "shopping" ? "customers" : "carriages"]: 150_000 }],
    ]),
  );
  return Object.fromEntries(
    recipes.map(([problem, recipe]) => [
      `generate ${problem} ${JSON.stringify(recipe)}`,
      () =>
        createHash("sha256")
          .update(Buffer.concat([...generate(problem, recipe)]))
          .digest("hex"),
    ]),
  );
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
export async function probesOf(build) {
  const library = await import(pathToFileURL(join(build, "makespan.js")).href);
  const wasm = readFileSync(join(build, "makespan.wasm"));
  const { createSolver, MakespanError } = library;
  return {
    exports: () =>
      Object.fromEntries(
        Object.entries(library).map(([name, value]) => [name, value.prototype instanceof MakespanError]),
      ),
    createSolver: async () => [
      (await createSolver({ wasm })).engine,
      typeof (await createSolver({ wasm: new Uint8Array(1) })).fallbackReason,
      await outcome(() => createSolver({ engine: "wasm", wasm: new Uint8Array(1) })),
    ],
    ...solverProbes(await createSolver({ engine: "wasm" })),
    ...solverProbes(await createSolver({ engine: "ts" })),
    ...commandProbes(build),
    ...generatorProbes(library),
    ...wasmProbes(wasm),
  };
}
