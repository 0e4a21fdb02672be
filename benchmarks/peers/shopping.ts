import { statSync } from "node:fs";
import {
  atMost,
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
import { ROW_FORMS } from "./row-forms.js";

const SHOPPING = { ...engines("shopping"), native: "./shopping_native < $IN", "wc -l": "wc -l $IN" };

const MAKE_PLAIN = "[ -f plain ] || ./shopping_gen 100 10000000 1000000 10 10000000 190 1 > plain";

const PLAIN_TRIP = "--registers 100 --payments 1000000 --browse-time 10 --start 1";

function inForm(form: string): Experiment {
  const alone = (file: string, engine: string): string =>
    `${CLI} shopping ${file} ${PLAIN_TRIP} --threads 1 --engine ${engine}`;
  const perByte = (name: string, plain: string) =>
    atMost(`times plain text's time for each byte, for ${name}`, ROW_FORMS[form].isSlow ? Infinity : 2.5, (r) => {
      return (r[name].seconds / r[plain].seconds) * (statSync("plain").size / statSync("input").size);
    });
  return {
    name: `shopping, form: ${form}`,
    makeInput: `${MAKE_PLAIN}; (cd "$ROOT" && npx tsx benchmarks/peers/write-form.ts "${form}") < plain`,
    commands: {
      wasm: alone("$IN", "wasm"),
      plain: alone("plain", "wasm"),
      ts: alone("$IN", "ts"),
      "plain ts": alone("plain", "ts"),
    },
    runs: 5,
    targets: [perByte("wasm", "plain"), perByte("ts", "plain ts"), peak("wasm", 128), peak("ts", 128)],
    isForPeersOnly: true,
  };
}

function manyTrips(store: string, makeInput: string): Experiment {
  const run = (flags: string): string => `${CLI} shopping $IN --payments 50 ${flags}`;
  return {
    name: `shopping, 10,000 trips: ${store}`,
    makeInput: `awk 'BEGIN { print "start"; for (i = 0; i < 10000; i++) print 300 * (7919 * i % 10000) }' > trips; ${makeInput}`,
    commands: {
      trips: run("--trips trips"),
      "one trip": run("--method search"),
      "ts trips": run("--trips trips --engine ts"),
      "ts one": run("--method search --engine ts"),
    },
    runs: 15,
    targets: [timesThatOf("trips", "one trip", 3)],
    isForPeersOnly: true,
  };
}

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
      MAKE_PLAIN,
      `awk '{ gsub(/ /, ","); print $0 (NR > 1 ? ",,\\r" : "\\r") }' plain > csv`,
      `sed -E 's/[0-9]+/"&"/g; s/ /,/g' plain > quoted`,
      `awk '{ print } NR % 3000 == 0 { print "# a comment" }' plain > comments`,
      "iconv -t UTF-16 plain > utf-16",
      "gzip -c plain > gzip",
    ].join("; "),
    commands: {
      ...Object.fromEntries(FORMS.map((form) => [form, `${CLI} shopping ${form}`])),
      pipe: `cat gzip | ${CLI} shopping`,
      "gzip -dc": "gzip -dc gzip > /dev/null",
    },
    runs: 21,
    targets: [
      timesThatOf("csv", "plain", 1.5),
      timesThatOf("quoted", "plain", 2.5),
      timesThatOf("comments", "plain", 1.5),
      timesThatOf("utf-16", "plain", 2),
      timesThatOf("gzip", "gzip -dc", 1),
      timesThatOf("pipe", "gzip", 1.3),
    ],
  },
  {
    name: "shopping, 10^8 rows as people save them",
    makeInput: [
      "./shopping_gen 100 100000000 1000000 10 100000000 190 1 > large",
      "tr ' ' , < large > large.csv",
      `awk '{ gsub(/ /, "\\",\\""); print "\\"" $0 "\\"" }' large > large.quoted`,
      "gzip -1 -c large > large.gz",
    ].join("; "),
    commands: {
      plain: `${CLI} shopping large`,
      csv: `${CLI} shopping large.csv`,
      quoted: `${CLI} shopping large.quoted`,
      gzip: `${CLI} shopping large.gz`,
    },
    runs: 7,
    targets: ["plain", "csv", "quoted", "gzip"].map((name) => peak(name, 128)),
  },
  {
    name: "shopping, a table of 10^8 rows",
    makeInput: `./shopping_gen 100 100000000 1000000 10 100000000 190 1 | awk 'NR == 1 { print "id,arrival,service,register"; next } { print NR "," $1 "," $2 "," $3 }'`,
    commands: {
      wasm: `${CLI} shopping $IN ${PLAIN_TRIP}`,
      "1 thread": `${CLI} shopping $IN ${PLAIN_TRIP} --threads 1`,
    },
    runs: 5,
    targets: [peak("wasm", 128)],
    isForPeersOnly: true,
  },
  ...Object.keys(ROW_FORMS)
    .filter((form) => form !== "plain")
    .map(inForm),
  ...["random", "many-registers", "one-register"].map((shape) =>
    manyTrips(shape, `${CLI} generate shopping --customers 3e6 --shape ${shape}`),
  ),
  // Each customer joins the soonest register, so merging the registers leaves none out.
  manyTrips(
    "shortest queue",
    `awk 'BEGIN { print 1000, 3000000, 1, 10, 1; for (i = 0; i < 3000000; i++) print i, 1005, 1 + i % 1000 }'`,
  ),
  {
    name: "shopping, 10^8 plain rows",
    makeInput: "./shopping_gen 100 100000000 10000000 10 100000000 190 1",
    commands: { wasm: `${CLI} shopping $IN --threads 2` },
    runs: 31,
    targets: [],
  },
  {
    name: "shopping, 10^8 plain rows with 13-digit times",
    makeInput: `./shopping_gen 100 100000000 10000000 10 100000000 190 1 | awk 'NR == 1 { $5 = "1700000000000"; print; next } { printf "1700%09d %s %s\\n", $1, $2, $3 }'`,
    commands: { wasm: `${CLI} shopping $IN --threads 2` },
    runs: 21,
    targets: [],
  },
  {
    name: "shopping, strict rules on 100 of the judge's largest stores",
    // Ten customers come each minute, to ten different registers.
    makeInput: `awk 'BEGIN { for (store = 0; store < 100; store++) { print 10000, 100000, 10000, 1, 1; for (row = 0; row < 100000; row++) print 1 + int(row / 10), 1 + int(10000 * rand()), 1 + row % 10 + 10 * int(1000 * rand()) } }'`,
    commands: { wasm: `${CLI} shopping $IN --batch`, strict: `${CLI} shopping $IN --batch --strict` },
    runs: 21,
    targets: [timesThatOf("strict", "wasm", 1.5)],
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
