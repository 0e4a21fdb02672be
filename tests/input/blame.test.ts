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
        for (const method of ["search", "sweep"])
          expect(await failure(solver.solve("shopping", pieces, { method }))).toMatchObject({ code, line: place + 2 });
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

  test.each([
    [
      "shopping",
      "2 3 2 2\n1 5 1\n2 4 2\n6 3 2\n",
      "line 1: the header has 4 numbers, but must have 5, which are N M K D S",
    ],
    ["shopping", "Sample\n2,3,2,2,1,1\n1,5,1\n2,4,2\n6,3,2\n", "line 2: the header has 6 numbers"],
    ["shopping", `2 9000 2\n${"1 5 1\n".repeat(9000)}`, "line 1: the header has 3 numbers"],
    ["shopping", "2 3 2 2 1\n1 5\n2 4\n6 3\n", "line 2: the row of customer 1 has 2 numbers, but must have 3"],
    ["shopping", `2 9000 2 2 1\n${"1 5 1 7\n".repeat(9000)}`, "line 2: the row of customer 1 has 4 numbers"],
    ["hosonagai", "100\n3 2 1\n1 50\n", "line 2: the line promises 3 paces, but has 2"],
    ["hosonagai", "100\n3 2 1 1 1\n1 50\n", "line 2: the line promises 3 paces, but has 4"],
    [
      "shopping",
      "2,2,1,1,1\narrival,service,register\n1,1,2,1\n1,2,2,1\n",
      "line 3: this row has 4 cells, but the names are for 3; if the first is an index",
    ],
    ["shopping", "3 2 1 1\narrival service register\n1 5 2\n4 1 1\n", 'line 2: start time is "arrival"'],
    ["shopping", "3,2,1,1,1\nregister,arrival,service\n2,1,5\n1,4\n", "line 4: "],
    [
      "shopping",
      `3 3000 1 1 1\n${Array.from({ length: 3000 }, (_, row) => `${row} 2\n`).join("")}`,
      "line 2: the row of customer 1 has 2",
    ],
    ["shopping", "hello", 'line 1: found no numbers: "hello" was skipped as a title'],
    ["shopping", "2,2,2,2,1\n1,5,1,first\n2,4,2,late\n", 'line 2: the row of customer 1 ends in "first"; remove such'],
    ["shopping", "2 2 2 2 1\n1 5 1\n2 4 2 came back\n", 'line 3: the row of customer 2 ends in "came back"'],
    ["shopping", "3,2,1,1,1\n1,5,2,2nd visit\n4,1,1,\n", 'line 2: the row of customer 1 ends in "2nd visit"'],
    ["shopping", "3 2 1 1 1\n1 5 2 12:30\n4 1 1\n", 'line 2: the row of customer 1 ends in "12:30"'],
    [
      "shopping",
      `3 9000 1 1 1\n${"1 5 2\n".repeat(8000)}1 5 2 late\n`,
      'line 8002: the row of customer 8001 ends in "late"',
    ],
    ["hosonagai", "100\n3,2,1,1,paces\n1,50\n", 'line 2: the line of paces ends in "paces"'],
    ["hosonagai", "100\n3 2 1 1\n1 50 spots\n", 'line 3: the line of wide spots ends in "spots"'],
    ["shopping", "3 2 1 1\n1 5 2\n4 1 1\n2\n", "line 1: the header has 4 numbers"],
    ["shopping", "\ufeff\n{\\rtf1\\ansi\n1 0 1 1 1\n}", "line 1: this is an RTF document"],
    ["shopping", "2,1,2,2,1,store A\n1,5,1\n", 'line 1: the header ends in "store A"'],
    ["shopping", "2,2,2,2,1\n1,5,x\n2,4,2\n", 'line 2: register of customer 1 is "x"'],
    [
      "shopping",
      `2,9000,2,2,1\n,1,1\n${"1,1,1\n".repeat(8999)}`,
      "line 2: cell 1 is empty, but other lines fill that column",
    ],
    ["shopping", "{\\rtf1\\ansi\n1 0 1 1 1\n}", "line 1: this is an RTF document, not text; save it as plain text"],
    ["hosonagai", "%PDF-1.7\n1 0 obj\n", "line 1: this is a PDF document"],
  ])("blames the cause in an input of %s (%#)", async (problem, text, words) => {
    const { message } = await failure(solver.solve(problem, text));
    expect(message.slice(0, words.length)).toBe(words);
  });

  test.each([
    ["shopping", "1 2\n3 4\n5 6\n7 8\n", "line 1: payment 1 has 2 numbers, but each row has register, joins and pays"],
    ["shopping", "1 2 2 0\n1 3 3 0\n", "line 1: payment 1 has 4 numbers"],
    ["shopping", "register 1, joins 3, pays 6", 'line 1: found no numbers: "register 1, joins 3, pays 6" was skipped'],
    ["hosonagai", "(0,3,7,13)", 'line 1: found no numbers: "(0,3,7,13)" was skipped as a title'],
    ["hosonagai", "departures\nNaN\n3\n", 'line 2: departure of carriage 1 is "NaN", but must be a whole number'],
    ["shopping", "register,joins,pays\nn/a,,\n2,3,3\n", 'line 2: "register" of payment 1 is "n/a"'],
    ["shopping", "2,2,2,ok\n2,3,3,ok\n", 'line 1: the row of payment 1 ends in "ok"'],
    ["hosonagai", "0,first\n3,second\n", 'line 1: the row of carriage 1 ends in "first"'],
    ["hosonagai", "0 1.5", 'line 1: departure of carriage 2 is "1.5"'],
    ["hosonagai", "0 -1 5 7", 'line 1: departure of carriage 2 is "-1"'],
    ["hosonagai", "{\\rtf1\\ansi 0 3}", "line 1: this is an RTF document"],
  ])("blames the cause in a plan for %s (%#)", async (problem, plan, words) => {
    const { message } = await failure(solver.check(problem, problem === "shopping" ? SHOPPING : HOSONAGAI, plan));
    expect(message.slice(0, words.length)).toBe(words);
  });

  test("says why short rows make too few payments, or wrong ones", async () => {
    const { message } = await solver.check("shopping", "1 0 3 1 0", "1 1\n1 2\n1 3\n");
    expect(message).toMatch(/2 payments, but she must make 3; payment 1 has 2 numbers/);
    const asMany = await solver.check("shopping", "1 0 2 1 0", "1 3\n1 8\n1 9\n");
    expect(asMany.message).toMatch(/^payment 1 is made at 1, .*; payment 1 has 2 numbers/);
  });

  test("takes a long input for the other problem only if its first line is that problem's", async () => {
    const readsAs = async (problem, text) => (await failure(solver.solve(problem, text))).readsAs;
    expect(await readsAs("hosonagai", `100\n10000001\n${"1\n".repeat(20_000)}`)).toBeUndefined();
    expect(await readsAs("shopping", `2 90000 1 1 1\n1 1 7\n${"1 1 1\n".repeat(9000)}`)).toBeUndefined();
    expect(await readsAs("hosonagai", `100 10000001 1 1 1\n${"1 1 1\n".repeat(9000)}`)).toBe("shopping");
  });

  test.each([1, 3, 2100])(
    "under strict rules, finds who shares a register among %i customers a minute",
    async (crowd) => {
      const rows = Array.from({ length: 2100 }, (_, row) => [Math.floor(row / crowd), 1, 1 + (row % crowd) * 2 ** 32]);
      const solve = (list) =>
        solver.solve("shopping", `${10 ** 15} ${list.length} 1 1 1\n${list.join("\n").replaceAll(",", " ")}`, {
          strict: true,
        });
      expect((await solve(rows)).answer).toBe(1);
      for (const other of rows.slice(-crowd).slice(0, 20)) {
        const clash = `customer 2101 is ${other[2]}, but customer ${rows.indexOf(other) + 1} also joins it`;
        expect((await failure(solve([...rows, other]))).message).toMatch(clash);
      }
    },
  );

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
    ["shopping", `${SHOPPING}2 2 2 2\n1 5 1\n2 4 2\n`, "line 11: case 2: the header has 4 numbers"],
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
