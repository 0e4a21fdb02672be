import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { text } from "node:stream/consumers";
import { expect, test } from "vitest";
import { Load } from "../../src/cli/bench/load.js";
import { CLI, HOSONAGAI, makespan, ROOT, scratchFolder, SHOPPING } from "../helpers.js";

const folder = scratchFolder();
const FILES = {
  "a <store>.txt": SHOPPING,
  "road.txt": HOSONAGAI,
  "bad.txt": "100\n2\n1 x\n",
  "late.txt": `${HOSONAGAI}9 1 x`,
};
for (const [name, content] of Object.entries(FILES)) writeFileSync(join(folder, name), content);
const run = (...args) => makespan(args, "", { cwd: folder });

test("works out a file's problem, and reports all three contestants as JSON and as a page", () => {
  const args = ["a <store>.txt", "--json", "--scalar", "--quick", "--warm-up", "0", "--html", "out.html"];
  const { machine, runtime, compiler, command, downloadBytes, workloads, complete } = JSON.parse(
    run("bench", ...args).stdout,
  );
  expect([machine.cores > 0, runtime, complete]).toEqual([true, expect.stringContaining(process.versions.node), true]);
  expect(command).toBe("makespan bench 'a <store>.txt' --json --scalar --quick --warm-up 0 --html out.html");
  const asc = spawnSync(process.execPath, [join(ROOT, "node_modules/assemblyscript/bin/asc.js"), "--version"]).stdout;
  expect(compiler).toBe(String(asc).trim().replace("Version", "AssemblyScript"));
  expect(downloadBytes.library).toBeGreaterThan(downloadBytes.wasm + downloadBytes.ts);
  expect(workloads).toMatchObject([{ problem: "shopping", answer: "6", bytes: SHOPPING.length, runs: 14 }]);
  for (const name of ["wasm", "ts", "scalar"]) {
    const timing = workloads[0][name];
    const zeros = Object.keys(timing).filter((key) => !(timing[key] > 0) && !Array.isArray(timing[key]));
    expect([zeros, timing.coldSamplesMs.length]).toEqual([name === "ts" ? ["compilingMs", "copyingMs"] : [], 7]);
  }
  expect(readFileSync(join(folder, "out.html"), "utf8")).toMatch(/^<!doctype html>.*a &#60;store&#62;.txt/s);
});

test("a trial's process has none of the library in it until it imports that", () => {
  const runner = readFileSync(join(CLI, "../cli-bench-runner.js"), "utf8");
  expect([runner.length < 5000, runner.includes('"makespan.js"')]).toEqual([true, true]);
});

test.each([
  [
    ["hosonagai", "bad.txt"],
    ["hosonagai", "bad.txt"],
  ],
  [
    ["hosonagai", "late.txt", "--batch"],
    ["hosonagai", "late.txt", "--batch"],
  ],
  [["missing.txt"], ["shopping", "missing.txt"]],
  [["."], ["shopping", "."]],
])("bench %j gets the solver's own message", (args, solving) => {
  expect(run("bench", ...args)).toEqual({ status: 1, stdout: "", stderr: run(...solving).stderr });
});

test("a file that fits neither problem gets the message of each", () => {
  const [store, road] = ["shopping", "hosonagai"].map((problem) => run(problem, "bad.txt").stderr.trimEnd());
  expect(run("bench", "bad.txt").stderr).toBe(`${store} (read as shopping), or ${road} (read as hosonagai)\n`);
});

test.each([
  ["road.txt --sweep", "takes no FILE"],
  ["--json --markdown", "cannot go with"],
  ["--rounds 5", "--rounds is 5"],
  ["road.txt --html road.txt", "--html names a file that the command reads"],
  ["-", "must be a file"],
])("bench %s is wrong usage", (line, words) => {
  expect(run("bench", ...line.split(" "))).toEqual({ status: 2, stdout: "", stderr: expect.stringContaining(words) });
});

test.runIf(process.platform !== "win32").each([
  ["SIGINT", "its group", -1],
  ["SIGTERM", "it alone", 1],
])("%s to %s prints what is finished, and leaves no process or file", async (signal, _, sign) => {
  const TMPDIR = join(folder, signal);
  mkdirSync(TMPDIR);
  const args = [CLI, "bench", "hosonagai", "--sweep", "--warm-up", "0", "--markdown"];
  const child = spawn(process.execPath, args, { detached: true, env: { ...process.env, TMPDIR } });
  let stderr = "";
  child.stderr.on("data", (piece) => {
    stderr += piece;
    if (String(piece).includes("2 of 10")) setTimeout(() => process.kill(sign * child.pid, signal), 30);
  });
  const [stdout, [status]] = await Promise.all([text(child.stdout), once(child, "close")]);
  expect([status, stderr]).toEqual([
    3,
    expect.stringMatching(/^1 of 10: hosonagai, 1 carriage\n.*makespan: stopped by/s),
  ]);
  expect(stdout).toMatch(/stopped after \d of 10 workloads.*\| 1 carriage +\|/s);
  expect(() => process.kill(-child.pid, 0)).toThrow("ESRCH");
  expect(readdirSync(TMPDIR)).toEqual([]);
});

test.runIf(process.platform !== "win32")(
  "a stop before anything is finished says so, and the JSON is still whole",
  async () => {
    const child = spawn(process.execPath, [CLI, "bench", "--json", "--warm-up", "600"]);
    child.stderr.once("data", () => child.kill("SIGINT"));
    const [stdout, stderr, [status]] = await Promise.all([
      text(child.stdout),
      text(child.stderr),
      once(child, "close"),
    ]);
    expect([status, JSON.parse(stdout)]).toMatchObject([3, { complete: false, workloads: [] }]);
    expect(stderr).toContain("stopped by Ctrl-C before any workload was finished");
  },
);

test("a machine is busy only if others use it", () => {
  let [user, idle, own] = [9000, 9000, 100];
  const load = new Load(
    () => [{ times: { user: 0.4 * user, idle, nice: 0.3 * user, sys: 0.2 * user, irq: 0.1 * user } }],
    () => own,
  );
  [user, idle, own] = [user + 1100, idle + 900, own + 1000];
  expect(load.look()).toBeUndefined();
  [user, own] = [user + 2000, own + 1000];
  expect(load.look()).toBeCloseTo(0.5, 9);
});
