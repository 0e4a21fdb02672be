import { spawnSync } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { FILES, ROAD, typesOf, withoutMessage } from "./inputs.js";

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
];

const UNPROVEN = [
  "hosonagai hard --best-effort --time-limit 0.05 --json",
  "check hosonagai hard hard-plan --best-effort --time-limit 0.05 --json",
];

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

const shapeOf = ({ status, lines }) => ({ status, optimal: lines[0].optimal, fields: typesOf(lines[0]) });

export function commandProbes(build) {
  return {
    ...Object.fromEntries(COMMANDS.map((line) => [`makespan ${line}`, () => runCommand(build, line)])),
    ...Object.fromEntries(UNPROVEN.map((line) => [`makespan ${line}`, () => shapeOf(runCommand(build, line))])),
    "makespan --explain": () => runCommand(build, "shopping store --explain").lines.slice(0, 2),
    "makespan help and version": () =>
      ["--help", "-h", "help check", "--version", "-V", "-v"].map((line) => runCommand(build, line).status),
    "makespan bench": () => typesOf(runCommand(build, "bench hosonagai roads --batch --json").lines[0]),
  };
}
