import { expect, test } from "vitest";
import { describeInBrowser, serve } from "../browser.js";
import { ROOT } from "../helpers.js";

const url = await serve(`${ROOT}/build/playground`);
// Its times have sixteen digits, which is as wide as a number gets.
const WIDE_ROAD = `${url}#v=1&problem=hosonagai&input=${10 ** 14}+40+${"2+1+".repeat(20)}1+5`;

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
});
