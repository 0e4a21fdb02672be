import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { whyNotFaster } from "../../src/solver/why-not-faster.js";
import { ENGINES, generated, seeded } from "../helpers.js";
import { asText, roads, smallRoads } from "../hosonagai/roads.js";

const STORE = "2 2 2 1 1\n1 5 1\n2 2 2\n";

// Customer 2 joins register 2 with her, at 2.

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
      const shape = ["busy", "tiny"][seed % 2];
      const store = generated("shopping", { seed, shape, registers: 1 + (seed % 11), payments: 6 });
      const { checkouts, text } = await solver.solve("shopping", store, { explain: true, text: true });
      const lines = await whyNotFaster(solver, "shopping", store);
      const rows = lines.filter((line) => /^ +\d/.test(line)).map((line) => line.trim().split(/ +/).map(Number));
      for (const row of rows) expect(Math.min(...row.slice(2, -2))).toBe(row.at(-1));
      expect(rows.map((row) => row.slice(-2))).toEqual(checkouts.map(({ register, pays }) => [register, pays]));
      const ties = (lines) => [...lines].filter((line) => line.includes("tie rule"));
      expect(ties(lines)).toEqual(ties(text));
    }
  });

  test("it says what it leaves out of a large store", async () => {
    expect((await whyNotFaster(solver, "shopping", "1000000000000000 1 10000 1 1\n1 5 1")).slice(-2)).toEqual([
      "The table has 8 of the 1,000,000,000,000,000 registers. She takes the soonest of them all.",
      "She goes on in this way for 9,975 more payments.",
    ]);
  });
});
