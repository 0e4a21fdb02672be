import { gzipSync } from "node:zlib";
import { expect, test } from "vitest";
import { describeInEachBrowser, serve } from "../browser.js";
import { ENGINES, fixture, generated, HOSONAGAI, ROOT, SHOPPING } from "../helpers.js";

const pages = {
  "index.html": '<!doctype html><script type="module" src="main.js"></script>',
  "main.js": 'import * as makespan from "./makespan.js"; globalThis.makespan = makespan;',
};
const library = await serve(`${ROOT}/build`, { pages });
const playground = await serve(`${ROOT}/build/playground`);

describeInEachBrowser((browser) => {
  test.each(["wasm", "ts"])("runs the library on %s", async (engine) => {
    const store = generated("shopping", { customers: 20_000 });
    const road = fixture("hosonagai-hard")[7];
    const members = [SHOPPING.slice(0, 9), SHOPPING.slice(9)].flatMap((part) => [...gzipSync(part), 0]);
    await browser.open(library);
    const found = await browser.run(
      async (engine, store, road, members) => {
        const solver = await globalThis.makespan.createSolver({ engine });
        const timetable = await solver.solve("hosonagai", road, { explain: true });
        const missing = await solver.check("hosonagai", road, {}).catch((error) => error);
        return {
          engine: timetable.engine,
          answers: [
            (await solver.solve("shopping", store)).answer,
            (await solver.solve("shopping", new File([store.replaceAll(" ", ",")], "store.csv"))).answer,
            (await solver.solve("shopping", new Blob([Uint8Array.from(members)]))).answer,
            (await solver.check("hosonagai", road, timetable)).optimum,
          ],
          missing: [missing.code, "line" in missing],
        };
      },
      ...[engine, store, road.input, members],
    );
    const { answer } = await ENGINES[0].solver.solve("shopping", store);
    expect(found).toEqual({ engine, answers: [answer, answer, 6, road.answer], missing: ["BAD_PLAN", false] });
  });

  test("a solve yields without timers, which a hidden tab holds back, and a timer can still stop it", async () => {
    await browser.open(library);
    const outcome = await browser.run(async () => {
      const { createSolver, generate } = globalThis.makespan;
      const solver = await createSolver();
      const controller = new AbortController();
      const { setTimeout } = globalThis;
      setTimeout(() => controller.abort("stopped"), 200);
      let timers = 0;
      globalThis.setTimeout = (...args) => (timers++, setTimeout(...args));
      const road = generate("hosonagai", { shape: "even", carriages: 5000, spots: 40 });
      return [await solver.solve("hosonagai", road, { signal: controller.signal }).catch(String), timers];
    });
    expect(outcome).toEqual(["stopped", 0]);
  });

  test("a trial of the race imports the library in a worker", async () => {
    await browser.open(playground);
    const trial = await browser.run((road) => {
      const worker = new Worker("race-worker.js");
      const workload = { name: "road", problem: "hosonagai" };
      worker.postMessage({ workload, contestant: "scalar", warmUpMs: 0, input: new Blob([road]) });
      return new Promise((resolve) => (worker.onmessage = ({ data }) => resolve(data)));
    }, HOSONAGAI);
    expect(trial).toMatchObject({ engine: "wasm", answer: "421", warm: { length: 2 } });
  });

  test("solves, draws, zooms, plays and checks on the page, and keeps the input over a reload", async () => {
    const read = (selector, key = "textContent") =>
      expect.poll(() => browser.run((selector, key) => document.querySelector(selector)?.[key], selector, key), {
        timeout: 60_000,
      });
    const click = (selector) => browser.run((selector) => document.querySelector(selector).click(), selector);
    const type = (selector, value) =>
      browser.run(
        (selector, value) =>
          Object.assign(document.querySelector(selector), { value }).dispatchEvent(new Event("input")),
        selector,
        value,
      );

    await browser.open(playground);
    await read("#answer").toBe("19");
    await read("#timing").toContain("WebAssembly");
    await click("[value=hosonagai]");
    await type("#text", HOSONAGAI);
    await read("#answer").toBe("421");
    await click("#zoom [value='+']");
    await read("#picture").toContain("the whole plan");
    await type("#clock", "1000");
    await read("#minute").toBe("minute 316");
    await click("#play");
    await read("#minute").not.toBe("minute 316");
    await type("#own-plan", "0 200 201 202");
    await read("#verdict").toContain("81 more than the optimum");
    await browser.open(library);
    await browser.open(playground);
    await read("#text", "value").toBe(HOSONAGAI);
  });
});
