import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { existsSync, mkdirSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { expect, test, vi } from "vitest";
import { CLI, makespan, saved, scratchFolder } from "../helpers.js";
import { isJudgeInput } from "../oracles/statement.js";
import { mistakesOf, outputOf, PROBLEMS } from "../programs/index.js";

const folder = scratchFolder();
const ROAD = "9\n1\n1\n0\n";

function suiteOf(problem, name, ...options) {
  const path = join(folder, name, "test");
  expect(makespan(["generate", problem, "--suite", path, ...options]).status).toBe(0);
  const read = (file) => readFileSync(join(path, file), "utf8");
  const inputs = readdirSync(path).filter((file) => file.endsWith(".in"));
  expect(readdirSync(path)).toHaveLength(2 * inputs.length);
  return inputs.map((file) => ({
    path: join(path, file),
    input: read(file),
    output: read(file.replace(/in$/, "out")),
  }));
}

test.each(PROBLEMS)("the %s suite is valid and right, and alone catches every wrong program", (problem) => {
  const cases = suiteOf(problem, problem).sort((a, b) => a.input.length - b.input.length);
  expect(cases.filter(({ input }) => !isJudgeInput(problem, input))).toEqual([]);
  expect(makespan(["validate", problem, "--answers", ...cases.map(({ path }) => path)])).toMatchObject({
    status: 0,
    stderr: "",
  });
  const isCaught = (mistake) => cases.some(({ input, output }) => outputOf(problem, mistake, input) !== output);
  expect(["none", ...mistakesOf(problem)].filter((mistake) => !isCaught(mistake))).toEqual(["none"]);
});

test("a suite follows its seed, and has as many random cases as it is asked for", () => {
  const randomOf = (name, seed) =>
    suiteOf("hosonagai", name, "--seed", seed, "--cases", "3").flatMap(({ path, input }) =>
      /random-\d/.test(path) ? input : [],
    );
  const [first, same, other] = [randomOf("a", "5"), randomOf("b", "5"), randomOf("c", "6")];
  expect([first.length, same]).toEqual([3, first]);
  expect(other).not.toEqual(first);
});

test("a suite overwrites nothing, and then writes nothing", () => {
  const path = join(folder, "taken");
  mkdirSync(path);
  const mine = saved(path, "largest-any-paces.out", "mine");
  const { status, stderr } = makespan(["generate", "hosonagai", "--suite", path]);
  expect([status, stderr]).toEqual([
    1,
    `makespan: cannot write ${mine}: it is already there, and a suite overwrites nothing\n`,
  ]);
  expect([readdirSync(path).length, readFileSync(mine, "utf8")]).toEqual([1, "mine"]);
  expect(makespan(["generate", "hosonagai", "--suite", mine]).stderr).toContain("it is not a folder");
  expect(makespan(["generate", "hosonagai", "--suite", path, "--shape", "dense"]).status).toBe(2);
});

test.each(["SIGINT", "SIGTERM"])("%s leaves nothing of a suite, not even its new folders", async (signal) => {
  const path = join(folder, signal, "tests");
  const child = spawn(process.execPath, [CLI, "generate", "hosonagai", "--suite", path, "--cases", "10000"]);
  const ended = once(child, "exit");
  await vi.waitUntil(() => existsSync(path) && readdirSync(path).length > 0, { interval: 1, timeout: 20_000 });
  child.kill(signal);
  expect(await ended).toEqual([3, null]);
  expect(existsSync(join(folder, signal))).toBe(false);
});

test("a suite with a file that is too large for the system says so, and leaves nothing", () => {
  const path = join(folder, "limited");
  const command = [process.execPath, CLI, "generate", "shopping", "--suite", path];
  const { status, stderr } = spawnSync("sh", ["-c", 'ulimit -f 8; exec "$@"', "sh", ...command], { encoding: "utf8" });
  expect([status, existsSync(path)]).toEqual([1, false]);
  expect(stderr).toMatch(/^makespan: cannot write .*\.in: file too large\n$/);
});

test("validate goes through every file, and takes each one's bytes as they are", () => {
  const files = {
    "good\x1b": ROAD,
    windows: ROAD.replaceAll("\n", "\r\n"),
    zipped: gzipSync(ROAD),
    long: ROAD + "1".repeat(5e6),
  };
  for (const [name, content] of Object.entries(files)) saved(folder, name, content);
  const names = [...Object.keys(files), "missing", "-"];
  const { status, stdout, stderr } = makespan(["validate", "hosonagai", ...names], ROAD, { cwd: folder });
  expect([status, stdout]).toEqual([1, "good\\u001b: valid\n<stdin>: valid\n"]);
  expect(stderr.split("\n").map((line) => line.split(" ")[0])).toEqual([
    "windows:1:2:",
    "zipped:1:1:",
    "long:5:1:",
    "missing:",
    "",
  ]);
});

test("validate --answers names each answer that differs or is missing", () => {
  const cwd = join(folder, "answers");
  mkdirSync(join(cwd, "folder.out"), { recursive: true });
  const inputs = ["right.in", "other.txt", "bare", "wrong.in", "both.in", "empty.in", "none.in", "folder.in"];
  for (const name of inputs) saved(cwd, name, ROAD);
  const answers = { "right.out": "9\n", "other.ans": "9\r\n", "bare.out": "9", "wrong.out": "9\n9\x1b\n" };
  for (const [name, text] of Object.entries({ ...answers, "both.out": "9\n", "both.ans": "90\n", "empty.out": "" }))
    saved(cwd, name, text);
  const { status, stdout, stderr } = makespan(["validate", "hosonagai", "--answers", ...inputs], "", { cwd });
  expect([status, stdout]).toEqual([
    1,
    inputs
      .slice(0, 3)
      .map((name) => `${name}: valid, and its answer is right\n`)
      .join(""),
  ]);
  expect(stderr.split("\n")).toEqual([
    'wrong.out: it holds "9\\u000a9\\u001b", but the answer to wrong.in is 9',
    'both.ans: it holds "90", but the answer to both.in is 9',
    'empty.out: it holds "", but the answer to empty.in is 9',
    "none.in: its answer is missing: there is no none.out or none.ans",
    "folder.out: cannot be read: it is a folder, not a file",
    "",
  ]);
  expect(makespan(["validate", "hosonagai", "--answers", "-"], ROAD).status).toBe(2);
});
