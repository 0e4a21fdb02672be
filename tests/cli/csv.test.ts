import { spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { CLI, generated, makespan, saved, scratchFolder } from "../helpers.js";

const folder = scratchFolder();
const run = (line, input) => makespan(line.split(" "), input, { cwd: folder });
const lines = (text) => text.trimEnd().split("\n");
const STORE = generated("shopping", {
  customers: 120_000,
  registers: 4,
  payments: 30_000,
  horizon: 400_000,
  maxService: 9,
});
const ROAD_TABLE = "carriage,pace,departs,arrives\n1,2,0,20\n2,5,3,53\n3,1,7,17\n4,4,13,53\n";
saved(folder, "road", "10 4 2 5 1 4 2 1 7");
saved(folder, "store", STORE);
saved(folder, "late", STORE.replace(/\d+\n$/, "x\n"));

test.each(["wasm", "ts"])("--csv prints the table and nothing else, on %s", (engine) => {
  expect(run(`hosonagai road --csv --engine ${engine}`)).toEqual({ status: 0, stdout: ROAD_TABLE, stderr: "" });
  const { stdout } = run(`shopping --csv --engine ${engine}`, "1 3 2 2 1  1 1 1  2 2 1  3 2 1");
  expect(stdout).toBe("payment,register,joins,waits,pays\n1,1,3,3,6\n2,1,8,0,8\n");
});

test("--from and --to choose the rows, and the stretch of a drawing beside them", () => {
  const { stdout } = run("hosonagai road --csv --from 18 --to 20 --svg with.svg");
  expect(lines(stdout).slice(1)).toEqual(["1,2,0,20", "2,5,3,53", "4,4,13,53"]);
  expect(lines(run("hosonagai road --csv --to 0").stdout).slice(1)).toEqual(["1,2,0,20"]);
  run("hosonagai road --from 18 --to 20 --svg alone.svg");
  expect(readFileSync(join(folder, "with.svg"), "utf8")).toBe(readFileSync(join(folder, "alone.svg"), "utf8"));
});

test("a late bad row says that the table is incomplete, and an early one prints none", () => {
  const { status, stdout, stderr } = run("shopping late --csv");
  expect([status, stderr]).toEqual([1, run("shopping late").stderr.replace("\n", "; the table is incomplete\n")]);
  expect(stdout).toMatch(/\d\n$/);
  expect(run("shopping store --csv").stdout.startsWith(stdout)).toBe(true);
  expect(run("shopping --csv", "1 1 1 1 1  1 1 x")).toEqual(run("shopping", "1 1 1 1 1  1 1 x"));
});

test("a table is the same through threads, and through a pipe that must not block", () => {
  const batch = generated("hosonagai", { carriages: 3000, spots: 3, cases: 5 });
  const { stdout } = run("hosonagai --csv --batch --threads 1", batch);
  expect([lines(stdout).length, lines(stdout).at(-1)]).toEqual([15_001, expect.stringMatching(/^5,3000,/)]);
  expect(run("hosonagai --csv --batch --threads 2 --time-limit 100", batch).stdout).toBe(stdout);
});

test("an endless table ends with its reader, or at the time limit if that reader stalls", () => {
  const shell = (script) =>
    spawnSync("bash", ["-o", "pipefail", "-c", script, "sh", process.execPath, CLI], { encoding: "utf8" });
  const endless = 'echo 2 0 999999999999999 1 0 | "$@" shopping --csv';
  expect(shell(`${endless} | sed -n '9999{p;q}'`)).toMatchObject({ status: 0, stdout: "9998,1,9998,0,9998\n" });
  expect(shell(`${endless} --time-limit 0.3 | (read names; sleep 1.5)`)).toMatchObject({
    status: 3,
    stderr: expect.stringMatching(/stopped at the time limit of 0.3 s; the table is incomplete\n$/),
  });
});

test("a reader that leaves early does not hide an earlier file's fault", () => {
  const script = '"$@" shopping missing store --csv | head -1';
  const options = { cwd: folder, encoding: "utf8" };
  expect(spawnSync("bash", ["-o", "pipefail", "-c", script, "sh", process.execPath, CLI], options).status).toBe(1);
});

test("a small table that cannot be written is incomplete too", () => {
  const script = '"$@" hosonagai road --csv > /dev/full';
  const { stderr } = spawnSync("sh", ["-c", script, "sh", process.execPath, CLI], { cwd: folder, encoding: "utf8" });
  expect(stderr).toBe("makespan: cannot write the output: no space left on device; the table is incomplete\n");
});

test("--best-effort prints the best timetable, and says what is proven", () => {
  const road = generated("hosonagai", { shape: "even", carriages: 5000, spots: 32 });
  const { status, stdout, stderr } = run("hosonagai --csv --best-effort --time-limit 0.2", road);
  const lastArrival = Math.max(
    ...lines(stdout)
      .slice(1)
      .map((row) => Number(row.split(",")[3])),
  );
  expect([status, lines(stdout).length]).toEqual([3, 5001]);
  expect(stderr).toMatch(new RegExp(`^<stdin>: this is the best timetable found; .* and ${lastArrival}\n$`));
});

test("an unproven best effort gives a batch status 3, though a proven one follows it", () => {
  const roads = generated("hosonagai", { shape: "even", carriages: 5000, spots: 32 }) + "5 1 1 0";
  const { status, stdout } = run("hosonagai --csv --batch --best-effort --time-limit 0.2", roads);
  expect([status, lines(stdout).at(-1)]).toEqual([3, "2,1,1,0,5"]);
});

test("several files make one table, with one row of names", () => {
  saved(folder, "two", "5 1 1 0  5 1 2 0");
  expect(run("hosonagai missing two - --csv --batch", "7 1 1 0")).toEqual({
    status: 1,
    stdout: "file,case,carriage,pace,departs,arrives\ntwo,1,1,1,0,5\ntwo,2,1,2,0,10\n<stdin>,1,1,1,0,7\n",
    stderr: "missing: case 1: cannot be read: no such file or directory\n",
  });
});

test.each([
  ["a,b", '"a,b"'],
  ['a"b"c', '"a""b""c"'],
  ["a\r\nb", '"a\r\nb"'],
  ["=1+1", "./=1+1"],
  ["@道", "./@道"],
  ["\t-1", '"./\t-1"'],
  ["a\x1b[2J", "a\\u001b[2J"],
])("the name %j stays text, as %j", (name, cell) => {
  saved(folder, name, "5 1 1 0");
  const { stdout } = makespan(["hosonagai", "--csv", name, name], "", { cwd: folder });
  expect(stdout).toBe(`file,carriage,pace,departs,arrives\n${`${cell},1,1,0,5\n`.repeat(2)}`);
});

test.each([
  ["hosonagai road --csv --json", "cannot go with --json"],
  ["hosonagai road --csv --explain", "cannot go with --explain"],
  ["hosonagai road --csv --width 500", "--width goes with --svg"],
  ["hosonagai road --from 5", "--from goes with --svg or --csv"],
  ["hosonagai road --csv --from 5 --to 4", "ends at 4, but must be after 5"],
])("%s is wrong usage", (line, message) => {
  expect(run(line)).toEqual({ status: 2, stdout: "", stderr: expect.stringContaining(message) });
});
