import { spawnSync } from "node:child_process";
import { mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { digest, FILES, ROAD, typesOf, withoutMessage } from "./inputs.js";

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
  ...["auto", "search", "sweep"].map((method) => `hosonagai road --method ${method} --json`),
  ...["1", "2", "64", "0", "65"].map((threads) => `shopping store --threads ${threads}`),
  ...["hosonagai road --best-effort --explain --json", "shopping store --best-effort", "hosonagai road --from 1"],
  "hosonagai road --svg out.svg --from 3 --to 40 --width 300",
  "shopping store --svg out.svg --to 5 --width 10000",
  "hosonagai hard --time-limit 0.05",
  "check hosonagai road plain-departures --json --svg out.svg --from 3 --to 40 --width 500",
  "check hosonagai road listed-departures --json --best-effort",
  "check shopping store plain-checkouts --json",
  "check shopping store plain-departures --json",
  ...[
    "hosonagai exact-road",
    "shopping exact-store",
    "hosonagai exact-road road",
    "hosonagai missing",
    "hosonagai",
  ].map((rest) => `validate ${rest}`),
  ...["hosonagai", "hosonagai -- ./missing", "shopping --runs 0 -- true"].map((rest) => `stress ${rest}`),
  ...["bad", "road --json --markdown", "road --rounds 6", "road --sweep"].map((rest) => `bench ${rest}`),
  ...["hosonagai road --csv --from 18 --to 20", "shopping store --csv", "hosonagai road roads --csv --batch"],
  ...["hosonagai road missing road", "hosonagai road - --json", "hosonagai road --method branch"],
  ...["hosonagai one --proof --json", "validate hosonagai --answers exact-road"],
  "shopping store --payments 5 --browse-time 0 --start 2",
  "check hosonagai road wrong-table --json",
  ...["--suite road", "--suite suite --shape tiny"].map((rest) => `generate hosonagai ${rest}`),
];

const UNPROVEN = [
  "hosonagai hard --best-effort --time-limit 0.05 --json",
  "check hosonagai hard hard-plan --best-effort --time-limit 0.05 --json",
];

// One for each kind of failure.
const WRONG_PROGRAMS = ["-- echo 0", "-- false", "-- true", "-- echo 1.0", "-- yes", "--time-limit 0.05 -- sleep 60"];

const SUITES = ["hosonagai", "hosonagai --seed 7 --cases 3", "shopping --cases 12"];

/** With `folder`, it also returns a digest of the files that the command has written there. */
function runCommand(build, line, { folder, nodeFlags = [] } = {}) {
  const cwd = mkdtempSync(join(tmpdir(), "makespan-"));
  try {
    const cli = join(build, "cli.cjs");
    const files = { ...FILES, "right.sh": `"${process.execPath}" "${cli}" hosonagai` };
    for (const [name, text] of Object.entries(files)) writeFileSync(join(cwd, name), text);
    const settings = { cwd, input: ROAD, encoding: "utf8" };
    const { status, stdout } = spawnSync(process.execPath, [...nodeFlags, cli, ...line.split(" ")], settings);
    if (folder) return { status, files: digestOfFolder(join(cwd, folder)) };
    const lines = stdout.split("\n").map((text) => (text.startsWith("{") ? withoutMessage(JSON.parse(text)) : text));
    return { status, lines };
  } finally {
    rmSync(cwd, { recursive: true });
  }
}

function digestOfFolder(folder) {
  const names = readdirSync(folder).sort();
  return digest(names.flatMap((name) => [Buffer.from(name), readFileSync(join(folder, name))]));
}

const shapeOf = ({ status, lines }) => ({ status, optimal: lines[0].optimal, fields: typesOf(lines[0]) });

/** The clock decides whether a winner or a break-even is null, and how many warnings there are. */
function benchFields(results) {
  const settled = ([key, value]) => [key, /(Winner|BreakEven|warnings)$/.test(key) ? "present" : benchFields(value)];
  return results && typeof results === "object"
    ? Object.fromEntries(Object.entries(results).map(settled))
    : typesOf(results);
}

const CTRL_C = ["--import", 'data:text/javascript,setTimeout(() => process.kill(process.pid, "SIGINT"), 3000).unref()'];

const TIMED_PROBES = {
  "makespan stress, passed": (build) =>
    shapeOf(runCommand(build, "stress hosonagai --json --runs 2 --seed 5 --jobs 1 --time-limit 60 -- sh right.sh")),
  "makespan bench": (build) => benchFields(runCommand(build, "bench hosonagai roads --batch --json").lines[0]),
  "makespan bench --sweep --scalar"(build) {
    const { status, lines } = runCommand(build, "bench hosonagai --sweep --quick --scalar --warm-up 0 --json");
    const { complete, workloads, sweeps } = lines[0];
    return { status, complete, workloads, sweep: benchFields({ ...sweeps[0], points: sweeps[0].points[0] }) };
  },
  "makespan bench, stopped"(build) {
    const { status, lines } = runCommand(build, "bench --json", { nodeFlags: CTRL_C });
    return { status, complete: lines[0].complete };
  },
  "makespan stress, stopped": (build) =>
    runCommand(build, "stress shopping --time-limit 60 -- sleep 60", { nodeFlags: CTRL_C }).status,
};

export function commandProbes(build) {
  const each = (lines, probe) => Object.fromEntries(lines.map((line) => [`makespan ${line}`, () => probe(line)]));
  function failureOf(line) {
    const { status, lines } = runCommand(build, line);
    return { status, kind: lines[0].failure.kind, fields: typesOf(lines[0]) };
  }
  return {
    ...each(COMMANDS, (line) => runCommand(build, line)),
    ...each(UNPROVEN, (line) => shapeOf(runCommand(build, line))),
    ...each(
      WRONG_PROGRAMS.map((rest) => `stress hosonagai --json --save case ${rest}`),
      failureOf,
    ),
    ...each(
      SUITES.map((rest) => `generate ${rest} --suite suite`),
      (line) => runCommand(build, line, { folder: "suite" }),
    ),
    "makespan --explain": () => runCommand(build, "shopping store --explain").lines.slice(0, 2),
    "makespan help and version": () =>
      ["--help", "-h", "help check", "--version", "-V", "-v"].map((line) => runCommand(build, line).status),
    ...Object.fromEntries(Object.entries(TIMED_PROBES).map(([name, probe]) => [name, () => probe(build)])),
  };
}
