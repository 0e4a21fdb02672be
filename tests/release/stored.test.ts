// What users stored with each release. The playground's tests open the drafts and the exercises.
import { describe, expect, test } from "vitest";
import { fromFragment } from "../../src/playground/state/link.js";
import { built, ENGINES, stored } from "../helpers.js";
import { digest } from "./inputs.js";

describe.each(ENGINES)("on $engine", ({ solver }) => {
  test.each([
    ["8b1c7d6/shopping-plan.json", "shopping", 19],
    ["8b1c7d6/hosonagai-plan.json", "hosonagai", 670],
    ["0134419/shopping-plan.txt", "shopping", 19],
    ["0134419/hosonagai-plan.txt", "hosonagai", 670],
    ["d8090c6/shopping-plan.csv", "shopping", 19],
    ["d8090c6/hosonagai-plan.csv", "hosonagai", 670],
    ["d8090c6/hosonagai-batch.csv", "hosonagai", 670],
    ["d8090c6/proof.json", "hosonagai", 670, true],
  ])("the plan %s checks", async (plan, problem, time, proven) => {
    const verdict = await solver.check(problem, stored(`8b1c7d6/${problem}.txt`), stored(plan));
    expect(verdict).toEqual({ legal: true, time, optimum: time, excess: 0, proven });
  });

  test("a best effort checks", async () => {
    const plan = stored("0134419/best-effort.json");
    const options = { bestEffort: true, timeLimit: 0.05 };
    const verdict = await solver.check("hosonagai", stored("0134419/hard-road.txt"), plan, options);
    expect(verdict).toMatchObject({ legal: true, time: JSON.parse(plan).answer });
  });
});

test("a link opens whole", () => {
  expect(fromFragment(stored("8b1c7d6/link.txt").trim())).toEqual({
    problem: "shopping",
    text: stored("8b1c7d6/shopping.txt"),
    boxes: { payments: "7", browseTime: "3", start: "0" },
  });
});

const generated = ["8b1c7d6", "dd3c054"].flatMap((release) => stored(`${release}/generated.jsonl`).trim().split("\n"));

test.each(generated.map((line) => JSON.parse(line)))("$problem is generated alike from $recipe", (one) => {
  expect(digest(built().generate(one.problem, one.recipe))).toBe(one.sha256);
});
