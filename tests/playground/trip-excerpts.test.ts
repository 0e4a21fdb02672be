import { describe, expect, test } from "vitest";
import { startEngine } from "../../src/engine/start.js";
import { TripExcerpts } from "../../src/playground/excerpts/trip-excerpts.js";
import { builtEngines, failure, generated, SHOPPING } from "../helpers.js";

// Most have several blocks of customers, and the first two of runs as well.
const STORES = {
  "short waits": generated("shopping", {
    customers: 30_000,
    horizon: 55_000,
    registers: 3,
    browseTime: 1,
    maxService: 9,
    payments: 20_000,
  }),
  "one long day": generated("shopping", {
    customers: 20_000,
    horizon: 60_000,
    registers: 1,
    maxService: 3,
    browseTime: 1,
    payments: 3e7,
  }),
  "one long service": "1 1 2 1 0  1 9000 1",
  "long queues": generated("shopping", { shape: "busy", customers: 9000, registers: 2000 }),
  "times past 2^32": generated("shopping", {
    customers: 9000,
    horizon: 2 ** 44,
    maxService: 2 ** 38,
    browseTime: 2 ** 33,
  }),
  "a spare register": generated("shopping", { customers: 5000, registers: 5001 }),
};
const rowsOf = (lines) =>
  lines.filter((line) => /^[ \d]+$/.test(line)).map((line) => line.trim().split(/ +/).join(" "));

function once(text) {
  return (async function* () {
    yield text;
  })();
}

describe.each(await builtEngines())("$engine", ({ engine, solver }) => {
  const excerptsOf = async (source, mostBytes) => new TripExcerpts(await startEngine(engine), source, mostBytes);

  test.each(Object.entries(STORES))(
    "a stretch of %s is as a fresh solve draws it, without a second reading",
    async (_, text) => {
      const excerpts = await excerptsOf(once(text));
      const { answer, svg } = await excerpts.solve({ svg: true });
      expect(await solver.solve("shopping", text, { svg: true })).toMatchObject({ answer, svg });
      for (const [from, to] of [
        [0, 1],
        [0.001, 0.003],
        [0.004, 0.0041],
        [0.3, 0.9],
        [0.5, 0.501],
        [0.999, 1.1],
      ]) {
        const options = { svg: { from: from * answer, to: to * answer } };
        expect((await excerpts.excerpt(options)).svg).toBe((await solver.solve("shopping", text, options)).svg);
      }
    },
  );

  test("the words of a stretch are its part of the whole plan's, ties too", async () => {
    const text = STORES["short waits"];
    const whole = [...(await solver.solve("shopping", text, { text: true })).text];
    const excerpts = await excerptsOf(text);
    await excerpts.solve({});
    const lines = (await excerpts.excerpt({ svg: { from: 900, to: 9000 } })).words.split("\n");
    const first = Number(
      /^In view: payments (\d{3}) to [\d,]+, out of 20,000\. The first 200 are listed/.exec(lines[0])[1],
    );
    expect(rowsOf(lines)).toEqual(rowsOf(whole).slice(first - 1, first + 199));
    const isListedTie = (line) =>
      /^Payment/.test(line) && parseInt(line.slice(8)) >= first && parseInt(line.slice(8)) < first + 200;
    expect(lines.filter((line) => /^Payment/.test(line))).toEqual(whole.filter(isListedTie));
    expect([whole.some(isListedTie), lines.slice(2, 4)]).toEqual([true, whole.slice(0, 2)]);
  });

  test("a plan that is all in view has just its own words", async () => {
    const { words } = await (await excerptsOf(SHOPPING)).solve({});
    expect(words).toBe([...(await solver.solve("shopping", SHOPPING, { text: true })).text].join("\n"));
  });

  test("a store too large to record is read again", async () => {
    const [text, options] = [STORES["long queues"], { svg: { from: 100, to: 9000 } }];
    let readings = 0;
    const excerpts = await excerptsOf({ [Symbol.asyncIterator]: () => (readings++, once(text)) }, 1000);
    await excerpts.solve({});
    expect([(await excerpts.excerpt(options)).svg, readings]).toEqual([
      (await solver.solve("shopping", text, options)).svg,
      2,
    ]);
  });

  test("a stretch that is no longer wanted is given up", async () => {
    const excerpts = await excerptsOf(SHOPPING);
    await excerpts.solve({});
    expect(await failure(excerpts.excerpt({ signal: AbortSignal.abort("unwanted") }))).toBe("unwanted");
  });
});
