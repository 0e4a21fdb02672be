import { expect, test } from "vitest";
import { describeInBrowser, downloaded, serve } from "./pages.js";
import { ROOT } from "../helpers.js";

const url = await serve(`${ROOT}/build/playground`);
const textOf = (page, selector) => expect.poll(() => page.textContent(selector), { timeout: 120_000 });

describeInBrowser("the playground's race", (open) => {
  test("runs on the input as its controls have set it, and hands on the page and the JSON", async () => {
    const page = await open(url);
    await page.fill("#payments", "7");
    await textOf(page, "#answer").toBe("29");
    await page.selectOption("#workload", "own");
    await page.check("#with-scalar");
    await page.click("#run-race");
    await textOf(page, "#race-note").toBe("The engines answered 29 on your Shopping input.");
    const verdictEnd = await page.evaluate(
      () => document.querySelector("#race-report p").getBoundingClientRect().bottom,
    );
    expect(verdictEnd).toBeLessThan(300);
    expect(await page.evaluate(() => document.activeElement.id)).toBe("race-results");
    const { host, workloads } = JSON.parse(await downloaded(page, "#save-race-json"));
    expect([host, workloads]).toMatchObject(["worker", [{ answer: "29", runs: 14, scalar: { peakMiB: null } }]]);
    const ratio = workloads[0].warmRatio.toFixed(2);
    expect(await page.textContent("#race-report")).toContain(`${ratio} (`);
    expect(await downloaded(page, "#save-race-page")).toMatch(
      new RegExp(`^<!doctype html>.*${ratio} .*fresh worker`, "s"),
    );
    await page.selectOption("#engine", "ts");
    for (const problem of ["Hosonagai", "Shopping"]) await page.click(`#problems >> text=${problem}`);
    expect(await page.textContent("#race-report")).toContain(`${ratio} (`);
    await page.fill("#text", "1 1 1 1 x");
    expect(await page.isVisible("#race-report")).toBe(false);
    await page.click("#run-race");
    await textOf(page, "#race-note").toMatch(/^No race: .*"x"/);
  });

  test("sweeps, and a stop keeps the sizes that are finished", async () => {
    const page = await open(url, { viewport: { width: 360, height: 640 } });
    await textOf(page, "#answer").toBe("19");
    await page.click("#run-race");
    await textOf(page, "#race-note").toContain("on 2 million customers, round");
    await page.click("#run-race");
    await page.selectOption("#workload", "sweep");
    await page.click("#run-race");
    await textOf(page, "#race-report").toContain("cold break-even");
    await page.dblclick("#run-race");
    // This race used neither the trip nor the problem that is open.
    await page.fill("#payments", "7");
    await page.click("#problems >> text=Hosonagai");
    expect(await page.textContent("#race-report")).toMatch(/stopped after \d of 13 workloads/);
    const { complete, sweeps } = JSON.parse(await downloaded(page, "#save-race-json"));
    expect([complete, sweeps[0].points[0].size]).toEqual([false, 1]);
    expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(360);
    await expect
      .poll(() => page.workers().filter((worker) => worker.url().includes("race")), { timeout: 60_000 })
      .toEqual([]);
  });
});
