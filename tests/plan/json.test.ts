import { describe, expect, test } from "vitest";
import { forEachItem } from "../../src/plan/fields.js";
import { ENGINES, failure, generated, HOSONAGAI, SHOPPING } from "../helpers.js";

describe.each(ENGINES)("$engine", ({ solver }) => {
  test("reads a long plan in any layout, beside long fields that it does not use", async () => {
    const store = generated("shopping", { customers: 50, payments: 9000 });
    const { checkouts, answer } = await solver.solve("shopping", store, { explain: true });
    const unused = { list: Array(40_000).fill({}), text: '"],'.repeat(30_000), checkouts: [] };
    for (const text of [
      JSON.stringify(checkouts),
      `\`${JSON.stringify(checkouts.map(Object.values), null, 1)}\``,
      `\`\`\`json\n${JSON.stringify({ unused, ...unused, checkouts, answer, last: unused }, null, 1)}\n\`\`\`\n`,
      JSON.stringify({
        checkouts: checkouts.map((checkout, index) => (index % 4000 ? checkout : { unused, ...checkout })),
      }),
    ]) {
      expect(await solver.check("shopping", store, text)).toEqual({
        legal: true,
        time: answer,
        optimum: answer,
        excess: 0,
      });
    }
    expect(await solver.check("shopping", store, JSON.stringify({ checkouts, answer: 1 }))).toMatchObject({
      rule: "WRONG_ANSWER",
    });
  });

  test("a fraction is never rounded to a whole number", async () => {
    for (const number of ["200.00000000000000001", "199.99999999999999999", "1e-400", "9007199254740990.5"]) {
      const error = await failure(solver.check("hosonagai", HOSONAGAI, `[0,\n${number},201,202]`));
      expect([error.code, error.line, error.message]).toEqual(["BAD_PLAN", 2, expect.stringContaining(number)]);
    }
    expect((await solver.check("hosonagai", HOSONAGAI, "[0.0, 2e2, 2.01e2, 2020e-1]")).time).toBe(502);
  });

  test("allows a nesting of 512, and refuses what is no JSON", async () => {
    const nested = (depth) =>
      `{"departures": [0, 200, 201, 202],\n"x": ${"[".repeat(depth - 1)}${"]".repeat(depth - 1)}}`;
    expect((await solver.check("hosonagai", HOSONAGAI, nested(512))).time).toBe(502);
    expect(await failure(solver.check("hosonagai", HOSONAGAI, nested(513)))).toMatchObject({
      code: "BAD_PLAN",
      line: 2,
      message: expect.stringContaining("limit of 512"),
    });
    expect(await failure(solver.check("shopping", SHOPPING, '{\r\n"checkouts":\r\n[1,]}'))).toMatchObject({
      code: "BAD_PLAN",
      message: expect.stringContaining("not one JSON value"),
    });
  });
});

test("refuses one item past the limit", () => {
  const plan = { departures: new Uint8Array(16e6 + 1) };
  let read = 0;
  expect(() => forEachItem(plan, "departures", () => read++)).toThrow("more than the limit of 16,000,000");
  expect(read).toBe(16e6);
});
