// Times how long the playground takes to draw another stretch of a store of 10^7 customers, in Chromium.
import { mkdtempSync, rmSync } from "node:fs";
import { writeFile } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { generate } from "makespan";
import { chromium } from "playwright-core";
import { CHROMIUM, CHROMIUM_FLAGS } from "../tests/browser/drivers.js";
import { serve } from "../tests/browser/server.js";

const CUSTOMERS = 1e7;
const STORES = [
  { shape: "random" },
  { shape: "busy" },
  { shape: "many-registers" },
  { browseTime: 1, maxService: 190 },
] as const;
const PANS = ["ArrowRight", "End", "PageUp", "ArrowLeft", "+", "-", "Home", "PageDown", "PageDown"];
const WIDE_PANS = ["0", "+", "ArrowLeft", "End", "+", "+", "Home"];

// As text, since the page runs it. The time is from the key to the new drawing.
const TIME_KEYS = `async (keys) => {
  const picture = document.querySelector("#picture");
  const times = [];
  for (const key of keys) {
    const began = performance.now();
    picture.dispatchEvent(new KeyboardEvent("keydown", { key }));
    while (picture.hasAttribute("aria-busy")) await new Promise(requestAnimationFrame);
    times.push(Math.round(performance.now() - began));
  }
  return times.sort((a, b) => a - b);
}`;

const folder = mkdtempSync(join(tmpdir(), "makespan-"));
const url = await serve("build/playground");
const browser = await chromium.launch({ executablePath: CHROMIUM, args: CHROMIUM_FLAGS });
try {
  for (const recipe of STORES) {
    const file = join(folder, "store.txt");
    await writeFile(file, generate("shopping", { ...recipe, customers: CUSTOMERS }));
    const page = await browser.newPage();
    await page.goto(url);
    await page.waitForSelector("#picture svg");
    const began = performance.now();
    await page.setInputFiles("#file", file);
    await page.waitForSelector("#picture :text('10,000,000 customers')", { timeout: 120_000 });
    const opening = ((performance.now() - began) / 1000).toFixed(1);
    const timed = async (keys: string[]): Promise<string> => {
      const times: number[] = await page.evaluate(`(${TIME_KEYS})(${JSON.stringify(keys)})`);
      return `median ${times[times.length >> 1]} ms, slowest ${times.at(-1)} ms`;
    };
    console.log(
      `${JSON.stringify(recipe)}: opens in ${opening} s; close up: ${await timed(PANS)}; wide: ${await timed(WIDE_PANS)}`,
    );
    await page.close();
  }
} finally {
  await browser.close();
  rmSync(folder, { recursive: true });
}
