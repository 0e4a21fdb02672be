// The boxes for a store's registers, K, D and S.
import { readFileSync } from "node:fs";
import { gzipSync } from "node:zlib";
import { expect, test } from "vitest";
import { describeInBrowser, downloaded, linksTo, serve, textOf } from "./pages.js";
import { ROOT, SHOPPING, stored } from "../helpers.js";

const url = await serve(`${ROOT}/build/playground`);
const link = linksTo(url);
const TABLE = readFileSync(`${ROOT}/examples/shopping-table.csv`);

const pick = (page, name, content) =>
  page.setInputFiles("#file", { name, mimeType: "text/plain", buffer: Buffer.from(content) });
const boxesOf = (page) =>
  expect.poll(() => page.locator("#trip [type=number]").evaluateAll((all) => all.map(({ value }) => value).join()), {
    timeout: 60_000,
  });

describeInBrowser("a store's boxes", (open) => {
  test("change the trip and not the text, and a link and a later visit keep them", async () => {
    const page = await open(link("shopping", SHOPPING));
    await textOf(page, "#answer").toBe("6");
    await page.focus("#browseTime-slider");
    await page.keyboard.press("ArrowLeft");
    await textOf(page, "#answer").toBe("5");
    await textOf(page, "#replaced").toContain("D = 1,");
    await page.click("#share");
    const later = await page.context().newPage();
    await later.goto(url);
    for (const other of [later, await open(await page.inputValue("#link"))]) {
      await textOf(other, "#answer").toBe("5");
      await boxesOf(other).toBe("3,3,1,3");
      expect(await other.inputValue("#text")).toBe(SHOPPING);
    }
    await page.fill("#browseTime", "");
    await textOf(page, "#answer").toBe("6");
    expect(await page.getAttribute("#browseTime", "placeholder")).toBe("2");
  });

  test("are obeyed under a title that has the same numbers as the first line", async () => {
    const page = await open(link("shopping", "registers=3 customers=2 K=1 D=1 S=1\n3 2 1 1 1\n1 5 1\n2 5 2"));
    await textOf(page, "#answer").toBe("1");
    await page.fill("#payments", "7");
    await textOf(page, "#answer").toBe("7");
  });

  test("never stand beside the answer of another trip", async () => {
    const page = await open(url);
    await textOf(page, "#answer").toBe("19");
    await page.fill("#payments", "1.5");
    await textOf(page, "#answer-words").toContain("must be whole numbers");
    expect([await page.textContent("#answer"), await page.isDisabled("#save-json")]).toEqual(["", true]);
    await page.fill("#payments", "");
    await textOf(page, "#answer").toBe("19");
    await page.keyboard.type("1e");
    await textOf(page, "#answer-words").toContain("must be whole numbers");
    await page.keyboard.type("0");
    await textOf(page, "#answer").toBe("6");
    await page.fill("#payments", "7");
    await textOf(page, "#answer").toBe("29");
    expect(JSON.parse(await downloaded(page, "#save-json")).checkouts).toHaveLength(7);
    await page.fill("#payments", "500");
    expect(await page.inputValue("#payments-slider")).toBe("500");
    await page.fill("#text", SHOPPING);
    await textOf(page, "#answer").toBe("6");
    await boxesOf(page).toBe("3,3,2,3");
  });

  test("take the trip of a link from the first release", async () => {
    const page = await open(url + stored("8b1c7d6/link.txt").trim());
    await textOf(page, "#answer").toBe("29");
    await boxesOf(page).toBe("3,7,3,0");
  });

  test.each([
    ["a large file", SHOPPING + " ".repeat(200_000)],
    ["gzip", gzipSync(SHOPPING)],
    ["UTF-16", Buffer.from(`\ufeff${SHOPPING}`, "utf16le")],
  ])("work on %s", async (name, content) => {
    const page = await open(url);
    await pick(page, name, content);
    await textOf(page, "#answer").toBe("6");
    await page.fill("#browseTime", "1");
    await textOf(page, "#answer").toBe("5");
  });

  test("open a table, for its answer, its proof, a check and an exercise", async () => {
    const page = await open(url);
    await pick(page, "odd.csv", "Ankunft,Dauer,Kasse\n1,2,3\n");
    await textOf(page, "#error-text").toMatch(/call its columns arrival, service and register$/);
    await pick(page, "store.csv", TABLE);
    await textOf(page, "#answer-words").toContain("fill in the four boxes");
    await boxesOf(page).toBe(",,,");
    for (const [box, text] of Object.entries({ registers: "3", payments: "3", browseTime: "2", start: "3" }))
      await page.fill(`#${box}`, text);
    await textOf(page, "#answer").toBe("6");
    await page.click("text=Why not faster?");
    await textOf(page, "#proof-text").toContain("Nothing is faster than 6.");
    const plan = await downloaded(page, "#save-json");
    await page.fill("#own-plan", plan);
    await textOf(page, "#verdict").toBe("Legal: it takes 6, which is optimal.");
    await page.check("#as-exercise");
    await page.click("#share");
    const learner = await open(await page.inputValue("#link"));
    await textOf(learner, "#facts").toContain("3 registers and 9 customers. She enters at time 3, makes 3 payments");
    await learner.fill("#own-plan", plan);
    await textOf(learner, "#verdict").toContain("Optimal");
  });
});
