import { gzipSync } from "node:zlib";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { whyNotFaster } from "../../src/solver/why-not-faster.js";
import { ENGINES, generated, makespan, saved, scratchFolder, seeded } from "../helpers.js";
import { asText, roads, smallRoads } from "../hosonagai/roads.js";

const folder = scratchFolder();
const ROAD = "2 4 3 2 1 1 1 1";
const WORDS = `Nothing is faster than 7. Suppose that carriage 1 left at 0, and all had arrived by minute 6.
A carriage that gains g minutes a km on a slower one, and leaves g × x minutes after it, catches it up at x km.
  If carriage 3 passes carriage 1 at 1 km, it leaves at most 2 × 1 = 2 after carriage 1.
    At the earliest, carriage 2 leaves at 1 (+1) and carriage 3 at 2 (+1), which is also its latest. So these times are exact, and carriages 1, 2 and 3 are level at 1 km.
  If carriage 3 does not pass carriage 1 at 1 km, it leaves at least 2 × 2 = 4 after carriage 1.
    At the earliest, carriage 3 leaves at 4 (+4), carriage 4 at 5 (+1) and it arrives at 7 (+1 × 2 km), which is too late.
`;
// Customer 2 joins register 2 with her, at 2.
const STORE = "2 2 2 1 1\n1 5 1\n2 2 2\n";

describe.each(ENGINES)("on $engine", ({ solver }) => {
  test("every chain adds up, to a time that is too late", async () => {
    await fc.assert(
      fc.asyncProperty(fc.oneof(smallRoads, roads(20, 12, 12, 3)), async (road) => {
        let latest;
        for (const line of await whyNotFaster(solver, "hosonagai", asText(road))) {
          latest = /arrived by minute (\d+)/.exec(line)?.[1] ?? latest;
          if (!line.includes("At the earliest")) continue;
          let time = 0;
          for (const [, total, term, factor = 1] of line
            .replaceAll("−", "-")
            .matchAll(/at (-?\d+) \(([-+]\d+)(?: × (\d+))?/g))
            expect((time += term * factor)).toBe(Number(total));
          if (!line.includes("are level"))
            expect(time).toBeGreaterThan(Number(/must leave by (\d+)/.exec(line)?.[1] ?? latest));
        }
      }),
      seeded(1000),
    );
  });

  test("nine of ten of the judge's largest roads fit 40 lines, and the others are cut off", async () => {
    let cut = 0;
    for (let seed = 1; seed <= 300; seed++) {
      const lines = await whyNotFaster(solver, "hosonagai", generated("hosonagai", { seed, distance: 1e8 }));
      expect(lines.length).toBeLessThanOrEqual(40);
      expect(lines.findLast((line) => !line.startsWith("…"))).toContain("At the earliest");
      cut += lines.at(-1).includes("--json has all of it");
    }
    expect([cut > 0, cut <= 30]).toEqual([true, true]);
  });

  test("a store's table has every register's time, and the tie rule", async () => {
    expect((await whyNotFaster(solver, "shopping", STORE)).slice(3)).toEqual([
      "",
      "payment  joins  register 1  register 2  chooses  pays",
      "      1      2           6           4        2     4",
      "      2      5           6           5        2     5",
      "",
      "Payment 1 would be sooner but for the tie rule: a customer joins register 2 at 2 too, and goes first.",
    ]);
  });

  test("its payments are the solver's, and each is the soonest in its row", async () => {
    for (let seed = 1; seed <= 100; seed++) {
      const store = generated("shopping", { seed, shape: "busy", registers: 1 + (seed % 12), payments: 6 });
      const { checkouts } = await solver.solve("shopping", store, { explain: true });
      const rows = (await whyNotFaster(solver, "shopping", store)).filter((line) => /^ +\d/.test(line));
      for (const row of rows.map((line) => line.trim().split(/ +/).map(Number)))
        expect(Math.min(...row.slice(2, -2))).toBe(row.at(-1));
      expect(rows.map((row) => Number(/\d+$/.exec(row)))).toEqual(checkouts.map(({ pays }) => pays));
    }
  });

  test("it says what it leaves out of a large store", async () => {
    expect((await whyNotFaster(solver, "shopping", "1000000000000000 1 10000 1 1\n1 5 1")).slice(-2)).toEqual([
      "The table has 8 of the 1,000,000,000,000,000 registers. She takes the soonest of them all.",
      "She goes on in this way for 9,975 more payments.",
    ]);
  });
});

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
  [3, [], generated("hosonagai", { carriages: 1000 })],
  [2, ["--best-effort"], ROAD],
  [2, ["--csv"], ROAD],
])("--proof exits with %i with %j", (status, flags, input) => {
  expect(makespan(["hosonagai", "--proof", ...flags], input)).toMatchObject({ status, stdout: "" });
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
    ["hosonagai", { carriages: 40 }, "the limit of 32 carriages"],
    ["shopping", { customers: 1e6 }, "over 8 MiB"],
  ])("says why it has no proof for a large input of %s", (problem, recipe, words) => {
    expect(check(problem, generated(problem, recipe), 1)).toEqual({
      status: 1,
      stdout: "",
      stderr: expect.stringContaining(words),
    });
  });
});
