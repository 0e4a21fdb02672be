import { gzipSync } from "node:zlib";
import { describe, expect, test } from "vitest";
import { generated, makespan, saved, scratchFolder } from "../helpers.js";

const folder = scratchFolder();
const STORE = "2 2 2 1 1\n1 5 1\n2 2 2\n";
const ROAD = "2 4 3 2 1 1 1 1";
const WORDS = `Nothing is faster than 7. Suppose that carriage 1 left at 0, and all had arrived by minute 6.
A carriage that gains g minutes a km on a slower one, and leaves g × x minutes after it, catches it up at x km.
The road is too narrow for that before the first wide spot, at 1 km. So the faster must leave at least g × 1 minutes after the slower.
  If carriage 3 passes carriage 1 at 1 km, it leaves at most 2 × 1 = 2 after carriage 1.
    At the earliest, carriage 2 leaves at 1 (+1) and carriage 3 at 2 (+1), which is also its latest. So these times are exact, and carriages 1, 2 and 3 are level at 1 km, where only two fit.
  If carriage 3 does not pass carriage 1 at 1 km, it leaves at least 2 × 2 = 4 after carriage 1, as the road is narrow from there to 2 km.
    At the earliest, carriage 3 leaves at 4 (+4), carriage 4 at 5 (+1) and it arrives at 7 (+1 × 2 km), which is too late.
`;

test("--proof prints the words after each answer, and after the plan", () => {
  expect(makespan(["hosonagai", "--proof"], ROAD)).toEqual({ status: 0, stdout: `7\n\n${WORDS}`, stderr: "" });
  expect(makespan(["hosonagai", "--proof", "--batch"], `${ROAD}\n${ROAD}`).stdout).toBe(`7\n\n${WORDS}\n`.repeat(2));
  const plan = makespan(["hosonagai", "--explain"], ROAD).stdout;
  expect(makespan(["hosonagai", "--proof", "--explain"], ROAD).stdout).toBe(`${plan}\n${WORDS}`);
});

test("check verifies what --proof --json prints", () => {
  const { stdout } = makespan(["hosonagai", "--proof", "--json"], ROAD);
  expect(Object.keys(JSON.parse(stdout))).toEqual(["problem", "answer", "engine", "departures", "proof"]);
  const check = (plan) => makespan(["check", "hosonagai", saved(folder, "road", ROAD), "-"], plan);
  expect(check(stdout)).toEqual({ status: 0, stdout: "legal: the plan takes 7, and is proven optimal\n", stderr: "" });
  expect(check(stdout.replace('"bound":7', '"bound":8'))).toEqual({
    status: 1,
    stdout: "",
    stderr:
      "<stdin>: the plan is legal and takes 7, but is not proven optimal: in claim 1, the case at cases.later is not closed\n",
  });
});

test.each([
  [2, ["--best-effort"], ROAD],
  [2, ["--csv"], ROAD],
])("--proof exits with %i with %j", (status, flags, input) => {
  expect(makespan(["hosonagai", "--proof", ...flags], input)).toMatchObject({ status, stdout: "" });
});

test.each([
  [{ carriages: 1000 }, ["--explain"], "this road has 1000 carriages"],
  [{ carriages: 20, spots: 200 }, [], "too many ways"],
])("past its limit, --proof still prints what it would without, for %j", (recipe, flags, words) => {
  const road = generated("hosonagai", recipe);
  expect(makespan(["hosonagai", "--proof", ...flags], road)).toEqual({
    status: 3,
    stdout: makespan(["hosonagai", ...flags], road).stdout,
    stderr: expect.stringMatching(`^<stdin>: the answer is exact, but no proof is shown: .*${words}`),
  });
});

test("a batch goes on after a proof that is refused", () => {
  const batch = generated("hosonagai", { carriages: 33 }) + ROAD;
  const { status, stdout, stderr } = makespan(["hosonagai", "--proof", "--batch", "--json"], batch);
  const hasProof = stdout
    .trimEnd()
    .split("\n")
    .map((line) => "proof" in JSON.parse(line));
  expect([status, hasProof, stderr]).toEqual([3, [false, true], expect.stringMatching(/^<stdin>: case 1: /)]);
});

describe("check, given a lone number", () => {
  const check = (problem, input, number, ...flags) =>
    makespan(["check", problem, "-", saved(folder, "number", `${number}\n`), ...flags], input);

  test("shows the proof only if that is too low", () => {
    const stderr = expect.stringContaining("6 is not the answer, which is 7");
    expect(check("hosonagai", ROAD, 6)).toEqual({ status: 1, stdout: WORDS, stderr });
    expect([7, 8].map((number) => check("hosonagai", ROAD, number).stdout)).toEqual(["", ""]);
    expect(JSON.parse(check("hosonagai", ROAD, 6, "--json").stdout).rule).toBe("DEPARTURE_COUNT");
  });

  test("shows a store's table, for the trip that was asked about", () => {
    expect(check("shopping", STORE, 3)).toMatchObject({
      status: 1,
      stdout: expect.stringMatching(/^Nothing is faster than 4\./),
    });
    expect(check("shopping", STORE, 3, "--payments", "5").stdout).toMatch(/^Nothing is faster than 7\./);
    expect(check("shopping", STORE, 5).stdout).toBe("");
    const zipped = saved(folder, "store.gz", gzipSync(generated("shopping", { customers: 100_000 })));
    expect(makespan(["check", "shopping", zipped, "-"], "0").stdout).toMatch(/^Nothing is faster/);
  });

  test.each([
    ["hosonagai", { carriages: 40 }, "can cover at most 32"],
    ["shopping", { customers: 1e6 }, "over 8 MiB"],
  ])("says why it has no proof for a large input of %s", (problem, recipe, words) => {
    expect(check(problem, generated(problem, recipe), 1)).toEqual({
      status: 1,
      stdout: "",
      stderr: expect.stringContaining(words),
    });
  });
});
