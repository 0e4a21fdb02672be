// The drafts and exercises that users stored with each release.
import { join } from "node:path";
import { expect, test } from "vitest";
import { describeInBrowser, serve, textOf } from "./pages.js";
import { ROOT, stored } from "../helpers.js";

describeInBrowser("in the playground", (open) => {
  async function openWithDrafts(file) {
    const url = await serve(join(ROOT, "build/playground"));
    const origins = [{ origin: new URL(url).origin, localStorage: JSON.parse(stored(file)) }];
    return open(url, { storageState: { cookies: [], origins } });
  }

  async function expectExercise(page, facts, plan, verdict) {
    await textOf(page, "#facts").toContain(facts);
    await textOf(page, "#verdict").toContain(verdict);
    expect([await page.inputValue("#own-plan"), await page.textContent("#answer")]).toEqual([plan, ""]);
  }

  test("a saved exercise link opens with its plan, and keeps the answer back", async () => {
    const page = await open((await serve(join(ROOT, "build/playground"))) + stored("dd3c054/exercise-link.txt").trim());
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
        stored(`8b1c7d6/${problem}.txt`),
        stored(`0134419/${problem}-plan.txt`),
      ]);
    }
  });
});
