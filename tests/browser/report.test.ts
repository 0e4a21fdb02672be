import { expect, test } from "vitest";
import { asPage } from "../../src/bench/report/html.js";
import { report } from "../../src/bench/report/report.js";
import { named, sweep } from "../bench/made-up.js";
import { ROOT } from "../helpers.js";
import { describeInBrowser, serve, violationsOf } from "./pages.js";

describeInBrowser("a benchmark's page", (open) => {
  const pages = { "sweep.html": asPage(report(sweep)), "named.html": asPage(report(named)) };

  test("shows a file's name as text", async () => {
    const page = await open(`${await serve(ROOT, { pages })}named.html`);
    expect(await page.textContent("dl")).toContain("<b>|*x*\\|`[a](b)\\u001b\\u000a&lt;www.c");
    expect(await page.locator("b, a, script, link, img").count()).toBe(0);
  });

  test("marks a break-even at its size, fits a phone, and passes axe", async () => {
    const page = await open(`${await serve(ROOT, { pages })}sweep.html`, { viewport: { width: 360, height: 640 } });
    const dot = page.locator("circle", { hasText: "30 in all, wasm, cold: 20.0 ms" });
    expect(await page.getAttribute("line.stroke-ink[stroke-dasharray]", "x1")).toBe(await dot.getAttribute("cx"));
    expect(await page.textContent("svg")).toMatch(/cold break-even: 30\s+warm break-even: none/);
    expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(360);
    expect(await violationsOf(page)).toEqual([]);
  });
});
