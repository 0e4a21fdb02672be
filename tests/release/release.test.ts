import { readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { fromFragment } from "../../src/playground/link.js";
import { describeInBrowser, serve } from "../browser.js";
import { ENGINES, ROOT } from "../helpers.js";
import { probesOf } from "./probes.js";

const saved = (path) => readFileSync(join(ROOT, "tests/release", path), "utf8");
const probes = await probesOf(join(ROOT, "build"));
const answersToday = new Map();

async function answerToday(name) {
  if (!answersToday.has(name)) answersToday.set(name, JSON.parse(JSON.stringify(await probes[name]())));
  return answersToday.get(name);
}

describe.each(["8b1c7d6", "0134419"])("what release %s answered", (release) => {
  // A later release may add fields, but must keep these.
  test.each(Object.entries(JSON.parse(saved(`${release}/answers.json`))))("%s", async (name, recorded) => {
    expect({ value: await answerToday(name) }).toMatchObject({ value: recorded });
  });
});

describe.each(ENGINES)("on $engine", ({ solver }) => {
  test.each([
    ["8b1c7d6/shopping-plan.json", "shopping", 19],
    ["8b1c7d6/hosonagai-plan.json", "hosonagai", 670],
    ["0134419/shopping-plan.txt", "shopping", 19],
    ["0134419/hosonagai-plan.txt", "hosonagai", 670],
  ])("the saved plan %s checks", async (plan, problem, time) => {
    const verdict = await solver.check(problem, saved(`8b1c7d6/${problem}.txt`), saved(plan));
    expect(verdict).toEqual({ legal: true, time, optimum: time, excess: 0 });
  });

  test("a saved best effort checks", async () => {
    const plan = saved("0134419/best-effort.json");
    const options = { bestEffort: true, timeLimit: 0.05 };
    const verdict = await solver.check("hosonagai", saved("0134419/hard-road.txt"), plan, options);
    expect(verdict).toMatchObject({ legal: true, time: JSON.parse(plan).answer });
  });
});

test("a saved link opens whole", () => {
  expect(fromFragment(saved("8b1c7d6/link.txt").trim())).toEqual({
    problem: "shopping",
    text: saved("8b1c7d6/shopping.txt"),
    trip: { payments: 7, browseTime: 3, start: 0 },
  });
});

describeInBrowser("saved drafts", (open) => {
  test("open whole, with their plans", async () => {
    const url = await serve(join(ROOT, "build/playground"));
    const origins = [{ origin: new URL(url).origin, localStorage: JSON.parse(saved("0134419/drafts.json")) }];
    const page = await open(url, { storageState: { cookies: [], origins } });
    for (const [problem, time] of [
      ["hosonagai", 670],
      ["shopping", 19],
    ]) {
      await page.click(`#problems >> text=${problem}`);
      await expect.poll(() => page.textContent("#verdict"), { timeout: 60_000 }).toContain(`it takes ${time},`);
      expect([await page.inputValue("#text"), await page.inputValue("#own-plan")]).toEqual([
        saved(`8b1c7d6/${problem}.txt`),
        saved(`0134419/${problem}-plan.txt`),
      ]);
    }
  });
});
