import { readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { fromFragment } from "../../src/playground/state/link.js";
import { describeInBrowser, serve, textOf } from "../browser.js";
import { ENGINES, ROOT } from "../helpers.js";
import { SLOW_PROBES } from "./command-probes.js";
import { probesOf } from "./probes.js";

const saved = (path) => readFileSync(join(ROOT, "tests/release", path), "utf8");
const probes = await probesOf(join(ROOT, "build"));
const answersToday = new Map();

async function answerToday(name) {
  if (!answersToday.has(name)) answersToday.set(name, JSON.parse(JSON.stringify(await probes[name]())));
  return answersToday.get(name);
}

describe.each(["8b1c7d6", "0134419", "dd3c054"])("what release %s answered", (release) => {
  const answers = Object.entries(JSON.parse(saved(`${release}/answers.json`)));
  // A later release may add fields, but must keep these.
  test.each(answers.filter(([name]) => process.env.THOROUGH || !(name in SLOW_PROBES)))(
    "%s",
    async (name, recorded) => {
      expect({ value: await answerToday(name) }).toMatchObject({ value: recorded });
    },
  );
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

describeInBrowser("in the playground", (open) => {
  async function openWithDrafts(file) {
    const url = await serve(join(ROOT, "build/playground"));
    const origins = [{ origin: new URL(url).origin, localStorage: JSON.parse(saved(file)) }];
    return open(url, { storageState: { cookies: [], origins } });
  }

  async function expectExercise(page, facts, plan, verdict) {
    await textOf(page, "#facts").toContain(facts);
    await textOf(page, "#verdict").toContain(verdict);
    expect([await page.inputValue("#own-plan"), await page.textContent("#answer")]).toEqual([plan, ""]);
  }

  test("a saved exercise link opens with its plan, and keeps the answer back", async () => {
    const page = await open((await serve(join(ROOT, "build/playground"))) + saved("dd3c054/exercise-link.txt").trim());
    await expectExercise(page, "20 km, 50 km and 80 km", "0 400 401 801 802", "not the best: it takes 1,102.");
  });

  test("a saved exercise draft does too", async () => {
    const page = await openWithDrafts("dd3c054/exercise-drafts.json");
    await page.click("#problems >> text=hosonagai");
    await expectExercise(page, "20 km, 50 km and 80 km", "0 400 401 801 802", "not the best: it takes 1,102.");
  });

  test("saved drafts open whole, with their plans", async () => {
    const page = await openWithDrafts("0134419/drafts.json");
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
