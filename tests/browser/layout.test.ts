import { expect, test } from "vitest";
import { describeInBrowser, serve, textOf } from "./pages.js";
import { ROOT } from "../helpers.js";

const url = await serve(`${ROOT}/build/playground`);
// Its times have sixteen digits, which is as wide as a number gets.
const WIDE_ROAD = `${url}#v=1&problem=hosonagai&input=${10 ** 14}+40+${"2+1+".repeat(20)}1+5`;
const PHONE = { viewport: { width: 360, height: 640 }, hasTouch: true, isMobile: true };

function measure() {
  const shown = [...document.querySelectorAll("button, select, input, textarea, output")].filter((part) =>
    part.checkVisibility(),
  );
  const isOff = (part) =>
    part.getBoundingClientRect().left < 0 || part.getBoundingClientRect().right > globalThis.innerWidth;
  const menu = document.querySelector("#example");
  const natural = menu.cloneNode(true);
  natural.style = "position: absolute; width: auto; max-width: none";
  menu.after(natural);
  const isClipped = natural.offsetWidth > menu.offsetWidth;
  natural.remove();
  const tops = ["#example", "#answer", "#picture .plot"].map(
    (part) => document.querySelector(part).getBoundingClientRect().top,
  );
  return { tops, isClipped, off: shown.filter(isOff).map(({ id }) => id), width: document.documentElement.scrollWidth };
}

describeInBrowser("the playground's first screen", (open) => {
  test.each([360, 768, 1280])(
    "at %i pixels has the menu, the answer and the picture, and nothing off the side",
    async (width) => {
      for (const address of [url, WIDE_ROAD]) {
        const page = await open(address, { viewport: { width, height: 640 } });
        await page.waitForSelector("#picture svg");
        const { tops, ...rest } = await page.evaluate(measure);
        expect(rest).toEqual({ isClipped: false, off: [], width });
        expect([...tops, 640]).toEqual([...tops, 640].sort((a, b) => a - b));
      }
    },
  );

  test("on a phone has a damaged link's message", async () => {
    const page = await open(`${url}#v=1&problem=shop`, PHONE);
    await textOf(page, "#notice").toContain("This link is damaged");
    expect((await page.locator("#notice").boundingBox()).y).toBeLessThan(100);
  });
});

/** The headings that can be seen whole at the right of a table, and whether a hint says that it scrolls. */
function measureTable(box) {
  const heading = box.querySelector(".cells");
  const [{ left, right }, kept] = [box, heading.querySelector("strong")].map((part) => part.getBoundingClientRect());
  const isInView = kept.left >= left && kept.right <= right;
  const hint = box.querySelector(".scrolls").offsetHeight > 10;
  return [
    isInView && heading.querySelector("strong").textContent.trim().replace(/ +/, " "),
    hint,
    box.scrollWidth > box.clientWidth,
  ];
}

describeInBrowser("a table of the playground", (open) => {
  test.each([
    [360, "A million customers", "plan", "pays", true],
    [360, "A rush on three registers", "proof", "chooses pays", true],
    [1280, "Eight busy registers", "proof", "chooses pays", true],
    [1280, "A rush on three registers", "proof", "chooses pays", false],
  ])("at %i pixels, for %s, keeps the result of its %s in view", async (width, label, part, kept, scrolls) => {
    const page = await open(url, { viewport: { width, height: 640 } });
    await page.selectOption("#example", { label });
    await page.click(`#${part} summary`);
    const measured = () => page.locator(`#${part}-text:has(.cells)`).evaluate(measureTable);
    await expect.poll(measured, { timeout: 60_000 }).toEqual([kept, scrolls, scrolls]);
  });

  test("is copied as rows that can be checked", async () => {
    const page = await open(url);
    await page.click("#plan summary");
    const copied = await page.evaluate(() => {
      const rows = document.querySelectorAll("#plan-text .cells");
      globalThis.getSelection().setBaseAndExtent(rows[0], 0, rows[4], 2);
      return String(globalThis.getSelection());
    });
    expect(copied.trim().split("\n")).toHaveLength(5);
    await page.fill("#own-plan", copied);
    await textOf(page, "#verdict").toContain("which is optimal");
  });
});

describeInBrowser("the playground on a phone", (open) => {
  test("shows the answer or the fault just above the editor, which stays nearly where it was", async () => {
    const page = await open(url, PHONE);
    await textOf(page, "#answer").toBe("19");
    const topOf = (part) =>
      page.evaluate((part) => document.querySelector(part).getBoundingClientRect().top + globalThis.scrollY, part);
    const editor = await topOf("#text");
    for (const [text, part, words] of [
      ["3 0 4 5 0", "#echo", "Answer: 20"],
      ["3 x", "#error", "must be a whole number"],
    ]) {
      await page.fill("#text", text);
      await textOf(page, part).toContain(words);
      const [top, above] = [await topOf("#text"), await topOf(part)];
      expect([await page.isVisible(part), top - above < 100, top > above]).toEqual([true, true, true]);
      expect(Math.abs(top - editor)).toBeLessThan(100);
    }
  });

  test("keeps a row of the plan on one line, and has no field that iOS would zoom in on", async () => {
    const page = await open(WIDE_ROAD, PHONE);
    await textOf(page, "#plan-text").toContain("departs");
    await page.click("#plan summary");
    const { heights, sizes } = await page.evaluate(() => ({
      heights: [...document.querySelectorAll("#plan-text span")]
        .filter((line) => /^[ \d]+\n/.test(line.textContent))
        .map((row) => row.offsetHeight),
      sizes: [...document.querySelectorAll("textarea, select, [type=number]")].map(
        (field) => globalThis.getComputedStyle(field).fontSize,
      ),
    }));
    expect([heights.length > 3, Math.max(...heights) < 25, [...new Set(sizes)]]).toEqual([true, true, ["16px"]]);
  });
});
