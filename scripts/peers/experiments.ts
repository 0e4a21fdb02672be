import type { Measured } from "./processes.js";

type Results = Record<string, Measured>;

export interface Target {
  words: string;
  measure(results: Results): number;
  isMet(figure: number): boolean;
}

/** Commands run in a scratch folder that has the compiled peers. `$IN` is the input and `$ROOT` the repository. */
export interface Experiment {
  name: string;
  makeInput: string;
  commands: Record<string, string>;
  runs: number;
  targets: Target[];
}

/** Commands by these names print the answer, and must agree on it. */
export const SOLVERS = ["wasm", "ts", "native", "z3", "pipe"];

const CLI = 'node "$ROOT/build/cli.cjs"';
const Z3 = 'python3 "$ROOT/tests/peers/z3_batch.py" < $IN';

function atMost(words: string, most: number, measure: Target["measure"]): Target {
  return { words: `${words}, at most ${most}`, measure, isMet: (figure) => figure <= most };
}

function speedUpOver(other: string, least: number): Target {
  const measure = (results: Results): number => results[other].seconds / results.wasm.seconds;
  return { words: `times as fast as ${other}, at least ${least}`, measure, isMet: (figure) => figure >= least };
}

const shareOfNative = (most: number): Target =>
  atMost("share of native's time", most, (r) => r.wasm.seconds / r.native.seconds);
const peak = (name: string, most: number): Target => atMost(`MiB for ${name}`, most, (r) => r[name].peakMiB);
const overNode = atMost("ms more than node -e 0", 40, (r) => 1000 * (r.wasm.seconds - r.node.seconds));
const scaling = atMost("times the time of a tenth of it", 12, (r) => r.wasm.seconds / r.tenth.seconds);

function engines(problem: string, flags = ""): Record<string, string> {
  return { wasm: `${CLI} ${problem} $IN ${flags} --engine wasm`, ts: `${CLI} ${problem} $IN ${flags} --engine ts` };
}

const SHOPPING = { ...engines("shopping"), native: "./shopping_native < $IN", "wc -l": "wc -l $IN" };
const HOSONAGAI = { ...engines("hosonagai", "--batch"), native: "./hosonagai_convoy < $IN" };
const road = (sizes: string): string => `${CLI} generate hosonagai ${sizes}`;

export const EXPERIMENTS: Experiment[] = [
  {
    name: "shopping, 10^8 customers",
    makeInput:
      "./shopping_gen 100 10000000 1000000 10 10000000 190 1 > tenth; ./shopping_gen 100 100000000 10000000 10 100000000 190 1",
    commands: { ...SHOPPING, pipe: `cat $IN | ${CLI} shopping`, tenth: `${CLI} shopping tenth` },
    runs: 21,
    targets: [shareOfNative(0.8), speedUpOver("ts", 2), peak("wasm", 100), peak("ts", 100), peak("pipe", 100), scaling],
  },
  {
    name: "shopping, 10^6 busy registers",
    makeInput: "./shopping_gen 1000000 50000000 1000000 10 10000000 20000000 1",
    commands: SHOPPING,
    runs: 5,
    targets: [shareOfNative(0.8)],
  },
  {
    name: "shopping, judge's bounds",
    makeInput: "./shopping_gen 10000 100000 10000 1 10000 10000 1",
    commands: { ...SHOPPING, node: "node -e 0" },
    runs: 201,
    targets: [overNode, peak("wasm", 268), peak("ts", 268)],
  },
  {
    name: "shopping, a header's promise",
    makeInput: "echo 20000000 20000000 1 1 1",
    commands: Object.fromEntries(
      ["wasm", "ts"].flatMap((engine) =>
        ["sweep", "search"].map((method) => [
          `${engine} ${method}`,
          `! ${CLI} shopping $IN --engine ${engine} --method ${method}`,
        ]),
      ),
    ),
    runs: 3,
    targets: ["wasm sweep", "wasm search", "ts sweep", "ts search"].map((name) => peak(name, 80)),
  },
  {
    name: "hosonagai, judge's bounds",
    makeInput: "echo 100000000 5 97 71 43 11 100 5 13000000 29000000 50000000 71000000 89000000",
    commands: { ...HOSONAGAI, node: "node -e 0" },
    runs: 201,
    targets: [overNode, peak("wasm", 134), peak("ts", 134)],
  },
  ...["random", "dense"].map((shape) => ({
    name: `hosonagai, 100,000 ${shape} carriages`,
    makeInput: road(`--shape ${shape} --carriages 1e5`),
    commands: { ...HOSONAGAI, timetable: `${CLI} hosonagai $IN --explain` },
    runs: 21,
    targets: [shareOfNative(0.25), speedUpOver("ts", 1.3), peak("timetable", 512)],
  })),
  {
    name: "hosonagai, 10^6 carriages",
    makeInput: `${road("--carriages 1e5")} > tenth; ${road("--carriages 1e6")}`,
    commands: { ...engines("hosonagai"), tenth: `${CLI} hosonagai tenth` },
    runs: 3,
    targets: [peak("wasm", 200), peak("ts", 200), scaling],
  },
  {
    name: "hosonagai, 100,000 judge-sized cases",
    makeInput: road("--cases 1e5"),
    commands: HOSONAGAI,
    runs: 11,
    targets: [shareOfNative(0.4)],
  },
  {
    name: "hosonagai, the 16 long roads",
    makeInput: `printf %b "$(cut -d '"' -f 4 "$ROOT/tests/fixtures/hosonagai-long.jsonl")"`,
    commands: { ...HOSONAGAI, z3: Z3 },
    runs: 3,
    targets: [speedUpOver("z3", 20)],
  },
  ...[1, 2, 3, 4, 5].map((seed) => ({
    name: `hosonagai, 40 carriages on 16 even spots, seed ${seed}`,
    makeInput: road(`--shape even --carriages 40 --spots 16 --seed ${seed}`),
    commands: { ...engines("hosonagai"), z3: Z3 },
    runs: 3,
    targets: [speedUpOver("z3", 1)],
  })),
];
