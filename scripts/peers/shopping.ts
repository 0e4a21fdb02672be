import { CLI, engines, overNode, peak, scaling, shareOfNative, speedUpOver, type Experiment } from "./experiment.js";

const SHOPPING = { ...engines("shopping"), native: "./shopping_native < $IN", "wc -l": "wc -l $IN" };

export const SHOPPING_EXPERIMENTS: Experiment[] = [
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
];
