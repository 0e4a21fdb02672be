import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { describeInBrowser, serve } from "../browser.js";
import { generated, ROOT } from "../helpers.js";

const url = await serve(`${ROOT}/build/playground`);
const link = (problem, recipe) =>
  `${url}#${new URLSearchParams({ v: "1", problem, input: generated(problem, recipe) })}`;
const LINKS = {
  hosonagai: link("hosonagai", { carriages: 400, shape: "dense" }),
  shopping: link("shopping", { customers: 400, payments: 300 }),
};

// Long enough to have an overview. Axe looks at every element.
const SHORT_LINKS = [
  link("hosonagai", { carriages: 60, shape: "dense" }),
  link("shopping", { customers: 40, payments: 60 }),
];

const stretch = (page, part = "plot") =>
  page.evaluate((part) => {
    const { from, to } = document.querySelector(`#picture .${part}`).dataset;
    return { from: Number(from), to: Number(to), length: to - from };
  }, part);

/** Does something, and returns the stretch before it and the one that it settles on. */
async function change(page, action) {
  const before = await stretch(page);
  await action();
  await expect.poll(() => stretch(page), { timeout: 60_000 }).not.toEqual(before);
  await page.waitForTimeout(400);
  return [before, await stretch(page)];
}

async function placeIn(page, part, share) {
  await page.waitForSelector(`#picture .${part}`, { state: "attached" });
  // In one step, as the picture may be drawn again at any time.
  const { x, y, width, height } = await page.evaluate((part) => {
    const element = document.querySelector(`#picture .${part}`);
    element.scrollIntoView({ block: "nearest" });
    return element.getBoundingClientRect().toJSON();
  }, part);
  return { x: x + share * width, y: y + height / 2 };
}

describeInBrowser("the playground's picture", (open) => {
  test.each(Object.entries(LINKS))("of %s moves by keys, the overview, the wheel and a drag", async (_, address) => {
    const page = await open(address);
    await page.waitForSelector("#picture svg");
    await page.focus("#picture");
    const whole = await stretch(page, "overview");
    const [first, last] = await change(page, () => page.keyboard.press("End"));
    expect([last.to, last.length]).toEqual([expect.closeTo(whole.to), expect.closeTo(first.length)]);

    const middle = await placeIn(page, "overview", 0.5);
    const [, jumped] = await change(page, () => page.mouse.click(middle.x, middle.y));
    expect((jumped.from + jumped.to) / 2 / whole.to).toBeCloseTo(0.5, 1);

    const { x, y } = await placeIn(page, "plot", 0.5);
    await page.mouse.move(x, y);
    const [, zoomed] = await change(page, () => page.mouse.wheel(0, -500));
    expect(zoomed.length / jumped.length).toBeCloseTo(0.5, 1);

    const start = await placeIn(page, "plot", 0.75);
    const end = await placeIn(page, "plot", 0.25);
    const [, dragged] = await change(page, async () => {
      await page.mouse.move(start.x, start.y);
      await page.mouse.down();
      await page.mouse.move(end.x, end.y, { steps: 5 });
      await page.mouse.up();
    });
    expect((dragged.from - zoomed.from) / zoomed.length).toBeCloseTo(0.5, 1);
  });

  test("is pinched on a phone, and the animation then plays that stretch", async () => {
    const page = await open(LINKS.hosonagai, { viewport: { width: 360, height: 640 }, hasTouch: true, isMobile: true });
    const { x, y } = await placeIn(page, "plot", 0.5);
    const session = await page.context().newCDPSession(page);
    const touch = (type, apart) =>
      session.send("Input.dispatchTouchEvent", {
        type,
        touchPoints: apart
          ? [
              { x: x - apart, y },
              { x: x + apart, y },
            ]
          : [],
      });
    const [before, after] = await change(page, async () => {
      await touch("touchStart", 20);
      for (const apart of [40, 60, 80]) await touch("touchMove", apart).then(() => page.waitForTimeout(50));
      await touch("touchEnd");
    });
    expect(after.length / before.length).toBeCloseTo(0.25, 1);
    await page.locator("#clock").fill("1000");
    expect(await page.textContent("#minute")).toBe(`minute ${Math.round(after.to)}`);
    expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(360);
  });

  test.each(["light", "dark"])(
    "is clean under axe-core in %s colours, with a plan checked and with an error",
    async (colorScheme) => {
      for (const address of SHORT_LINKS) {
        const page = await open(address, { colorScheme });
        await page.evaluate(readFileSync(`${ROOT}/node_modules/axe-core/axe.min.js`, "utf8"));
        const violations = () =>
          page.evaluate(async () =>
            (await globalThis.axe.run({ preload: false })).violations.map(
              ({ id, nodes }) => `${id} ${nodes[0].target}`,
            ),
          );
        await page.waitForSelector("#picture .overview");
        await page.fill("#own-plan", "1 2 3");
        await page.waitForSelector("#checked svg");
        expect(await violations()).toEqual([]);
        await page.fill("#text", "1 x");
        await page.waitForSelector("#error");
        expect(await violations()).toEqual([]);
      }
    },
  );
});
