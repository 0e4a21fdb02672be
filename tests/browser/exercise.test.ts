import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { describeInBrowser, linksTo, serve, textOf, violationsOf } from "./pages.js";
import { HOSONAGAI, ROOT } from "../helpers.js";

const url = await serve(`${ROOT}/build/playground`);
const link = linksTo(url);

// The optimum is 7,731: she waits at register 2 until 7,731, and enters at 0.
const STORE = "2 2 1 3 0\n1 9000 1\n2 7729 2\n";

const EXERCISES = [
  {
    problem: "hosonagai",
    input: HOSONAGAI,
    facts: "wide spots at 40 km and 60 km",
    optimum: "421",
    plans: [
      ["0 80 125 126", "Illegal, by rule 2: carriage 3 would pass carriage 1 at 62.5 km"],
      ["5", "Right so far: 1 of 4 departures"],
      ["0 200 201 202 203", "Illegal, by rule 1: the plan has 5 departures"],
      ["0 200 201 202", "Legal, but not the best: it takes 502."],
    ],
    best: "0 80 120 121",
  },
  {
    problem: "shopping",
    input: STORE,
    facts: "2 registers and 2 customers",
    optimum: "7,731",
    plans: [
      ["1 2 9001", "Illegal, by rule 2: for payment 1 she joins at 2"],
      ["5", "Payment 1 needs three numbers"],
      ["x", "Cannot check: "],
      ["1 3 9001", "Legal, but not the best: it takes 9,001."],
    ],
    best: "2 3 7731",
  },
];

/** All that the page holds, hidden or not, but for the coordinates of its drawings. */
const wordsOf = (page) => page.evaluate(() => document.body.textContent);

describeInBrowser("an exercise", (open) => {
  test.each(EXERCISES)("of $problem grades plans, and hides the optimum until it is asked for", async (exercise) => {
    const { problem, input, facts, optimum, plans, best } = exercise;
    const giveaway = new RegExp(`\\b${optimum.replace(",", ",?")}\\b|The optimum|falls behind|more than`);
    // The page has just shown this very answer.
    const page = await open(link(problem, input, { plan: plans.at(-1)[0] }));
    await textOf(page, "#verdict").toContain(`the optimum of ${optimum}`);
    await page.click("text=Why not faster?");
    const proof = `Nothing is faster than ${optimum.replace(",", "")}.`;
    await textOf(page, "#proof-text").toContain(proof);
    await page.goto(link(problem, input, { exercise: "1" }));
    await textOf(page, "#facts").toContain(facts);
    await textOf(page, "#checked").toContain("no plan yet");
    expect([await page.inputValue("#own-plan"), await page.isVisible("#run-race")]).toEqual(["", false]);
    expect(await page.isVisible("#proof")).toBe(false);
    expect(await wordsOf(page)).not.toMatch(giveaway);

    for (const [plan, verdict] of plans) {
      await page.fill("#own-plan", plan);
      await textOf(page, "#verdict").toContain(verdict);
      expect(await wordsOf(page)).not.toMatch(giveaway);
    }
    await page.reload();
    await textOf(page, "#checked").toContain("this plan is legal");
    await page.selectOption("#engine", "ts");
    await textOf(page, "#facts").toContain(facts);
    expect(await wordsOf(page)).not.toMatch(giveaway);

    await page.fill("#own-plan", best);
    await textOf(page, "#verdict").toContain(`Optimal: it takes ${optimum}`);
    await page.click("#reveal");
    await textOf(page, "#answer").toBe(optimum);
    await page.reload();
    await textOf(page, "#answer").toBe(optimum);
    expect(await page.inputValue("#own-plan")).toBe(best);
  });

  test("checks the rows that are typed so far, and keeps the whole store in view or where it was zoomed to", async () => {
    const page = await open(link("shopping", STORE.replace("2 2 1", "2 2 3"), { exercise: "1" }));
    const shown = () => page.evaluate(() => ({ ...document.querySelector("#checked .plot").dataset }));
    // Any numbers here would be illegal in some store.
    expect(await page.getAttribute("#own-plan", "placeholder")).toMatch(/^register joins pays\D*$/);
    await page.fill("#own-plan", "2 3 7731\n2 7");
    await textOf(page, "#verdict").toMatch(/^Right so far: 1 of 3 payments.*Payment 2 needs three numbers/);
    expect(await shown()).toEqual({ from: "0", to: "9002" });
    await page.click("#check-zoom >> text=+");
    await page.click("#own-plan");
    await page.keyboard.type("734 7735");
    await textOf(page, "#verdict").toContain("Illegal, by rule 3: payment 2 is made at 7735");
    expect(await shown()).toEqual({ from: "2250.5", to: "6751.5" });
    await page.click("#check-zoom >> text=Whole plan");
    await expect.poll(shown, { timeout: 60_000 }).toEqual({ from: "0", to: "9002" });
  });

  test("outlasts the other tab and a reload, though nothing was typed", async () => {
    const page = await open(link("shopping", STORE, { exercise: "1" }));
    await textOf(page, "#facts").toContain("2 registers");
    for (const problem of ["Hosonagai", "Shopping"]) await page.click(`#problems >> text=${problem}`);
    await page.reload();
    await textOf(page, "#facts").toContain("2 registers");
    await page.goto(link("shopping", STORE, { exercise: "1" }));
    await page.reload();
    await textOf(page, "#facts").toContain("2 registers");
    expect([await page.textContent("#answer"), await page.evaluate(() => localStorage.length)]).toEqual(["", 1]);
  });

  test("is shared without the teacher's plan or comments, and shared back with the learner's", async () => {
    const input = readFileSync(`${ROOT}/examples/hosonagai-patience.txt`, "utf8");
    const teacher = await open(link("hosonagai", input));
    const shared = async (page) => {
      await page.click("#share");
      return Object.fromEntries(new URLSearchParams(new URL(await page.inputValue("#link")).hash.slice(1)));
    };
    await teacher.fill("#own-plan", "0 3 7 13");
    expect(await shared(teacher)).toEqual({ v: "1", problem: "hosonagai", input, plan: "0 3 7 13" });
    await teacher.check("#as-exercise");
    const exercise = { v: "1", problem: "hosonagai", exercise: "1", input: "10\n4\n2 5 1 4\n2\n1 7\n" };
    expect(await shared(teacher)).toEqual(exercise);

    const learner = await open(await teacher.inputValue("#link"), { viewport: { width: 360, height: 640 } });
    await learner.fill("#own-plan", "0 1 2 3");
    await textOf(learner, "#exercise .bad").toContain("only where both reach a wide spot");
    expect(await violationsOf(learner)).toEqual([]);
    expect(await shared(learner)).toEqual({ ...exercise, plan: "0 1 2 3" });
    await teacher.goto(learner.url());
    await textOf(teacher, "#verdict").toContain("Illegal, by rule 2");
  });

  test("that cannot be read says why, as text", async () => {
    const page = await open(link("hosonagai", "100 <b>2</b>", { exercise: "1" }));
    await textOf(page, "#facts").toContain('cannot be read: line 1: number of carriages is "<b>2</b>"');
  });
});
