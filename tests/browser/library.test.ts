import { readFileSync } from "node:fs";
import { gzipSync } from "node:zlib";
import { expect, test } from "vitest";
import { describeInBrowser, serve } from "./pages.js";
import { HOSONAGAI, ROOT, SHOPPING } from "../helpers.js";

const pages = {
  "index.html": '<!doctype html><script type="module" src="main.js"></script>',
  "main.js": 'import * as makespan from "./makespan.js"; globalThis.makespan = makespan;',
  "worker.js": `import { createSolver } from "./makespan.js";
    const solver = await createSolver();
    postMessage(await solver.solve("hosonagai", "100 2 1 2 0"));`,
};

test("the module is one file of under 110 KiB gzipped, with nothing of Node's", () => {
  const bundle = readFileSync(`${ROOT}/build/makespan.js`, "utf8");
  expect(gzipSync(bundle).length).toBeLessThan(110 * 1024);
  expect(bundle).not.toMatch(/node:|\bimport\s*[("{]|\brequire\(|import\.meta/);
});

describeInBrowser("the library in a browser", (open) => {
  test.each(["wasm", "ts"])("%s solves text, and a gzipped File", async (engine) => {
    const page = await open(await serve(`${ROOT}/build`, { pages }));
    const solutions = await page.evaluate(
      async ([engine, road, store]) => {
        const solver = await globalThis.makespan.createSolver({ engine, wasm: "makespan.wasm" });
        const file = new File([Uint8Array.from(store)], "store.gz");
        return [await solver.solve("hosonagai", road), await solver.solve("shopping", file)];
      },
      [engine, HOSONAGAI, [...gzipSync(SHOPPING)]],
    );
    expect(solutions).toMatchObject([
      { answer: 421, engine },
      { answer: 6, engine },
    ]);
  });

  test("a File is streamed, never read whole", async () => {
    const page = await open(await serve(`${ROOT}/build`, { pages }));
    const { answer, steps } = await page.evaluate(async () => {
      const rows = new Blob(["7 2 1\n".repeat(1_000_000)]);
      const file = new File(["1 5000000 1 7 0\n", rows, rows, rows, rows, rows], "store.txt");
      file.arrayBuffer = file.text = file.bytes = undefined;
      const seen = new Set();
      const solver = await globalThis.makespan.createSolver();
      return {
        ...(await solver.solve("shopping", file, { onProgress: ({ done }) => seen.add(done) })),
        steps: seen.size,
      };
    });
    expect(answer).toBe(10_000_007);
    expect(steps).toBeGreaterThan(5);
  });

  test("400 calls at once and 400 indexed stores all succeed, though a page has fewer wasm memories", async () => {
    const page = await open(await serve(`${ROOT}/build`, { pages }));
    const found = await page.evaluate(async () => {
      const solver = await globalThis.makespan.createSolver();
      const each = (work) => Array.from({ length: 400 }, (_, index) => work(index + 1));
      const text = (length) => `${length} 1 1 0`;
      // No source ends until all have been asked for, so these calls cannot wait for one another.
      let [asked, release] = [0];
      const allAsked = new Promise((resolve) => (release = resolve));
      async function* together(length) {
        if (++asked === 400) release();
        yield await allAsked.then(() => text(length));
      }
      const store = (time) => ({ registerCount: 1, arrivals: [0], serviceTimes: [time], registers: [1] });
      const stores = each((time) => solver.indexStore(store(time)));
      return [
        await Promise.all(each((length) => solver.solve("hosonagai", text(length)))),
        stores.map((indexed) => indexed.trip({ payments: 1, browseTime: 1, start: 0 })),
        await Promise.all(each((length) => solver.solve("hosonagai", together(length)))),
      ];
    });
    const oneTo400 = Array.from({ length: 400 }, (_, index) => index + 1);
    for (const solutions of found) expect(solutions.map(({ answer }) => answer)).toEqual(oneTo400);
    // Calls take the fallback once the page has no more wasm memories. Indexed stores share theirs.
    expect(new Set([...found[0].slice(0, 64), ...found[1]].map(({ engine }) => engine))).toEqual(new Set(["wasm"]));
  });

  test("it runs in a worker", async () => {
    const page = await open(await serve(`${ROOT}/build`, { pages }));
    const solution = await page.evaluate(
      () =>
        new Promise((resolve) => (new Worker("worker.js", { type: "module" }).onmessage = ({ data }) => resolve(data))),
    );
    expect(solution).toMatchObject({ answer: 201, engine: "wasm" });
  });

  test("under a policy that forbids wasm, auto falls back and says why", async () => {
    const headers = { "content-security-policy": "script-src 'self'" };
    const main = `import { createSolver } from "./makespan.js";
      const solver = await createSolver();
      const refusal = await createSolver({ engine: "wasm" }).catch((error) => error.code);
      globalThis.found = { ...(await solver.solve("hosonagai", "100 2 1 2 0")), reason: solver.fallbackReason, refusal };
      document.body.append(document.createElement("hr"));`;
    const page = await open(await serve(`${ROOT}/build`, { pages: { ...pages, "main.js": main }, headers }));
    await page.waitForSelector("hr");
    expect(await page.evaluate(() => globalThis.found)).toMatchObject({
      answer: 201,
      engine: "ts",
      reason: expect.stringMatching(/Content Security policy/i),
      refusal: "WASM_UNAVAILABLE",
    });
  });
});
