import { readFileSync } from "node:fs";
import { chromium } from "playwright-core";
import { afterAll, afterEach, beforeAll, describe, expect } from "vitest";
import { BROWSERS, CHROMIUM, CHROMIUM_FLAGS, findProgram } from "./drivers.js";

export { serve } from "./server.js";

// The headless shell is Chromium without its windows, and opens a page in half the time.
const executablePath = (!process.env.CHROME_BIN && findProgram("chromium-headless-shell")) || CHROMIUM;

if (!executablePath) {
  if (process.env.CI) throw new Error("No Chromium on PATH or in CHROME_BIN, and CI must run the browser tests.");
  process.stderr.write("\nSKIPPING the browser tests: there is no Chromium on PATH, and CHROME_BIN is not set.\n");
}

/** A suite whose tests open pages. Each fails if its page logs anything or asks for another origin. */
export function describeInBrowser(name, suite) {
  describe.runIf(executablePath)(name, () => {
    let browser;
    let complaints = [];
    beforeAll(async () => {
      browser = await chromium.launch({ executablePath, args: CHROMIUM_FLAGS });
    });
    afterAll(() => browser.close());
    afterEach(async () => {
      for (const context of browser.contexts()) await context.close();
      const found = complaints;
      complaints = [];
      expect(found).toEqual([]);
    });

    suite(async (url, { tolerates = /$^/, ...options } = {}) => {
      const page = await (await browser.newContext(options)).newPage();
      page.on("console", (message) => tolerates.test(message.text()) || complaints.push(message.text()));
      page.on("pageerror", (error) => complaints.push(error.message));
      page.on("request", (request) => request.url().includes(new URL(url).origin) || complaints.push(request.url()));
      await page.goto(url);
      return page;
    });
  });
}

/** A suite that runs in Chromium, Firefox and WebKit. It gets an object with the calls of the browser's first tab, and `newTab`. */
export function describeInEachBrowser(suite) {
  describe.each(Object.entries(BROWSERS))("%s", (name, start) => {
    if (!start && process.env.CI) throw new Error(`${name} is not installed, and CI must run the browser tests.`);
    describe.runIf(start)("is installed, and", () => {
      const browser = {};
      beforeAll(async () => void Object.assign(browser, await start()));
      afterAll(() => browser.close?.());
      suite(browser);
    });
  });
}

export const textOf = (page, selector) => expect.poll(() => page.textContent(selector), { timeout: 60_000 });

/** Returns what makes links to the playground at `url`. */
export function linksTo(url) {
  return (problem, input, more) => `${url}#${new URLSearchParams({ v: "1", problem, input, ...more })}`;
}

export async function downloaded(page, button) {
  const [download] = await Promise.all([page.waitForEvent("download"), page.click(button)]);
  return readFileSync(await download.path(), "utf8");
}

/** What axe-core finds wrong with a page as it now is. */
export async function violationsOf(page) {
  if (await page.evaluate(() => !globalThis.axe))
    await page.evaluate(readFileSync(new URL("../../node_modules/axe-core/axe.min.js", import.meta.url), "utf8"));
  const { violations } = await page.evaluate(() => globalThis.axe.run({ preload: false, resultTypes: ["violations"] }));
  return violations.map(({ id, nodes }) => `${id} ${nodes[0].target}`);
}
