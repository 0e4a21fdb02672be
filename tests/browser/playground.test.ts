import { gzipSync } from "node:zlib";
import { expect, test } from "vitest";
import { describeInEachBrowser, serve } from "./pages.js";
import { ENGINES, fixture, generated, ROOT, SHOPPING } from "../helpers.js";

const pages = {
  "index.html": '<!doctype html><script type="module" src="main.js"></script>',
  "main.js": 'import * as makespan from "./makespan.js"; globalThis.makespan = makespan;',
};
const library = await serve(`${ROOT}/build`, { pages });

describeInEachBrowser((browser) => {
  test.each(["wasm", "ts"])("runs the library on %s", async (engine) => {
    const store = generated("shopping", { customers: 20_000 });
    const road = fixture("hosonagai-hard")[7];
    const members = [SHOPPING.slice(0, 9), SHOPPING.slice(9)].flatMap((part) => [...gzipSync(part)]);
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
});
