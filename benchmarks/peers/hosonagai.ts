import { median } from "../../src/bench/statistics.js";
import {
  atMost,
  CLI,
  engines,
  overNode,
  peak,
  scaling,
  shareOfNative,
  speedUpOver,
  timesThatOf,
  type Experiment,
  type Target,
} from "./experiment.js";
import type { Measured } from "./processes.js";

const Z3 = 'python3 "$ROOT/benchmarks/baselines/z3_batch.py" < $IN';
const ONE_THREAD = { "1 thread": `${CLI} hosonagai $IN --batch --threads 1` };
const HOSONAGAI = { ...engines("hosonagai", "--batch"), ...ONE_THREAD, native: "./hosonagai_convoy < $IN" };
const SEARCH = { ...HOSONAGAI, native: "./hosonagai_search < $IN" };
const ALONE_BEATS_NATIVE = timesThatOf("1 thread", "native", 1);
const road = (sizes: string): string => `${CLI} generate hosonagai ${sizes}`;
const stored = (name: string): string =>
  `printf %b "$(cut -d '"' -f 4 "$ROOT/tests/fixtures/hosonagai-${name}.jsonl")"`;

const GAP = {
  name: "gap",
  /** From an output whose last two numbers are the bounds, or that is just the optimum. */
  of(output: string): number {
    const [lower, upper = lower] = output.trim().split(/\D+/).slice(-2).map(Number);
    return 1 - lower / upper;
  },
};

const doBest = (flags: string): string => `${CLI} hosonagai $IN --best-effort ${flags} 2>&1 || [ $? = 3 ]`;
const gap = ({ outputs }: Measured): number => 100 * median(outputs.map(GAP.of));

/** The time limit is what the prototype took, less a margin for noise and less what Node takes to start. */
function bestEffort(name: string, sizes: string): Experiment {
  const prototype = "./hosonagai_search 3000 64";
  const timeIt = `command time -f %e ${prototype} < road 2>&1 > /dev/null | awk '{ print 0.85 * $1 - 0.08 }' > limit`;
  return {
    name: `hosonagai, best effort, ${name}`,
    makeInput: `${road(sizes)} > road; ${timeIt}; cat road`,
    commands: {
      ours: doBest("--threads 1 --time-limit $(cat limit)"),
      prototype: `${prototype} < $IN`,
    },
    runs: 5,
    targets: [
      atMost("share of the prototype's time", 1, (r) => r.ours.seconds / r.prototype.seconds),
      atMost("times its gap", 1, (r) => gap(r.ours) / gap(r.prototype)),
    ],
    remark: (r) => `gaps of ${gap(r.ours).toFixed(1)}% and ${gap(r.prototype).toFixed(1)}%`,
    score: GAP,
  };
}

function forFiveSeconds(name: string, sizes: string): Experiment {
  return {
    name: `hosonagai, best effort for 5 s, ${name}`,
    makeInput: road(sizes),
    commands: { ours: doBest("--time-limit 5"), "ours alone": doBest("--time-limit 5 --threads 1") },
    runs: 3,
    targets: [],
    remark: (r) => `gaps of ${gap(r.ours).toFixed(1)}% and ${gap(r["ours alone"]).toFixed(1)}%`,
    score: GAP,
  };
}

function onThreads(name: string, makeInput: string, flags: string, gain: number, ...targets: Target[]): Experiment {
  const solve = `hosonagai $IN ${flags}`;
  return {
    name: `hosonagai, threads, ${name}`,
    makeInput,
    commands: {
      wasm: `${CLI} ${solve}`,
      "1 thread": `${CLI} ${solve} --threads 1`,
      "1 CPU": `taskset -c 0 ${CLI} ${solve} --threads 2`,
    },
    runs: 7,
    targets: [speedUpOver("1 thread", gain), timesThatOf("1 CPU", "1 thread", 1.25), ...targets],
  };
}

const TOO_HARD = Object.entries({
  "1,000 carriages on 32 even spots": "--carriages 1000 --spots 32 --shape even",
  "600 carriages on 40 dense spots": "--carriages 600 --spots 40 --shape dense --max-pace 12",
  "500 carriages on 60 random spots": "--carriages 500 --spots 60",
});

export const HOSONAGAI_EXPERIMENTS: Experiment[] = [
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
    makeInput: stored("long"),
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
  {
    name: "hosonagai, the 12 hard roads",
    makeInput: stored("hard"),
    commands: { ...SEARCH, timetables: `${CLI} hosonagai $IN --batch --explain --json` },
    runs: 11,
    targets: [
      ALONE_BEATS_NATIVE,
      atMost("the same with timetables", 1, (r) => r.timetables.seconds / r.native.seconds),
      speedUpOver("ts", 1.5),
    ],
  },
  {
    name: "hosonagai, 40 carriages on 28 spots",
    makeInput: ["dense --max-pace 12", "even"]
      .map((shape) => road(`--carriages 40 --spots 28 --cases 2 --shape ${shape}`))
      .join("; "),
    commands: { ...SEARCH, z3: Z3 },
    runs: 3,
    targets: [ALONE_BEATS_NATIVE, speedUpOver("z3", 20)],
  },
  {
    name: "hosonagai, 50,000 carriages on 12 even spots",
    makeInput: `${road("--shape even --spots 12 --carriages 5000")} > tenth; ${road("--shape even --spots 12 --carriages 50000")}`,
    commands: { ...SEARCH, tenth: `${CLI} hosonagai tenth`, timetable: `${CLI} hosonagai $IN --explain` },
    runs: 3,
    targets: [ALONE_BEATS_NATIVE, scaling, peak("wasm", 256), peak("ts", 256), peak("timetable", 256)],
  },
  ...["random", "dense"].map((shape) =>
    onThreads(`10^6 ${shape} carriages`, road(`--shape ${shape} --carriages 1e6`), "", 1.6, peak("wasm", 256)),
  ),
  onThreads("300,000 carriages on 8 even spots", road("--shape even --spots 8 --carriages 3e5"), "", 1.6),
  onThreads("the hard roads four times", `for _ in 1 2 3 4; do ${stored("hard")}; done`, "--batch", 1.5),
  onThreads("10^6 judge-sized cases", road("--cases 1e6"), "--batch", 1.3),
  ...TOO_HARD.map(([name, sizes]) => bestEffort(name, sizes)),
  ...TOO_HARD.map(([name, sizes]) => forFiveSeconds(name, sizes)),
];
