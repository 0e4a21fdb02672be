import { describe, expect, test } from "vitest";
import { ENGINES, failure } from "../helpers.js";

// One register, busy from 1 to 6; she enters at 1 and browses for 2 before each of 2 payments.
const STORE = "1 3 2 2 1  1 1 1  2 2 1  3 2 1";
const plan = (...rows) => ({ checkouts: rows.map(([register, joins, pays]) => ({ register, joins, pays })) });

describe.each(ENGINES)("$engine", ({ solver }) => {
  test.each([
    ["PAYMENT_COUNT", plan([1, 3, 6]), "the plan has 1 payment, but she must make 2"],
    ["PAYMENT_COUNT", plan([1, 3, 6], [1, 8, 8], [1, 10, 10]), "the plan has 3 payments, but she must make 2"],
    ["NO_SUCH_REGISTER", plan([2, 3, 3], [1, 8, 8]), "payment 1 is at register 2, but they are numbered 1 to 1"],
    ["NO_SUCH_REGISTER", plan([1, 3, 6], [0, 8, 8]), "payment 2 is at register 0"],
    ["JOINS_TOO_SOON", plan([1, 2, 4], [1, 6, 6]), "for payment 1 she joins at 2, but she browses from 1 until 3"],
    ["JOINS_TOO_SOON", plan([1, 3, 6], [1, 0, 0]), "for payment 2 she joins at 0, but she browses from 6 until 8"],
    [
      "PAYS_TOO_SOON",
      plan([1, 3, 4], [1, 6, 6]),
      "payment 1 is made at 4, but joining register 1 at 3, her turn comes at 6",
    ],
    [
      "PAYS_TOO_LATE",
      plan([1, 3, 6], [1, 8, 9]),
      "payment 2 is made at 9, but joining register 1 at 8, her turn comes at 8",
    ],
    ["WRONG_ANSWER", { ...plan([1, 3, 6], [1, 8, 8]), answer: 6 }, 'takes 7, but its "answer" says 6'],
  ])("names the broken rule %s", async (rule, given, words) => {
    expect(await solver.check("shopping", STORE, given)).toEqual({
      legal: false,
      rule,
      message: expect.stringContaining(words),
    });
  });

  test.each([
    ["1 1 1 1 1  2 5 1", [1, 2, 2], true],
    ["1 3 1 1 1  1 3 1  2 1 1  2 1 1", [1, 2, 4], true],
    ["1 2 1 1 1  1 3 1  2 1 1", [1, 2, 3], false],
    ["1 1 1 1 1  1 5 1", [1, 2, 2], false],
    ["2 2 1 1 1  1 5 1  2 5 2", [1, 2, 2], false],
  ])("in %j, blames the tie rule for %j: %s", async (store, payment, isTie) => {
    const { rule, message } = await solver.check("shopping", store, plan(payment));
    expect(rule).toBe("PAYS_TOO_SOON");
    expect(message.endsWith(": a customer joins it at the same moment, and goes first")).toBe(isTie);
  });

  test.each([
    [STORE, "7\n", "7 is the right answer"],
    [STORE, "# mine\n6.0", "6 is not the answer, which is 7"],
    [`2 1 2 ${2 ** 52} 1  1 1 1`, "7", "whether 7 is the answer is unknown"],
  ])("says whether a lone number is the answer to %j", async (store, text, words) => {
    const { code, message } = await failure(solver.check("shopping", store, text, { planName: "mine" }));
    expect(code).toBe("BAD_PLAN");
    expect(message).toMatch(new RegExp(`^mine: this is the lone number \\d, but a plan has .*; ${words}$`));
  });

  test("says how far a slower plan is from the optimum", async () => {
    const verdict = await solver.check("shopping", STORE, JSON.stringify(plan([1, 7, 7], [1, 11, 11])));
    expect(verdict).toEqual({ legal: true, time: 10, optimum: 7, excess: 3 });
  });

  test.each([
    ["", "plan.json: the plan is empty"],
    ['{\n"checkouts" []}', "plan.json: the plan is not one JSON value"],
    ["[7]", "plan.json: payment 1 is 7, but must be an object"],
    ["1 3 6\n1 x 8", 'plan.json:2: "joins" of payment 2 is "x", but must be a whole number'],
    ["1 3\n1 8 8", "plan.json:1: payment 1 has 2 numbers, but each row has register, joins and pays"],
    ['{"answer": 7}', 'plan.json: "checkouts" of the plan is missing'],
    ['{"problem": "hosonagai"}', '"problem" of the plan is "hosonagai", but the input is shopping'],
    ['{"checkouts": [null]}', "payment 1 is null, but must be an object"],
    ['{"checkouts": [{"register": 1, "joins": "3"}]}', '"joins" of payment 1 is "3", but must be a whole number'],
  ])("refuses the plan %j", async (text, words) => {
    const error = await failure(solver.check("shopping", STORE, text, { planName: "plan.json" }));
    expect(error).toMatchObject({ code: "BAD_PLAN", message: expect.stringContaining(words) });
  });

  test.each([
    "1 3 6\n1 8 8\n",
    "register,joins,pays\r\n1.0,3.0,6.0\r\n1,8,8",
    "[[1, 3, 6], [1, 8, 8]]",
    "[[1 3 6]\n [1 8 8]]",
  ])("reads the plan %j", async (text) => {
    expect(await solver.check("shopping", STORE, text)).toEqual({ legal: true, time: 7, optimum: 7, excess: 0 });
  });

  test("reads a plan that PowerShell saved", async () => {
    const saved = Buffer.from(`\ufeff${JSON.stringify(plan([1, 3, 6], [1, 8, 8]))}\r\n`, "utf16le");
    expect((await solver.check("shopping", STORE, saved)).excess).toBe(0);
  });
});

test.each([
  ["a broken plan ends at the payment that breaks a rule", "1 2 2  1 2 2  1 3 3", 2],
  ["a plan with too few payments has them all", "1 2 2  1 3 3", 2],
  ["a slow plan goes on past where it falls behind", "1 5 5  1 6 6  1 7 7", 3],
])("the drawing of %s", async (_, plan, drawn) => {
  const { svg } = await ENGINES[0].solver.check("shopping", "1 0 3 1 1", plan, { svg: { from: 0, to: 9 } });
  const [given] = svg.split("The optimum");
  expect(new Set(given.match(/Payment \d:/g)).size).toBe(drawn);
});
