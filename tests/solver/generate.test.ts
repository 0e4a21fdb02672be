import { expect, test } from "vitest";
import { generate, UsageError } from "../../src/index.js";
import { GENERATORS } from "../../src/registry/generate.js";
import { ENGINES, generated } from "../helpers.js";
import { isJudgeInput, linesOf } from "../oracles/statement.js";

const [{ solver }] = ENGINES;
const read = (problem, recipe, options) => solver.read(problem, generate(problem, recipe), options);
const shapes = Object.entries(GENERATORS).flatMap(([problem, { SHAPES }]) => SHAPES.map((shape) => [problem, shape]));

test.each(shapes)("%s %s passes the strict rules by default, and depends on its seed alone", async (problem, shape) => {
  const texts = new Set();
  for (let seed = 0; seed < 30; seed++) {
    await read(problem, { shape, seed }, { strict: true });
    texts
      .add(Buffer.concat([...generate(problem, { shape, seed })]).toString())
      .add(generated(problem, { shape, seed }));
  }
  expect(texts.size).toBeGreaterThan(20);
  expect(texts.size).toBeLessThanOrEqual(30);
});

test.each(GENERATORS.shopping.SHAPES)("shopping %s is strict at every size that the judge allows", async (shape) => {
  for (const customers of [
    1,
    2,
    3,
    7,
    4999,
    9999,
    10_000,
    ...(shape === "one-register" ? [] : [10_001, 30_000, 100_000]),
  ]) {
    expect((await read("shopping", { shape, customers }, { strict: true })).arrivals).toHaveLength(customers);
  }
});

test("the shapes are what their names say", async () => {
  const used = async (shape) => {
    const { registers, registerCount } = await read("shopping", { shape, customers: 5000 });
    return [new Set(registers).size, registerCount];
  };
  expect(await used("one-register")).toEqual([1, 1]);
  expect(await used("many-registers")).toEqual([2500, 2500]);
  expect(await used("unused-register")).toEqual([23, 24]);
  const { checkouts } = await solver.solve("shopping", generate("shopping", { shape: "busy" }), { explain: true });
  expect(checkouts[0].pays).toBeGreaterThan(checkouts[0].joins);

  const { paces } = await read("hosonagai", { shape: "falling", carriages: 40 });
  expect(paces.every((pace, index) => index === 0 || pace < paces[index - 1])).toBe(true);
  const even = await read("hosonagai", { shape: "even", carriages: 40, spots: 3 });
  expect([new Set(even.paces), [...even.wideSpots]]).toEqual([new Set([10, 20, 30]), [1000, 2000, 3000]]);
});

test.each(["shopping", "hosonagai"])("every number of a tiny %s varies, and the judge could give it", (problem) => {
  const texts = Array.from({ length: 300 }, (_, seed) => generated(problem, { shape: "tiny", seed }));
  expect(texts.filter((text) => !isJudgeInput(problem, text))).toEqual([]);
  const lists = texts.map((text) => linesOf(text).flat());
  for (let place = 0; place < 12; place++)
    expect(new Set(lists.flatMap((numbers) => numbers[place] ?? [])).size).toBeGreaterThan(2);
  expect(Math.max(...lists.flat())).toBeLessThan(20);
});

test("the tiny shape keeps the sizes that it is given", async () => {
  for (let seed = 0; seed < 20; seed++) {
    const store = await read("shopping", { shape: "tiny", seed, registers: 2, horizon: 1, start: 0 }, { strict: true });
    expect([store.registerCount, store.start, Math.max(...store.arrivals)]).toEqual([2, 0, 1]);
    const road = await read("hosonagai", { shape: "tiny", seed, carriages: 2, distance: 2 });
    expect([road.paces.length, road.distance]).toEqual([2, 2]);
  }
});

test("writes numbers past 2^32, and cases back to back", async () => {
  expect((await read("hosonagai", { distance: 2 ** 40 + 1 })).distance).toBe(2 ** 40 + 1);
  const answers = [];
  for await (const { answer } of solver.solveBatch("hosonagai", generate("hosonagai", { cases: 3000 })))
    answers.push(answer);
  expect(answers).toHaveLength(3000);
});

test("streams, so a huge input begins at once", () => {
  const [first] = generate("shopping", { customers: 1e12 });
  expect(Buffer.from(first).toString()).toMatch(/^100 1000000000000 /);
});

test.each([
  ["hosonagai", { distance: 3, spots: 3 }],
  ["hosonagai", { carriages: 0 }],
  ["hosonagai", { customers: 5 }],
  ["shopping", { shape: "round" }],
  ["shopping", { seed: 1.5 }],
  ["shopping", { shape: "tiny", customers: 5, registers: 2, horizon: 2 }],
  ["shopping", { shape: "tiny", customers: 1e6 }],
  ["shopping", { shape: "tiny", payments: -1 }],
  ["shopping", { shape: "one-register", registers: 2 }],
])("refuses the %s recipe %j", (problem, recipe) => {
  expect(() => generate(problem, recipe)).toThrow(UsageError);
});
