import { describe, expect, test } from "vitest";
import { ENGINES, failure, generated, inChunks } from "../helpers.js";

/** A store's text as a table, with the options that stand for its first line. */
function asTable(store, names = "id,arrival,service,register", row = (cells, index) => [index, ...cells].join()) {
  const [header, ...rows] = store
    .trimEnd()
    .split("\n")
    .map((line) => line.split(" ").map(Number));
  const [registers, , payments, browseTime, start] = header;
  return [[names, ...rows.map(row)].join("\n"), { registers, payments, browseTime, start }];
}

const TRIP = { registers: 1, payments: 1, browseTime: 1, start: 2 };
const SMALL = generated("shopping", { customers: 300, registers: 3, shape: "busy", payments: 9 });
const LARGE = generated("shopping", { customers: 130_000, registers: 3, shape: "busy", payments: 9 });
const TEXTS = ['"Smith, ""J"""', "", "#5", '5" tall', '"two\nlines"', "山田", "x".repeat(300)];

const EXPORTS = {
  "with ids": [],
  "with nothing else": ["arrival,service,register", String],
  "by numpy": ["# arrival service register", (cells) => cells.map((cell) => cell.toExponential(18)).join(" ")],
  "by R": ['"","register","arrival","service"', ([a, b, c], index) => `"${index + 1}",${c},${a},${b}`],
  "with tabs": ["name\tarrival\tservice\tregister\tnote", (cells) => `J Smith\t${cells.join("\t")}\t`],
  "with text": [
    "name;duration;note;till;arrival_time",
    ([a, b, c], at) => [TEXTS[at % 7], b, TEXTS[at % 5], c, a].join(";"),
  ],
  "with comments and empty rows": [undefined, (cells, index) => `${index},${cells} # ok\r\n,,,\r\n# next\r`],
};

describe.each(ENGINES)("$engine", ({ solver }) => {
  test.each(Object.entries(EXPORTS))("a table %s gives the store's own solution", async (_, form) => {
    const [table, trip] = asTable(SMALL, ...form);
    const options = { explain: true, svg: true };
    const expected = await solver.solve("shopping", SMALL, options);
    for (const source of [table, inChunks(table, [7])])
      expect(await solver.solve("shopping", source, { ...trip, ...options })).toEqual(expected);
  });

  test("a table that is too long to keep is solved, drawn, checked and read", async () => {
    const [table, trip] = asTable(LARGE);
    const expected = await solver.solve("shopping", LARGE, { explain: true, svg: true });
    expect(await solver.solve("shopping", table, { ...trip, explain: true, svg: true })).toEqual(expected);
    for (const method of ["sweep", "search"])
      expect((await solver.solve("shopping", table, { ...trip, method })).answer).toBe(expected.answer);
    expect(await solver.check("shopping", table, expected.checkouts, trip)).toMatchObject({ excess: 0 });
    expect((await solver.read("shopping", table, trip)).arrivals.length).toBe(130_000);
    expect((await failure(solver.solve("shopping", `${table}\n0,0,1,1`, trip))).message).toMatch(
      /^line 130002: arrival of customer 130001 is 0/,
    );
  });

  test("a table may be empty, have a very long cell, or have more registers than any store that is swept", async () => {
    const answer = async (rows, options) =>
      (await solver.solve("shopping", `id,arrival,service,register\n${rows}`, { ...TRIP, ...options })).answer;
    expect([
      await answer(""),
      await answer(`"${"x, ".repeat(50_000)}",1,5,1`),
      await answer("1,1,5,1", { registers: 1e15 }),
    ]).toEqual([1, 4, 1]);
  });

  test("a row out of order is blamed itself, and not a first line that the table lacks", async () => {
    const { message } = await failure(
      solver.solve("shopping", "arrival,service,register\n2,5,1\n3,5,1\n1,5,1\n", TRIP),
    );
    expect(message).toMatch(/^line 4: arrival of customer 3 is 1/);
  });

  test("strict rules count a table's rows", async () => {
    const table = (rows) =>
      `arrival,service,register\n${Array.from({ length: rows }, (_, row) => `1,1,${row + 1}\n`).join("")}`;
    const options = { ...TRIP, registers: 1e6, strict: true };
    expect((await solver.solve("shopping", table(100_000), options)).answer).toBe(1);
    for (const rows of [0, 100_001])
      expect((await failure(solver.solve("shopping", table(rows), options))).code).toBe("OUTSIDE_JUDGE_BOUNDS");
  });

  test.each([
    ['"big,2,5,1\nb,3,5,1', "never closed"],
    ['"big,2,5,1\n12",3,5,1', "closes only after another row"],
    ['"big,2,5,1\n"small,3,5,1', "closes only after another row"],
    ['"a"b,2,5,1', "follows a closing quote"],
    ["# 5 Main St,2,NULL,1", "could be a comment, or a row"],
    ["#note", "this row has 1 cell"],
    ["a,#N/A,5,1", 'arrival of customer 9001 is "#N/A"'],
    ["a,2,,1", "service time of customer 9001 is empty"],
    ["2,5,1", "this row has 3 cells"],
    ["a,2,5,1,9", "this row has 5 cells"],
    ["name,arrival,service,register", 'arrival of customer 9001 is "arrival"'],
    ["a,2026-01-01 10:00,5,1", "arrival of customer 9001 is"],
  ])("no row is lost to %j", async (row, words) => {
    const table = `name,arrival,service,register\n${"a,1,1,1\n".repeat(9000)}${row}\nc,4,5,1\n`;
    expect((await failure(solver.solve("shopping", table, TRIP))).message).toMatch(
      new RegExp(`^line 9002: .*${words}`),
    );
  });

  test.each(["#N/A,5,1", "#2,5,1", "NaN,NaN,NaN", "-,-,-", "2,5"])(
    "the row %j is refused, though it is the first",
    async (row) => {
      expect(await failure(solver.solve("shopping", `arrival,service,register\n${row}\n3,5,1\n`, TRIP))).toMatchObject({
        line: 2,
      });
    },
  );

  test("the options for a store are refused where they could not apply", async () => {
    for (const call of [
      () => solver.solve("hosonagai", "5 1 1 0", { start: 1 }),
      () =>
        solver.solveShopping(
          { ...TRIP, registerCount: 1, arrivals: [], serviceTimes: [], registers: [] },
          { registers: 1 },
        ),
      () => solver.solve("shopping", SMALL, { payments: 1.5 }),
      () => solver.solve("shopping", SMALL, { columns: ["a", "a", "b"] }),
    ])
      expect((await failure(call)).code).toBe("USAGE");
  });
});
