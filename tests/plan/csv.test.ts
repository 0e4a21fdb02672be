import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { NumberWriter } from "../../src/support/number-writer.js";
import { ENGINES, failure, generated, HOSONAGAI, MAX, seeded } from "../helpers.js";

const NAMES = { shopping: "payment,register,joins,waits,pays", hosonagai: "carriage,pace,departs,arrives" };
const HARD_ROAD = generated("hosonagai", { shape: "even", carriages: 5000, spots: 32 });
const LONG_STORE = generated("shopping", {
  customers: 120_000,
  registers: 4,
  payments: 30_000,
  horizon: 400_000,
  maxService: 9,
});

async function collect(chunks, into = []) {
  for await (const chunk of chunks) into.push(chunk);
  return Buffer.concat(into).toString();
}

const asText = (names, rows) => [names, ...rows, ""].join("\n");

test("numbers of every length are written as JavaScript writes them", () => {
  const edges = Array.from({ length: 16 }, (_, power) => [10 ** power - 1, 10 ** power, 10 ** power + 1]).flat();
  const values = [...edges, 2 ** 31, 2 ** 32, 9e15 - 1, MAX, ...fc.sample(fc.maxSafeNat(), seeded(2000))];
  const writer = new NumberWriter(",");
  for (const value of values) writer.cell(value);
  expect(Buffer.from(writer.take()).toString()).toBe(`${values.join(",")},`);
});

describe.each(ENGINES)("$engine", ({ solver }) => {
  /** From the plan as data, which other tests hold against the oracles. */
  async function rowsOf(problem, text, options) {
    const { checkouts, departures } = await solver.solve(problem, text, { ...options, explain: true });
    if (checkouts)
      return checkouts.map(({ register, joins, pays }, at) => [at + 1, register, joins, pays - joins, pays]);
    const { distance, paces } = await solver.read(problem, text);
    return departures.map((departs, at) => [at + 1, paces[at], departs, departs + paces[at] * distance]);
  }

  test.each([
    ["shopping", "search"],
    ["shopping", "sweep"],
    ["hosonagai", "auto"],
  ])("a table of %s by %s has the plan's rows that touch the stretch", async (problem, method) => {
    const end = fc.option(
      fc.integer({ min: 1, max: 80 }).map((halves) => halves / 2),
      { nil: undefined, freq: 3 },
    );
    const sizes = problem === "shopping" ? fc.record({ payments: fc.nat(20), browseTime: fc.nat(3) }) : fc.constant({});
    const property = fc.asyncProperty(fc.nat(), sizes, end, end, async (seed, own, from, length) => {
      const text = generated(problem, { shape: "tiny", seed, ...own });
      const to = length && (from ?? 0) + length;
      const rows = (await rowsOf(problem, text, { method })).filter((row) => !(row.at(-1) < from) && !(row[2] > to));
      expect(await collect(solver.csv(problem, text, { method, from, to }))).toBe(asText(NAMES[problem], rows));
    });
    await fc.assert(property, seeded(800));
  });

  test.each([
    ["a busy store", "shopping", LONG_STORE],
    ["an idle store", "shopping", "1 2 20000 3 1  5 1 1  30000 7 1"],
    ["a road of many pieces", "hosonagai", generated("hosonagai", { carriages: 9000, spots: 2 })],
  ])("%s comes in chunks of whole rows, which the caller may keep", async (_, problem, text) => {
    const chunks = [];
    expect(await collect(solver.csv(problem, text), chunks)).toBe(asText(NAMES[problem], await rowsOf(problem, text)));
    expect(chunks.length).toBeGreaterThan(2);
    expect(chunks.filter((chunk) => chunk.at(-1) !== 10 || chunk.length > 70_000)).toEqual([]);
  });

  test("a road may be longer than a plan as data may", async () => {
    const road = `1 1000001 ${"1 ".repeat(1_000_001)} 0`;
    const table = await collect(solver.csv("hosonagai", road, { from: 1_000_001 }));
    expect(table).toBe(asText(NAMES.hosonagai, ["1000001,1,1000000,1000001"]));
  });

  test("a late stretch of a trip that no disk could hold comes at once, with exact times", async () => {
    const table = await collect(solver.csv("shopping", `2 0 ${MAX - 1} 1 1`, { from: MAX - 1 }));
    const rows = [MAX - 1, MAX].map((time) => [time - 1, 1, time, 0, time]);
    expect(table).toBe(asText(NAMES.shopping, rows));
  });

  test("no row has a time that was rounded", async () => {
    const chunks = [];
    const error = await failure(collect(solver.csv("shopping", `1 1 9000 1 ${MAX - 100}  0 1 1`), chunks));
    expect([error.code, chunks]).toEqual(["RESULT_TOO_LARGE", []]);
  });

  test.each([
    ["shopping", "2 0 2 3 0  2 0 0 1 0  2 0 1 5 0  x", ["1,1,1,3,0,3", "1,2,1,6,0,6", "3,1,1,5,0,5"], [6, 0, 5]],
    ["hosonagai", "5 1 1 0  5 1 2 0  5 1 3 0  x", ["1,1,1,0,5", "2,1,2,0,10", "3,1,3,0,15"], [5, 10, 15]],
  ])("a batch of %s numbers its cases, and gives those before a bad one", async (problem, text, rows, answers) => {
    const [chunks, solved] = [[], []];
    const onSolved = (solution) => solved.push(solution);
    expect((await failure(collect(solver.csv(problem, text, { batch: true, onSolved }), chunks))).case).toBe(4);
    expect(Buffer.concat(chunks).toString()).toBe(asText(`case,${NAMES[problem]}`, rows));
    expect(solved).toEqual(answers.map((answer) => ({ problem, answer, engine: solver.engine })));
  });

  test("the source is read only as chunks are taken, and is let go when the caller stops", async () => {
    let [bytesRead, isClosed] = [0, false];
    function* source() {
      try {
        for (; bytesRead < LONG_STORE.length; bytesRead += 4096) yield LONG_STORE.slice(bytesRead, bytesRead + 4096);
      } finally {
        isClosed = true;
      }
    }
    const chunks = solver.csv("shopping", source())[Symbol.asyncIterator]();
    await chunks.next();
    await new Promise(setImmediate);
    expect([bytesRead < LONG_STORE.length / 4, isClosed]).toEqual([true, false]);
    await chunks.return();
    await new Promise(setImmediate);
    expect([bytesRead < LONG_STORE.length / 4, isClosed]).toEqual([true, true]);
  });

  test.each([
    ["shopping", "2 0 999999999999999 1 0"],
    ["hosonagai", generated("hosonagai", { carriages: 9000, spots: 0 })],
  ])("a signal stops a table of %s between chunks", async (problem, text) => {
    const controller = new AbortController();
    const chunks = solver.csv(problem, text, { signal: controller.signal })[Symbol.asyncIterator]();
    await chunks.next();
    controller.abort("enough");
    expect(await failure(chunks.next())).toBe("enough");
  });

  test("a best effort that a signal has stopped still gives its whole timetable, and says what is proven", async () => {
    const controller = new AbortController();
    let solved;
    const options = {
      bestEffort: true,
      signal: controller.signal,
      onProgress: ({ stage }) => stage === "solving" && controller.abort(),
      onSolved: (solution) => (solved = solution),
    };
    const rows = (await collect(solver.csv("hosonagai", HARD_ROAD, options))).trimEnd().split("\n").slice(1);
    const lastArrival = Math.max(...rows.map((row) => Number(row.split(",")[3])));
    expect([rows.length, solved.optimal, solved.answer]).toEqual([5000, false, lastArrival]);
  });

  test("its options are checked, and no other call takes them", async () => {
    for (const options of [{ form: 1 }, { from: -1 }, { from: 2, to: 1 }, { to: "9" }, { batch: 1 }, null])
      expect((await failure(collect(solver.csv("hosonagai", HOSONAGAI, options)))).code).toBe("USAGE");
    expect((await failure(solver.solve("hosonagai", HOSONAGAI, { from: 1 }))).code).toBe("USAGE");
  });
});
