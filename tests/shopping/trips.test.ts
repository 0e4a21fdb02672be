import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { ENGINES, failure, generated, inChunks, MAX, seeded } from "../helpers.js";
import { shoppingByRounds } from "../oracles/shopping.js";

// She pays twice, browses for 1, and enters at 0. The one register is busy from 1 to 6.
const STORE = "1 1 2 1 0\n1 5 1\n";
const TABLE = "arrival,service,register\n1,5,1\n";

async function rowsOf(solutions, rows = []) {
  for await (const { payments, browseTime, start, answer } of solutions)
    rows.push([payments, browseTime, start, answer]);
  return rows;
}

describe.each(ENGINES)("$engine", ({ engine, solver }) => {
  async function expectOracle(text, trips) {
    const store = await solver.read("shopping", text);
    const answers = trips.map((trip) => shoppingByRounds({ ...store, ...trip }));
    expect((await rowsOf(solver.trips(text, trips))).map((row) => row[3])).toEqual(answers);
    const indexed = solver.indexStore(store);
    for (const explain of [false, true])
      expect(trips.map((trip) => indexed.trip(trip, { explain }).answer)).toEqual(answers);
  }

  test("each trip through a small store takes what the oracle says", async () => {
    const rows = fc.array(fc.tuple(fc.nat(14), fc.nat(6), fc.nat()), { maxLength: 14, size: "max" });
    const trips = fc.array(fc.record({ payments: fc.nat(6), browseTime: fc.nat(4), start: fc.nat(25) }));
    const property = fc.asyncProperty(fc.integer({ min: 1, max: 4 }), rows, trips, (count, rows, trips) => {
      const lines = rows.sort(([a], [b]) => a - b).map(([a, b, c]) => `${a} ${b} ${1 + (c % count)}`);
      return expectOracle(`${count} ${rows.length} 1 1 1\n${lines.join("\n")}`, trips);
    });
    await fc.assert(property, seeded());
  });

  test.each([
    { registers: 2, customers: 60_000, maxService: 3 },
    { registers: 300, customers: 9000, horizon: 9000, maxService: 1500 },
  ])("and so through %j", async (recipe) => {
    const trips = [0.9, 0, 0.5, 2].map((share) => ({ payments: 20, browseTime: 2, start: share * recipe.customers }));
    await expectOracle(generated("shopping", recipe), trips);
  });

  test("a solution has the trip's numbers", async () => {
    const { value } = await solver.trips(STORE, [{ start: 2 }]).next();
    expect(value).toEqual({ problem: "shopping", payments: 2, browseTime: 1, start: 2, answer: 5, engine });
  });

  test.each([
    ["a list", STORE, [{ start: 2, payments: 1, id: 7, note: "x" }], {}],
    ["the options", STORE, "start\n2", { payments: 1, start: 9 }],
    ["a store that is a table", TABLE, "payments,start\n1,2", { registers: 1, browseTime: 1 }],
    ["pandas", STORE, ",start,payments\n0,2.0,1\n", {}],
    ["a spreadsheet", STORE, '\ufeffMy trips\r\nNote;Start time;K\r\n"a;b";2;1\r\n;;\r\n', {}],
    ["the output", STORE, "payments,browse-time,start,answer\n1,1,2,99\n", {}],
    ["other numbers, where none is left out", STORE, "day,start\n5,2", { payments: 1, browseTime: 1 }],
  ])("a trip's numbers may come from %s", async (_, store, trips, options) => {
    expect(await rowsOf(solver.trips(store, trips, options))).toEqual([[1, 1, 2, 4]]);
  });

  test("what one trip gives does not stay for the next", async () => {
    expect(await rowsOf(solver.trips(STORE, [{ payments: 1 }, {}]))).toEqual([
      [1, 1, 0, 6],
      [2, 1, 0, 7],
    ]);
  });

  test.each([[[]], ["start\n"]])("%j has no trips", async (trips) => {
    expect(await rowsOf(solver.trips(STORE, trips))).toEqual([]);
  });

  test.each([
    ["start\n1\n\nx\n", 1, /^mine:4: start time in trip 2 is "x"/],
    ["start,payments\n1,1\n2,\n", 1, /^mine:3: number of payments in trip 2 is empty/],
    ["start,payments\n1\n", 0, /^mine:2: this row has 1 cell/],
    ["start\n1,000\n", 0, /^mine:2: this row has 2 cells/],
    [`start\n1\n${MAX}\n3\n`, 1, /^mine:3: in trip 2, the last payment comes after the limit/],
    ["1,2,3\n", 0, /^mine:1: this is no table of trips/],
    ["start,paymnets\n1,2\n", 0, /^mine:1: the unknown name "paymnets" could be meant for payments or browse-time;/],
    ['[{"start":0,"payments":4},{"start":5,"payments":4}]', 0, /^mine:1: this is no table of trips/],
    ["start,payments,browse-time,registers\n0,4,3,9", 0, /^mine:1: a trip cannot have its own number of registers/],
    [[{}, { start: -1 }], 1, /^mine: start time in trip 2 is -1/],
    [[{ strat: 1 }], 0, /unknown name "strat"/],
    [[5], 0, /trip 1 is 5, but must be an object/],
  ])("%j is refused after %i answers", async (trips, answered, message) => {
    const rows = [];
    const error = await failure(() => rowsOf(solver.trips(STORE, trips, { name: "store", tripsName: "mine" }), rows));
    expect([rows.length, error.message]).toEqual([answered, expect.stringMatching(message)]);
  });

  test.each([
    ["1 1 1 1 1\n1 x 1", "start\n1", {}, /^store:2: service time/],
    [TABLE, "start\n1", {}, /^store:1: .*give --registers$/],
    [TABLE, "start\n1", { registers: 1, payments: 1 }, /^browse-time is missing/],
    [TABLE, [{ start: 1 }], { registers: 1, payments: 1 }, /^browseTime is missing/],
    [STORE, "start\n10001", { strict: true }, /^line 2: start time in trip 1 is 10001, but the judge/],
    [STORE, [], { explain: true }, /no option "explain"/],
  ])("%j with %j and %j is refused", async (store, trips, options, message) => {
    const error = await failure(() => rowsOf(solver.trips(store, trips, { name: "store", ...options })));
    expect(error.message).toMatch(message);
  });

  test("a row is answered before the next is read, and leaving the loop closes the source", async () => {
    const events = [];
    async function* endless() {
      try {
        yield "start\n";
        for (;;) yield `${events.push("read")}\n`;
      } finally {
        events.push("closed");
      }
    }
    for await (const { start } of solver.trips(inChunks(STORE, [3]), endless())) if (events.push(start) > 3) break;
    await expect.poll(() => events).toEqual(["read", 1, "read", 3, "closed"]);
  });

  test("a signal stops it between two trips", async () => {
    const [controller, rows] = [new AbortController(), []];
    const onProgress = () => rows.length === 2 && controller.abort("enough");
    const solutions = solver.trips(STORE, Array(9).fill({}), { signal: controller.signal, onProgress });
    expect([await failure(() => rowsOf(solutions, rows)), rows.length]).toEqual(["enough", 2]);
  });
});
