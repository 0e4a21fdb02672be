import { describe, expect, test } from "vitest";
import { ENGINES, failure, generated, HOSONAGAI, inChunks, SHOPPING } from "../helpers.js";

describe.each(ENGINES)("$engine", ({ solver }) => {
  test.each([
    ["1 1 1", "OUT_OF_ORDER"],
    ["5 1 0", "OUT_OF_RANGE"],
    ["5 1 4", "OUT_OF_RANGE"],
    ["5 9007199254740992 1", "NUMBER_TOO_LARGE"],
  ])("refuses the row %s wherever it falls in a batch of rows", async (row, code) => {
    for (let place = 1; place < 12; place++) {
      const lines = ["3 12 1 1 1", ...Array(12).fill("5 1 2").with(place, row)].map((line) => `${line}\n`);
      for (const size of [1, 2, 3, 4, 13]) {
        const pieces = lines.map((_, at) => (at % size ? "" : lines.slice(at, at + size).join("")));
        expect(await failure(solver.solve("shopping", pieces))).toMatchObject({ code, line: place + 2 });
      }
    }
  });

  test.each([" ", ","])("names a short or long row, wherever it is, with %j between numbers", async (separator) => {
    const lines = generated("shopping", { customers: 40 }).trimEnd().split("\n");
    for (let row = 1; row < 40; row++) {
      for (const [changed, code, count] of [
        [lines[row].replace(/ \d+$/, ""), "TOO_FEW_NUMBERS", 2],
        [`${lines[row]} 1`, "TOO_MANY_NUMBERS", 4],
      ]) {
        const text = lines.with(row, changed).join("\n").replaceAll(" ", separator);
        for (const source of [text, inChunks(text, [1]), inChunks(text, [37])]) {
          const error = await failure(solver.solve("shopping", source));
          expect([error.code, error.message.split(",")[0]]).toEqual([
            code,
            `line ${row + 1}: the row of customer ${row} has ${count} numbers`,
          ]);
        }
      }
    }
  });

  test("takes no more rows than were promised, though they come in several batches", async () => {
    const pieces = ["1 3 1 1 0\n1 1 1\n1 1 1\n", "1 1 1\n1 1 1\n1 1 1\n"];
    expect(await failure(solver.solve("shopping", pieces))).toMatchObject({ code: "TOO_MANY_NUMBERS", line: 5 });
  });

  test.each([
    ["12x", ""],
    ["2.5", " with no decimal part"],
    ["-2", " with no minus sign"],
  ])("gives %s its own cause", async (token, cause) => {
    const { message } = await failure(solver.solve("hosonagai", `9 1 ${token} 0`));
    expect(message).toBe(`line 1: pace of carriage 1 is "${token}", but must be a whole number${cause}`);
  });

  test("blames no row in a free layout", async () => {
    const numbers = "3 4 1 1 1 1 1 1 2 1 1 3 1 1 4 1 9".split(" ");
    for (const perLine of [1, 2, 4, 5]) {
      const text = numbers.map((number, index) => number + ((index - 4) % perLine ? " " : "\n")).join("");
      expect((await failure(solver.solve("shopping", text))).message).toMatch(/register of customer 4 is 9/);
    }
  });

  test.each([
    ["shopping", `2\n${SHOPPING}${SHOPPING}`, "line 1: case 1: 2 looks like a count of cases"],
    ["hosonagai", `2\n${HOSONAGAI}${HOSONAGAI}`, "line 1: case 1: 2 looks like a count of cases"],
    ["hosonagai", `9000\n${HOSONAGAI.repeat(9000)}`, "line 1: case 1: 9000 looks like a count of cases"],
    ["shopping", `${SHOPPING}0 0 0 0 0\n`, "line 11: case 2: a row of zeros looks like an end mark"],
    ["hosonagai", `${HOSONAGAI}0\n`, "line 10: case 2: a row of zeros looks like an end mark"],
    ["hosonagai", `${HOSONAGAI}0 1 1 0\n`, "line 10: case 2: length of the road is 0"],
    ["hosonagai", `${HOSONAGAI.repeat(9000)}5 0\n`, "line 81001: case 9001: number of carriages is 0"],
  ])("says what is wrong with a batch of %s (%#)", async (problem, text, words) => {
    const { message } = await failure(async () => {
      for await (const { answer } of solver.solveBatch(problem, text)) expect(answer).toBeGreaterThan(0);
    });
    expect(message.slice(0, words.length)).toBe(words);
  });
});
