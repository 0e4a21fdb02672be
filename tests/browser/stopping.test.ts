// A hard road keeps its worker from hearing anything, so each way of leaving it kills that worker.
import { readFileSync } from "node:fs";
import { setTimeout as sleep } from "node:timers/promises";
import { expect, test } from "vitest";
import { describeInBrowser, serve, textOf } from "./pages.js";
import { HOSONAGAI, ROOT } from "../helpers.js";

const url = await serve(`${ROOT}/build/playground`);
const poll = (read) => expect.poll(read, { timeout: 60_000 });

describeInBrowser("a hard road in the playground", (open) => {
  async function openHardRoad(address = url) {
    const page = await open(address);
    await page.click("#problems >> text=Hosonagai");
    await page.selectOption("#example", { label: "A hard road" });
    await textOf(page, "#answer-words").toContain("so far");
    return page;
  }

  test.each([
    ["Stop and Solve again", async (page) => (await page.click("#cancel"), page.click("#retry"))],
    ["a change of engine", (page) => page.selectOption("#engine", "ts")],
    ["a change of its text", (page) => page.locator("#text").pressSequentially(" ")],
  ])("can be stopped after %s, and leaves no worker behind", async (_, restart) => {
    const page = await openHardRoad();
    const [first] = page.workers();
    await restart(page);
    // The browser frees the first worker's lock only now, while the second is at work.
    await poll(() => page.workers().map((worker) => worker === first)).toEqual([false]);
    await poll(() => page.evaluate(async () => (await navigator.locks.query()).pending.length)).toBe(1);
    await sleep(100);
    await page.click("#cancel");
    await poll(() => page.workers().length).toBe(0);
    await page.fill("#text", HOSONAGAI);
    await textOf(page, "#answer").toBe("421");
  });

  test("that is stopped keeps its timetable, and stays stopped, over another problem, engine or example", async () => {
    const page = await openHardRoad();
    await page.click("#cancel");
    const found = [await page.textContent("#answer"), await page.textContent("#timing")];
    await page.click("#problems >> text=Shopping");
    await textOf(page, "#answer").toBe("19");
    const undoAnExample = async () => (await page.selectOption("#example", "0"), page.click("#back"));
    for (const step of [
      () => page.click("#problems >> text=Hosonagai"),
      () => page.selectOption("#engine", "ts"),
      undoAnExample,
    ]) {
      await step();
      await textOf(page, "#picture").toContain("300 carriages");
      expect([await page.textContent("#answer"), await page.textContent("#timing")]).toEqual(found);
      expect([await page.isVisible("#retry"), await page.isVisible("#progress")]).toEqual([true, false]);
    }
  });

  test("goes on after a glance at the other problem", async () => {
    const page = await openHardRoad();
    await page.evaluate(() => document.querySelectorAll("#problems input").forEach((tab) => tab.click()));
    await page.waitForEvent("worker");
    await textOf(page, "#answer-words").toContain("so far");
    expect(await page.isVisible("#error")).toBe(false);
  });

  test("is not taken for a dead worker on a page that has no locks", async () => {
    const page = "setInterval = ((every) => (tick) => every(tick, 100))(setInterval);";
    const worker = "delete WorkerNavigator.prototype.locks;";
    const built = (name) => readFileSync(`${ROOT}/build/playground/${name}`, "utf8");
    const pages = { "page.js": page + built("page.js"), "worker.js": worker + built("worker.js") };
    const tab = await openHardRoad(await serve(`${ROOT}/build/playground`, { pages }));
    // The watchdog ticks ten times as fast, so this is 45 of its seconds.
    await sleep(4500);
    expect([await tab.isVisible("#error"), await tab.isVisible("#progress")]).toEqual([false, true]);
  });
});
