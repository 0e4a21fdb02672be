import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { ENGINES, failure, fixture, generated, MAX, seeded, SHOPPING } from "../helpers.js";
import { shoppingByRounds, shoppingOracle } from "../oracles/shopping.js";

// Few distinct times, so that customers often join together, and together with her.
const smallStores = fc
  .record({
    registerCount: fc.integer({ min: 1, max: 4 }),
    rows: fc.array(fc.tuple(fc.nat(14), fc.nat(6), fc.nat()), { maxLength: 14, size: "max" }),
    payments: fc.nat(6),
    browseTime: fc.nat(4),
    start: fc.nat(5),
  })
  .map(({ rows, ...rest }) => ({
    ...rest,
    arrivals: rows.map(([arrival]) => arrival).sort((a, b) => a - b),
    serviceTimes: rows.map(([, serviceTime]) => serviceTime),
    registers: rows.map(([, , register]) => 1 + (register % rest.registerCount)),
  }));

function asText({ registerCount, arrivals, serviceTimes, registers, payments, browseTime, start }) {
  const rows = arrivals.map((arrival, index) => `${arrival} ${serviceTimes[index]} ${registers[index]}\n`);
  return `${registerCount} ${arrivals.length} ${payments} ${browseTime} ${start}\n${rows.join("")}`;
}

describe.each(ENGINES)("$engine", ({ solver }) => {
  describe.each(["search", "sweep"])("%s", (method) => {
    const answer = async (text) => (await solver.solve("shopping", text, { method })).answer;

    async function expectOptimal(text, optimum) {
      const solution = await solver.solve("shopping", text, { method, explain: true });
      expect([solution.answer, await answer(text)]).toEqual([optimum, optimum]);
      expect(await solver.check("shopping", text, solution)).toEqual({
        legal: true,
        time: optimum,
        optimum,
        excess: 0,
      });
    }

    test("the judge's samples", async () => {
      await expectOptimal(SHOPPING, 6);
      await expectOptimal(SHOPPING.replace("3 9 3 2 3", "3 9 3 1 3"), 5);
      await expectOptimal("1 3 3 2 1  1 1 1  2 2 1  3 2 1", 9);
    });

    test.each([1, 31, 32, 33, 100, 256, 257])(
      "%i registers, as times grow past what can be packed",
      async (registers) => {
        for (const [maxService, browseTime] of [
          [1.8, 3],
          [2.4, 1],
          [1.8, 2 ** 31],
        ]) {
          const recipe = { registers, customers: 3000, horizon: 3000, maxService: Math.ceil(maxService * registers) };
          const store = await solver.read("shopping", generated("shopping", { ...recipe, payments: 700, browseTime }));
          const late = {
            ...store,
            start: 1e8 - 2000,
            arrivals: Array.from(store.arrivals, (time) => time + 1e8 - 2000),
          };
          expect(await answer(asText(late))).toBe(shoppingByRounds(late));
        }
      },
    );

    test("the stored cases", async () => {
      for (const { input, answer } of fixture("shopping-small")) await expectOptimal(input, answer);
    });

    test("agrees with trying every register and every delay", async () => {
      const property = fc.asyncProperty(smallStores, async (store) => {
        const optimum = shoppingOracle(store);
        await expectOptimal(asText(store), optimum);
        expect(solver.solveShopping(store, { method }).answer).toBe(optimum);
      });
      await fc.assert(property, seeded());
    });

    test.each(["random", "busy", "many-registers", "one-register", "unused-register"])(
      "agrees with playing every round on a large %s store",
      async (shape) => {
        const text = generated("shopping", { shape, customers: 20_000 });
        await expectOptimal(text, shoppingByRounds(await solver.read("shopping", text)));
      },
    );

    test("is right when every key of the heap goes stale at once", async () => {
      const recipe = { shape: "busy", registers: 700, customers: 20_000, horizon: 3000, maxService: 1000, payments: 9 };
      const text = generated("shopping", recipe);
      await expectOptimal(text, shoppingByRounds(await solver.read("shopping", text)));
    });

    test("is right when the whole heap is rebuilt", async () => {
      // The registers fall free in another order the second time, so a stale key would mislead.
      const registers = Array.from({ length: 200 }, (_, index) => index + 1);
      for (const [laterService, optimum] of [
        [() => 5, 11],
        [(register) => (register === 137 ? 3 : 9), 9],
        [(register) => 210 - register, 16],
      ]) {
        const rows = [
          ...registers.map((register) => `0 5 ${register}`),
          ...registers.map((register) => `6 ${laterService(register)} ${register}`),
        ];
        await expectOptimal(`200 400 2 1 0\n${rows.join("\n")}`, optimum);
      }
    });

    test("mentions the tie rule just where she would otherwise pay sooner", () => {
      let ties = 0;
      const property = fc.property(smallStores, (store) => {
        const { checkouts, text } = solver.solveShopping(store, { method, explain: true, text: true });
        const freeBefore = (register, time) =>
          store.arrivals.reduce(
            (free, arrival, row) =>
              store.registers[row] === register && arrival < time
                ? Math.max(free, arrival) + store.serviceTimes[row]
                : free,
            0,
          );
        const expected = checkouts.flatMap(({ joins, pays }, index) =>
          store.registers.some((register) => Math.max(joins, freeBefore(register, joins)) < pays) ? [index + 1] : [],
        );
        expect([...text].flatMap((line) => /^Payment (\d+) .* tie rule/.exec(line)?.[1] ?? []).map(Number)).toEqual(
          expected,
        );
        ties += expected.length;
      });
      fc.assert(property, seeded());
      expect(ties).toBeGreaterThan(seeded().numRuns / 20);
    });

    test("is exact with huge numbers", async () => {
      expect(await answer("1000000000000000 1 1000000000000 9000 0  1 1 999999999999999")).toBe(9e15);
      expect(await answer("1 2 1000000000000 3 0  2 5 1  5000000000 7000000001 1")).toBe(3007000000003);
      expect(await answer(`1 1 1 1 0  1 ${MAX - 1} 1`)).toBe(MAX);
      expect(await answer(`1 1 ${MAX} 1 0  ${MAX} 0 1`)).toBe(MAX);
      expect(await answer(`1 1 ${MAX} 0 0  0 5 1`)).toBe(5);
      // A queue that runs past the limit does no harm while she need not join it.
      expect(await answer(`2 3 2 1 0  0 ${MAX} 1  0 ${MAX} 1  0 5 2`)).toBe(6);
    });

    test.each([
      `1 1 1 1 0  1 ${MAX} 1`,
      `1 1 2 1 0  1 ${MAX - 1} 1`,
      `2 1 ${MAX} 2 0  1 1 1`,
      `1 1 ${MAX} ${MAX} 0  1 1 1`,
      `2 0 1 1 ${MAX}`,
    ])("refuses a time past 2^53 − 1: %s", async (text) =>
      expect((await failure(answer(text))).code).toBe("RESULT_TOO_LARGE"),
    );
  });

  test("an indexed store answers many trips, whatever else its solver does", () => {
    const trips = fc.array(fc.record({ payments: fc.nat(6), browseTime: fc.nat(4), start: fc.nat(20) }), {
      maxLength: 5,
    });
    const property = fc.property(smallStores, trips, (store, trips) => {
      const indexed = solver.indexStore(store);
      for (const trip of trips) {
        const direct = solver.solveShopping({ ...store, ...trip }, { explain: true, svg: true });
        expect(direct.answer).toBe(shoppingOracle({ ...store, ...trip }));
        expect(indexed.trip(trip, { explain: true, svg: true })).toEqual(direct);
      }
    });
    fc.assert(property, seeded(100));
  });

  test("plans with a register that nobody uses when there are more registers than customers", async () => {
    const { checkouts } = await solver.solve("shopping", "99999999999 3 1 2 0  1 9 1  1 9 88888888888  1 9 2", {
      explain: true,
    });
    expect(checkouts).toEqual([{ register: 3, joins: 2, pays: 2 }]);
  });

  test("refuses to hold too long an itinerary or too many customers, but still draws", async () => {
    const text = "1 1 1000001 1 0  1 1 1";
    expect((await failure(solver.solve("shopping", text, { explain: true }))).code).toBe("PLAN_TOO_LONG");
    expect((await solver.solve("shopping", text, { svg: true })).svg).toContain("Left out: 999,977 later payments.");
    expect((await failure(solver.solve("shopping", "1 20000001 1 1 1", { method: "search" }))).code).toBe(
      "TOO_MANY_CUSTOMERS",
    );
  });

  test("explains the trip in words", async () => {
    const { text } = await solver.solve("shopping", "1 3 3 2 1  1 1 1  2 2 1  3 2 1", { text: true });
    expect([...text]).toEqual([
      "She enters at 1 and makes 3 payments, browsing for 2 before each.",
      "She waits for 3 in all, and is done at 10.",
      "",
      "payment  register  joins  waits  pays",
      "      1         1      3      3     6",
      "      2         1      8      0     8",
      "      3         1     10      0    10",
      "",
      "Payment 1 would be sooner but for the tie rule: a customer joins register 1 at 3 too, and goes first.",
    ]);
  });
});
