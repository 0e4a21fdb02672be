import {
  CLI,
  engines,
  FORMS,
  overNode,
  peak,
  scaling,
  shareOfNative,
  speedUpOver,
  timesThatOf,
  type Experiment,
} from "./experiment.js";

const SHOPPING = { ...engines("shopping"), native: "./shopping_native < $IN", "wc -l": "wc -l $IN" };

export const SHOPPING_EXPERIMENTS: Experiment[] = [
  {
    name: "shopping, 10^8 customers",
    makeInput:
      "./shopping_gen 100 10000000 1000000 10 10000000 190 1 > tenth; ./shopping_gen 100 100000000 10000000 10 100000000 190 1",
    commands: {
      ...SHOPPING,
      "1 thread": `${CLI} shopping $IN --threads 1`,
      "1 CPU": `taskset -c 0 ${CLI} shopping $IN --threads 2`,
      pipe: `cat $IN | ${CLI} shopping`,
      tenth: `${CLI} shopping tenth`,
    },
    runs: 21,
    targets: [
      shareOfNative(0.4),
      speedUpOver("1 thread", 1.35),
      timesThatOf("1 CPU", "1 thread", 1.3),
      speedUpOver("ts", 2),
      peak("wasm", 128),
      peak("ts", 128),
      peak("pipe", 100),
      scaling,
    ],
  },
  {
    name: "shopping, 10^6 busy registers",
    makeInput: "./shopping_gen 1000000 50000000 1000000 10 10000000 20000000 1",
    commands: SHOPPING,
    runs: 5,
    targets: [shareOfNative(0.4)],
  },
  {
    name: "shopping, 10^7 customers as people save them",
    makeInput: [
      "./shopping_gen 100 10000000 1000000 10 10000000 190 1 > plain",
      `awk '{ gsub(/ /, ","); print $0 (NR > 1 ? ",,\\r" : "\\r") }' plain > csv`,
      `sed -E 's/[0-9]+/"&"/g; s/ /,/g' plain > quoted`,
      `awk '{ print } NR % 3000 == 0 { print "# a comment" }' plain > comments`,
      "iconv -t UTF-16 plain > utf-16",
      "gzip -c plain > gzip",
    ].join("; "),
    commands: {
      ...Object.fromEntries(FORMS.map((form) => [form, `${CLI} shopping ${form}`])),
      "gzip -dc": "gzip -dc gzip > /dev/null",
    },
    runs: 21,
    targets: [
      timesThatOf("csv", "plain", 1.5),
      timesThatOf("quoted", "plain", 2.5),
      timesThatOf("comments", "plain", 1.5),
      timesThatOf("utf-16", "plain", 2),
      timesThatOf("gzip", "gzip -dc", 1),
    ],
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
