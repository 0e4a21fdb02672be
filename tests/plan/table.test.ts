import { gzipSync } from "node:zlib";
import { describe, expect, test } from "vitest";
import { ENGINES, failure, generated, inChunks } from "../helpers.js";

const ROAD = "10 4 2 5 1 4 2 1 7";
const TIMETABLE = "carriage,pace,departs,arrives\n1,2,0,20\n2,5,3,53\n3,1,7,17\n4,4,13,53\n";
const STORE = "1 3 2 2 1  1 1 1  2 2 1  3 2 1";
const PAYMENTS = "payment,register,joins,waits,pays\n1,1,3,3,6\n2,1,8,0,8\n";
const CASES = { hosonagai: [ROAD, TIMETABLE], shopping: [STORE, PAYMENTS] };

const eachLine = (change) => (table) => `${table.trimEnd().split("\n").map(change).join("\n")}\n`;
const SAVED_FORMS = {
  "as it is printed": (table) => table,
  "by Excel": (table) => `\ufeff${table.replaceAll(",", ";").replaceAll("\n", "\r\n")}`,
  "as UTF-16 with tabs": (table) => Buffer.from(`\ufeff${table.replaceAll(",", "\t")}`, "utf16le"),
  "by pandas": eachLine((line, at) => `${at === 0 ? "" : at - 1},${line}`),
  "by R": eachLine((line, at) => (at === 0 ? `"",${line.replace(/\w+/g, '"$&"')}` : `"${at}",${line}`)),
  "from a batch": eachLine((line, at) => `${at === 0 ? "case" : 7},${line}`),
  "with its columns turned round": eachLine((line) => line.split(",").reverse().join()),
  "with no numbering": eachLine((line) => line.replace(/\w+,/, "")),
  "with a column of the user's": eachLine((line, at) => `${line},${at === 0 ? "my cost" : 99}`),
  "with columns of anything": eachLine((line, at) => {
    const cell = ["remark", "", '"a, ""b""\nc"', '5" -0.5 #', "NaN"][at];
    return `${cell},${line.replace(",", `,${cell},`)},${cell}`;
  }),
  "from one of several files": eachLine(
    (line, at) => `${at === 0 ? "file" : "2.in"},${line}${at === 1 ? "\n# 1,2" : ""}`,
  ),
  "with its names in a comment": (table) => `# ${table}`,
  "with # over its numbering": (table) => table.replace(/\w+/, "#"),
  "with an empty column": eachLine((line, at) => (at === 0 ? line : line.replace(/^(\d+,\d+,\d+,)\d+/, "$1"))),
  "with a line break in a name": eachLine((line, at) => `${at === 0 ? '"my\nnote"' : "x"},${line}`),
  "from the plan in words": (table) => table.replaceAll(",", "   "),
  "in a fence": (table) => `\`\`\`csv\n# best\n${table.toUpperCase()}\`\`\`\n`,
};

describe.each(ENGINES)("$engine", ({ solver }) => {
  const check = (problem, change, options) =>
    solver.check(problem, CASES[problem][0], change(CASES[problem][1]), options);

  test.each(Object.entries(SAVED_FORMS))("a table is read by its names, %s", async (_, change) => {
    const notes = [];
    for (const problem of Object.keys(CASES))
      expect(await check(problem, change, { onNote: (note) => notes.push(note) })).toMatchObject({ excess: 0 });
    expect(notes).toEqual([]);
  });

  test("one row is a table too", async () => {
    expect(await solver.check("hosonagai", "5 1 1 0", "id,departs\n1,0")).toMatchObject({ excess: 0 });
  });

  test.each([
    ["file,carriage,departs\n#a.in,1,0\nb.in,1,0", "line 3: row 2 is of carriage 1"],
    ['"my\nnote",departs\n"a\nb",0\nc,x', 'line 5: "departs" of carriage 2 is "x"'],
    ["arrives\n5", 'no column "departs"'],
    ["departs\n0\n1e+10", "options(scipen=99)"],
  ])("the table %j is refused", async (plan, words) => {
    expect((await failure(solver.check("hosonagai", "5 1 1 0", plan))).message).toMatch(words);
  });

  test("departures beside any other column are a table", async () => {
    expect(await check("hosonagai", () => "cost,departs\n9,0\n9,3\n9,7\n9,13\n")).toMatchObject({ excess: 0 });
  });

  test.each([
    ["shopping", { customers: 5000, payments: 9000 }],
    ["shopping", { payments: 0 }],
    ["hosonagai", { carriages: 9000, spots: 2 }],
  ])("what csv yields for %s %j is an optimal plan, also as gzip in small pieces", async (problem, recipe) => {
    const text = generated(problem, recipe);
    const chunks = [];
    for await (const chunk of solver.csv(problem, text)) chunks.push(chunk);
    for (const plan of [solver.csv(problem, text), inChunks(gzipSync(Buffer.concat(chunks)), [1, 777])])
      expect(await solver.check(problem, text, plan)).toMatchObject({ legal: true, excess: 0 });
  });

  test("a table is not held as text, so it may be longer than any other plan", async () => {
    const comments = Buffer.from(`# ${"-".repeat(1021)}\n`.repeat(1024));
    const verdict = await solver.check("hosonagai", ROAD, [TIMETABLE, ...Array(257).fill(comments)].values());
    expect(verdict).toMatchObject({ legal: true });
  });

  test.each([
    ["shopping", "payment register joins waits pays\n1 3 6\n1 8 8"],
    ["shopping", "register joins pays for each\n1 3 6 1 8 8"],
    ["shopping", "register,joins,paid at,,\n1,3,6,,\n1,8,8,,"],
    ["hosonagai", "carriage,departs\n0\n3\n7\n13"],
  ])("words above plain numbers for %s are still a title: %j", async (problem, plan) => {
    expect(await check(problem, () => plan)).toMatchObject({ excess: 0 });
  });

  test.each([
    ["shopping", "3,3,6", "3,3,5", "PAYS_TOO_SOON", "payment 1 is made at 5"],
    ["shopping", "3,3,6", "3,2,6", "WRONG_COLUMN", '"waits" of payment 1 is 2, and should be 3'],
    ["hosonagai", "7,17", "8,17", "NARROW_PASS", "carriage 3 would pass"],
    ["hosonagai", "13,53", "20,53", "WRONG_COLUMN", '"arrives" of carriage 4 is 53, and should be 60'],
    ["hosonagai", "2,5,", "2,6,", "WRONG_COLUMN", '"pace" of carriage 2 is 6, and should be 5'],
    ["hosonagai", /2,5[^]*/, "", "DEPARTURE_COUNT", "the plan has 1 departure"],
  ])("in %s, %s changed to %j breaks %s", async (problem, before, after, rule, message) => {
    const verdict = await check(problem, (table) => table.replace(before, after));
    expect(verdict).toEqual({ legal: false, rule, message: expect.stringContaining(message) });
  });

  test.each([
    ["1,2,0,20\n", "", "line 2: row 1 is of carriage 2, but a table must be the whole plan of one case"],
    [/$/, "1,2,0,20\n", "line 6: row 5 is of carriage 1"],
    ["5,3,53", "5,3", "line 3: this row has 3 cells, but the names are for 4"],
    ["5,3,53", "5,3,53,3", "line 3: this row has 5 cells"],
    ["13,53", "13", "line 5: this row has 3 cells"],
    ["5,3,53", "5,x,53", 'line 3: "departs" of carriage 2 is "x"'],
    ["5,3,53", "5,,53", "line 3: "],
    ["pace", "departs", 'two columns for "departs"'],
    ["departs", "leaves", 'have no column "departs"'],
    [",0,20", ",0", "line 2: this row has 3 cells"],
  ])("%s changed to %j is refused", async (before, after, message) => {
    const error = await failure(check("hosonagai", (table) => table.replace(before, after)));
    expect([error.code, error.message]).toEqual(["BAD_PLAN", expect.stringContaining(message)]);
  });
});
