import { spawnSync } from "node:child_process";
import { gzipSync } from "node:zlib";
import { expect, test } from "vitest";
import { CLI, generated, HOSONAGAI, makespan, saved, scratchFolder } from "../helpers.js";

const folder = scratchFolder();
const run = (line, input) => makespan(line.split(" "), input, { cwd: folder });
const lines = (text) => text.trimEnd().split("\n");
const ODD_NAME = '=a,"b"\n\x1b';
for (const [name, text] of Object.entries({
  sample: HOSONAGAI,
  pair: "100 2 1 2 0",
  two: "100 2 1 2 0  100 2 2 1 0",
  bad: "100 x",
  late: "9007199254740991 1 2 0",
  hard: generated("hosonagai", { shape: "even", carriages: 1000, spots: 32 }),
  [ODD_NAME]: "5 1 1 0",
}))
  saved(folder, name, text);

test.each(["wasm", "ts"])("each answer has its file's name, in the order given, on %s", (engine) => {
  expect(run(`hosonagai sample - pair sample --engine ${engine}`, "7 1 1 0")).toEqual({
    status: 0,
    stdout: "421  sample\n7  <stdin>\n201  pair\n421  sample\n",
    stderr: "",
  });
});

test("each case of a batch, and each plan, stands under its file's name", () => {
  expect(run("hosonagai two pair --batch").stdout).toBe("201  two\n200  two\n201  pair\n");
  const alone = (name) => run(`hosonagai ${name} --explain`).stdout.replace("\n", `  ${name}\n`);
  expect(run("hosonagai sample pair --explain").stdout).toBe(`${alone("sample")}\n${alone("pair")}\n`);
});

test("a name stays on its line, and is whole in JSON", () => {
  expect(run(`hosonagai ${ODD_NAME} pair`).stdout).toBe('5  =a,"b"\\u000a\\u001b\n201  pair\n');
  expect(lines(run(`hosonagai ${ODD_NAME} pair --json`).stdout).map((line) => JSON.parse(line))).toEqual([
    { file: ODD_NAME, problem: "hosonagai", answer: 5, engine: "wasm" },
    { file: "pair", problem: "hosonagai", answer: 201, engine: "wasm" },
  ]);
});

test.each([
  ["bad pair", 1],
  ["pair missing .", 1],
  ["late bad pair", 3],
  ["bad pair late", 3],
])("of %s, each bad file gets the message that it gets alone, and the status is %d", (names, status) => {
  const stderr = names
    .split(" ")
    .map((name) => run(`hosonagai ${name}`).stderr)
    .join("");
  expect(run(`hosonagai ${names}`)).toEqual({ status, stdout: "201  pair\n", stderr });
});

test("each file has the whole time limit", () => {
  const { status, stdout, stderr } = run("hosonagai hard sample --time-limit 0.5");
  expect([status, stdout]).toEqual([3, "421  sample\n"]);
  expect(stderr).toMatch(/^hard: stopped at the time limit of 0.5 s[^\n]*\n$/);
});

test.each([
  ["hosonagai sample pair --svg out.svg", "cannot go with several files"],
  ["hosonagai - pair -", "only one FILE can be standard input"],
])("%s is wrong usage", (line, message) => {
  expect(run(line)).toEqual({ status: 2, stdout: "", stderr: expect.stringContaining(message) });
});

test("a file that zlib has read is closed, so that any number of them can be", () => {
  const store = generated("shopping", { customers: 6e4 });
  const gzip = gzipSync(store, { level: 0 });
  expect(gzip.length).toBeGreaterThan(2 ** 18);
  const command = [process.execPath, CLI, "shopping", ...Array(60).fill(saved(folder, "store.gz", gzip))];
  const { stdout, stderr } = spawnSync("sh", ["-c", 'ulimit -n 50; exec "$@"', "sh", ...command], { encoding: "utf8" });
  expect([stderr, lines(stdout).length, new Set(lines(stdout)).size]).toEqual(["", 60, 1]);
});
