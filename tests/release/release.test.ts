import { readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { fromFragment } from "../../src/playground/link.js";
import { ENGINES, ROOT } from "../helpers.js";
import { probesOf } from "./probes.js";

const saved = (name) => readFileSync(join(ROOT, "tests/release/8b1c7d6", name), "utf8");
const probes = await probesOf(join(ROOT, "build"));

describe("release 8b1c7d6", () => {
  // A later release may add fields, but must keep these.
  test.each(Object.entries(JSON.parse(saved("answers.json"))))("%s", async (name, recorded) => {
    expect({ value: JSON.parse(JSON.stringify(await probes[name]())) }).toMatchObject({ value: recorded });
  });

  test.each(ENGINES)("its saved plans check on $engine", async ({ solver }) => {
    for (const [problem, time] of [
      ["shopping", 19],
      ["hosonagai", 670],
    ]) {
      const verdict = await solver.check(problem, saved(`${problem}.txt`), saved(`${problem}-plan.json`));
      expect(verdict).toEqual({ legal: true, time, optimum: time, excess: 0 });
    }
  });

  test("its link opens whole", () => {
    expect(fromFragment(saved("link.txt").trim())).toEqual({
      problem: "shopping",
      text: saved("shopping.txt"),
      trip: { payments: 7, browseTime: 3, start: 0 },
    });
  });
});
