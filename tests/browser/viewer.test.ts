import { expect, test } from "vitest";
import { describeInBrowser, linksTo, serve, violationsOf } from "./pages.js";
import { generated, ROOT } from "../helpers.js";

const url = await serve(`${ROOT}/build/playground`);
const link = (problem, recipe) => linksTo(url)(problem, generated(problem, recipe));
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
  await page.waitForSelector("#picture:not([aria-busy])");
  // The steps of a wheel count as one gesture until it has rested.
  await page.waitForTimeout(200);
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
    await page.keyboard.down("Control");
    const [, zoomed] = await change(page, () => page.mouse.wheel(0, -100));
    await page.keyboard.up("Control");
    expect(zoomed.length / jumped.length).toBeCloseTo(Math.SQRT1_2, 1);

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

  test.each([url, LINKS.shopping])("leaves a plain wheel to the page (%#)", async (address) => {
    const page = await open(address, { viewport: { width: 1280, height: 600 } });
    const { x, y } = await placeIn(page, "plot", 0.5);
    const [before, scrolled] = [await stretch(page), await page.evaluate(() => globalThis.scrollY)];
    await page.mouse.move(x, y);
    await page.mouse.wheel(0, 100);
    await page.waitForFunction((scrolled) => globalThis.scrollY > scrolled, scrolled);
    expect(await stretch(page)).toEqual(before);
  });

  test("offers only the controls that do something", async () => {
    const page = await open(url);
    const offered = () => page.locator("#zoom button:visible[aria-disabled=false]").allTextContents();
    await page.waitForSelector("#picture svg");
    expect([await offered(), await page.isVisible("#gestures")]).toEqual([[], false]);
    await page.goto(LINKS.shopping);
    await expect.poll(offered, { timeout: 60_000 }).toEqual(["→", "+", "−", "Whole plan"]);
    await page.click("#zoom >> text=Whole plan");
    await expect.poll(offered, { timeout: 60_000 }).toEqual(["+"]);
  });

  test.each([
    ["hosonagai", /^In view: (\d+ of )?carriages \d+ to 400, out of 400\..*Carriage 400 leaves at \d+, [^\n]*$/s],
    ["shopping", /^In view: payments \d+ to 300, out of 300\..*\n +300 +\d/s],
  ])("of %s has the words for the stretch in view", async (problem, words) => {
    const page = await open(LINKS[problem]);
    await page.click("#plan summary");
    await page.focus("#picture");
    await change(page, () => page.keyboard.press("End"));
    expect(await page.textContent("#plan-text")).toMatch(words);
  });

  test("moves at once while a slow drawing is under way, and never shows one that is stale", async () => {
    const page = await open(LINKS.shopping);
    await page.waitForSelector("#picture svg");
    const [worker, first, whole] = [page.workers()[0], await stretch(page), await stretch(page, "overview")];
    await worker.evaluate(() => {
      const post = globalThis.postMessage.bind(globalThis);
      globalThis.held = [];
      globalThis.postMessage = (message) => globalThis.held.push(() => post(message));
    });
    const reply = () => expect.poll(() => worker.evaluate(() => globalThis.held.length), { timeout: 60_000 }).toBe(1);
    const release = () => worker.evaluate(() => globalThis.held.pop()());

    await page.focus("#picture");
    await page.keyboard.press("PageDown");
    await page.waitForSelector("#picture[aria-busy] .status:visible");
    const [x, , width] = (await page.getAttribute(".preview > svg", "viewBox")).split(" ").map(Number);
    expect(x - Number(await page.getAttribute("#picture .plot", "x"))).toBeCloseTo(width);
    await reply();
    // The old drawing comes back after the next key, but before the frame in which the new one is asked for.
    await page.evaluate(() => {
      const request = globalThis.requestAnimationFrame;
      globalThis.requestAnimationFrame = (callback) => setTimeout(() => request(callback), 200);
    });
    await page.keyboard.press("End");
    await release();
    await reply();
    expect(await stretch(page)).toEqual(first);
    const [, last] = await change(page, release);
    expect([last.to, await page.locator(".preview").count()]).toEqual([expect.closeTo(whole.to), 0]);
  });

  test("on a phone, a swipe up scrolls the page and a swipe across moves the plot", async () => {
    const page = await open(LINKS.shopping, { viewport: { width: 360, height: 640 }, hasTouch: true, isMobile: true });
    const session = await page.context().newCDPSession(page);
    async function swipe(across, down) {
      const { x, y } = await placeIn(page, "plot", 0.8);
      const at = (share) => [{ x: x + share * across, y: y + share * down }];
      const scrolled = await page.evaluate(() => globalThis.scrollY);
      await session.send("Input.dispatchTouchEvent", { type: "touchStart", touchPoints: at(0) });
      for (const share of [0.3, 0.6, 1])
        await session.send("Input.dispatchTouchEvent", { type: "touchMove", touchPoints: at(share) });
      await session.send("Input.dispatchTouchEvent", { type: "touchEnd", touchPoints: [] });
      return scrolled;
    }
    await page.waitForSelector("#picture svg");
    const [before, after] = await change(page, () => swipe(-100, 5));
    expect(after.from).toBeGreaterThan(before.from);
    await page.waitForFunction((scrolled) => globalThis.scrollY > scrolled, await swipe(-20, -120));
    expect(await stretch(page)).toEqual(after);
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
        await page.waitForSelector("#picture .overview");
        await page.fill("#own-plan", "1 2 3");
        await page.waitForSelector("#checked svg");
        expect(await violationsOf(page)).toEqual([]);
        await page.fill("#text", "1 x");
        await page.waitForSelector("#error");
        expect(await violationsOf(page)).toEqual([]);
      }
    },
  );
});
