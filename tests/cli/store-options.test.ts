import { expect, test } from "vitest";
import { generated, HOSONAGAI, makespan, saved, scratchFolder } from "../helpers.js";

const folder = scratchFolder();
const STORE = generated("shopping", { shape: "busy", customers: 200, registers: 3 });
const run = (line, input) => makespan(line.split(" "), input, { cwd: folder });
saved(folder, "store.txt", STORE);

function withHeader(changes) {
  const [header, ...rows] = STORE.split("\n");
  return [Object.assign(header.split(" "), changes).join(" "), ...rows].join("\n");
}

test.each([
  ["--payments 7", { 2: 7 }],
  ["--browse-time 0", { 3: 0 }],
  ["--start 1e2", { 4: 100 }],
  ["--registers 4", { 0: 4 }],
  ["--payments 0", { 2: 0 }],
  ["--start 0 --payments 3 --browse-time 50 --engine ts", { 2: 3, 3: 50, 4: 0 }],
])("%s gives what the rewritten input does", (flags, changes) => {
  const expected = run("shopping --explain", withHeader(changes));
  expect(expected).not.toEqual(run("shopping store.txt --explain"));
  expect(run(`shopping store.txt --explain ${flags}`)).toEqual(expected);
});

test("a table is solved, drawn and checked with the options that it lacks", () => {
  saved(folder, "table.csv", 'Nr,"Ankunft, min",Kasse,Dauer\n1,1,1,5\n2,3,1,4\n');
  const flags = [
    "--columns",
    '"Ankunft, min",Dauer,Kasse',
    ..."--registers 1 --payments 1 --browse-time 1 --start 2".split(" "),
  ];
  const withFlags = (line, input) => makespan([...line.split(" "), ...flags], input, { cwd: folder });
  const { stdout } = withFlags("shopping table.csv --csv --svg table.svg");
  expect(stdout).toBe("payment,register,joins,waits,pays\n1,1,3,7,10\n");
  expect(withFlags("check shopping table.csv -", stdout).stdout).toBe("legal: the plan takes 8, which is optimal\n");
  expect(withFlags("check shopping table.csv -", "7").stdout).toMatch(/^Nothing is faster than 8/);
});

test("it holds for every case of a batch", () => {
  expect(run("shopping --batch --payments 4", "2 0 1 3 0  2 0 9 5 0").stdout).toBe("12\n20\n");
});

test("check replays a plan, and judges a lone number, by the numbers given", () => {
  const flags = "--payments 5 --start 40";
  const { stdout: plan } = run(`shopping store.txt --explain --json ${flags}`);
  expect(run(`check shopping store.txt - ${flags}`, plan).stdout).toContain("which is optimal");
  expect(run("check shopping store.txt -", plan).stderr).toContain("the plan has 5 payments");
  const answer = String(JSON.parse(plan).answer);
  expect(run(`check shopping store.txt - ${flags}`, answer).stderr).toContain("is the right answer");
});

test("--strict holds the numbers given to the judge's bounds, and not those that they replace", () => {
  expect(run("shopping --strict --payments 2", "2 1 99999 3 1  1 1 1").stdout).toBe("6\n");
  expect(run("shopping --strict --payments 99999", "2 1 2 3 1  1 1 1").stderr).toContain(
    "payments in the options is 99999, but the judge allows",
  );
});

test.each([
  ["shopping store.txt --payments 1.5", "--payments is 1.5, but must be a whole number"],
  ["shopping store.txt --start 1e16", "--start is 10000000000000000, but must be a whole number"],
  ["hosonagai --start 1", 'has no option "--start"'],
  ["check hosonagai - store.txt --browse-time 1", "--browse-time is for shopping only"],
])("%s is wrong usage", (line, message) => {
  expect(run(line, HOSONAGAI)).toEqual({ status: 2, stdout: "", stderr: expect.stringContaining(message) });
});

test("--trips gives each row the answer that its options would", () => {
  const rows = [0, 50, 300].map(
    (start) => `3,10,${start},${run(`shopping store.txt --payments 3 --start ${start}`).stdout}`,
  );
  const { stdout } = run("shopping store.txt --payments 3 --trips -", "start\n0\n50\n300\n");
  expect(stdout).toBe(`payments,browse-time,start,answer\n${rows.join("")}`);
  const lines = run("shopping --json --trips " + saved(folder, "trips.csv", stdout), STORE)
    .stdout.trimEnd()
    .split("\n");
  expect(lines.map((line) => JSON.parse(line).answer)).toEqual(rows.map((row) => Number(row.split(",")[3])));
});

test("--trips refuses a bad row at its line, after the answers before it", () => {
  expect(run("shopping store.txt --trips -", "payments\n0\n-1\n")).toMatchObject({
    status: 1,
    stdout: "payments,browse-time,start,answer\n0,10,1,0\n",
    stderr: expect.stringMatching(/^<stdin>:3: number of payments in trip 2 is "-1"/),
  });
});

test.each(["--explain", "--csv", "--svg a.svg", "--batch", "--method sweep", "store.txt"])(
  "--trips cannot go with %s",
  (flags) => {
    expect(run(`shopping store.txt --trips - ${flags}`)).toMatchObject({
      status: 2,
      stderr: expect.stringContaining("--trips"),
    });
  },
);
