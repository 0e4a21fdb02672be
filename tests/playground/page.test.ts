import { readFileSync } from "node:fs";
import { gzipSync } from "node:zlib";
import { expect, test } from "vitest";
import { describeInBrowser, serve } from "../browser.js";
import { ENGINES, generated, ROOT, SHOPPING } from "../helpers.js";

const FOLDER = `${ROOT}/build/playground`;
const url = await serve(FOLDER);
const link = (problem, input) => `${url}#${new URLSearchParams({ v: "1", problem, input })}`;
const textOf = (page, selector) => expect.poll(() => page.textContent(selector), { timeout: 60_000 });

async function drop(page, name, content) {
  const dataTransfer = await page.evaluateHandle(
    ([name, bytes]) => {
      const transfer = new DataTransfer();
      transfer.items.add(new File([Uint8Array.from(bytes)], name));
      return transfer;
    },
    [name, [...Buffer.from(content)]],
  );
  await page.dispatchEvent("body", "drop", { dataTransfer });
}

async function downloaded(page, button) {
  const [download] = await Promise.all([page.waitForEvent("download"), page.click(button)]);
  return readFileSync(await download.path(), "utf8");
}

describeInBrowser("the playground", (open) => {
  test("opens on a solved example, and follows typing on both engines", async () => {
    const page = await open(url);
    await textOf(page, "#answer").toBe("19");
    await textOf(page, "#timing").toContain("WebAssembly");
    await textOf(page, "#picture").toContain("4 payments in 19 time units");
    await page.selectOption("#engine", "ts");
    await page.fill("#text", SHOPPING);
    await textOf(page, "#answer").toBe("6");
    await textOf(page, "#timing").toContain("TypeScript");
  });

  test("falls back under a policy that forbids wasm", async () => {
    const page = await open(await serve(FOLDER, { headers: { "content-security-policy": "script-src 'self'" } }));
    await textOf(page, "#answer").toBe("19");
    await textOf(page, "#timing").toMatch(/TypeScript.*wasm cannot run here/);
  });

  test("the trip's controls query the store, and a link keeps them", async () => {
    const page = await open(link("shopping", SHOPPING));
    await textOf(page, "#answer").toBe("6");
    await page.focus("#browseTime-slider");
    await page.keyboard.press("ArrowLeft");
    await textOf(page, "#answer").toBe("5");
    await page.click("#share");
    await textOf(page, "#action-note").toMatch(/link/i);
    const other = await open(page.url());
    await textOf(other, "#answer").toBe("5");
    expect([await other.inputValue("#browseTime"), await other.inputValue("#text")]).toEqual(["1", SHOPPING]);
  });

  test("an answer is never shown as that of another trip", async () => {
    const page = await open(url);
    await textOf(page, "#answer").toBe("19");
    await page.fill("#payments", "1.5");
    await textOf(page, "#answer-words").toContain("must be whole numbers");
    expect([await page.textContent("#answer"), await page.isDisabled("#save-json")]).toEqual(["", true]);
    await page.fill("#payments", "7");
    await textOf(page, "#answer").toBe("29");
    await page.click("#run-race");
    await textOf(page, "#race-note").toContain("Both answered 19 for the trip in the input");
  });

  test("the other problem's input goes along to its tab", async () => {
    const page = await open(link("shopping", "100 4 3 1 1 3 2 40 60"));
    await textOf(page, "#error-text").toContain("did you mean hosonagai?");
    await page.click("#problems >> text=Hosonagai");
    await textOf(page, "#answer").toBe("421");
  });

  test("solves a dropped file, and downloads a plan that the checker accepts", async () => {
    const page = await open(url);
    await drop(page, "store.txt.gz", gzipSync(SHOPPING));
    await textOf(page, "#answer").toBe("6");
    await textOf(page, "#file-name").toBe("store.txt.gz");
    const verdict = await ENGINES[0].solver.check("shopping", SHOPPING, await downloaded(page, "#save-json"));
    expect(verdict).toMatchObject({ legal: true, excess: 0 });
    expect(await downloaded(page, "#save-svg")).toMatch(/^<svg.*3 payments in 6 time units/s);
  });

  test("an error points at its line", async () => {
    const page = await open(link("hosonagai", "100 2\n1 x\n0"));
    await textOf(page, "#error-text").toBe('line 2: pace of carriage 2 is "x", but must be a whole number');
    await page.click("#error-line");
    await page.keyboard.type("1 2");
    await textOf(page, "#answer").toBe("201");
    expect(await page.isVisible("#error")).toBe(false);
  });

  test("markup in a file's name or a token stays text", async () => {
    const page = await open(url);
    const name = "<img src=x onerror=alert(1)>";
    await drop(page, name, SHOPPING);
    await textOf(page, "#picture").toContain(name);
    await drop(page, name, "1 <b>2</b>");
    await textOf(page, "#error-text").toContain(`${name}:1: number of customers is "<b>2</b>"`);
    expect(await page.locator("main img, main b").count()).toBe(0);
  });

  test("Cancel stops a long solve, and the next one works", async () => {
    const page = await open(link("hosonagai", generated("hosonagai", { shape: "even", carriages: 900, spots: 16 })));
    await page.click("#cancel");
    await textOf(page, "#answer-words").toBe("Cancelled.");
    await expect.poll(() => page.workers().length, { timeout: 60_000 }).toBe(0);
    await page.fill("#text", "100 2 2 1 0");
    await textOf(page, "#answer").toBe("200");
  });

  test("plays a timetable, by keyboard at phone width", async () => {
    const page = await open(url, { viewport: { width: 360, height: 640 }, colorScheme: "dark" });
    await page.keyboard.press("Tab");
    await page.keyboard.press("ArrowRight");
    await textOf(page, "#answer").toBe("670");
    await page.focus("#play");
    await page.keyboard.press("Enter");
    const place = () => page.getAttribute("#road g", "transform");
    await expect.poll(place, { timeout: 60_000 }).not.toBe(await place());
    expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(360);
  });

  test("generates an input and races the engines on it", async () => {
    const page = await open(url);
    await page.fill("#size", "20000");
    await page.click("#generator button");
    await textOf(page, "#picture").toContain("20,000 customers");
    await page.click("#run-race");
    const { answer } = await ENGINES[0].solver.solve("shopping", generated("shopping", { customers: 20_000 }));
    await textOf(page, "#race-note").toContain(`Both answered ${answer}.`);
    expect(await page.locator(".bar").count()).toBe(4);
  });
});
