import { gzipSync } from "node:zlib";
import { describe, expect, test } from "vitest";
import { InputError, LimitError } from "../../src/index.js";
import { ENGINES, failure, generated, HOSONAGAI, SHOPPING } from "../helpers.js";

const LEFT_OVER =
  "is left over after the end of the case; use --batch for several cases, or remove the expected output";

// The problem, the input, the code and how the message begins after the file's name.
const BAD_INPUTS = [
  [
    "shopping",
    SHOPPING.replace("4 1 1", "4 1 12"),
    "OUT_OF_RANGE",
    "7: register of customer 6 is 12, but the store has 3 registers",
  ],
  ["shopping", "9 1 1 1 1\n1 1 10", "OUT_OF_RANGE", "2: register of customer 1 is 10, but the store has 9 registers"],
  [
    "shopping",
    "1 1 1 1 1\n1 1\n0",
    "OUT_OF_RANGE",
    "3: register of customer 1 is 0, but registers are numbered from 1",
  ],
  ["shopping", "0 0 1 1 1", "OUT_OF_RANGE", "1: number of registers is 0"],
  [
    "shopping",
    "1 2 1 1 1\r5 1 1\r4 1 1\r",
    "OUT_OF_ORDER",
    "3: arrival of customer 2 is 4, but customer 1 arrives at 5",
  ],
  [
    "shopping",
    "3 9 3",
    "TOO_FEW_NUMBERS",
    "1: the input ends before the browsing time: a header has 5 numbers, but this has 3",
  ],
  [
    "shopping",
    "1 1000000000000 1 1 1\n1 1 1\n2\n\n",
    "TOO_FEW_NUMBERS",
    "3: the input ends before the service time of customer 2: the header promises 1,000,000,000,000 customers, but the input has 1 whole row and 1 number",
  ],
  ["shopping", `${SHOPPING}6\n`, "TOO_MANY_NUMBERS", `11: 6 ${LEFT_OVER}`],
  ["shopping", `${SHOPPING}\nOutput 6`, "TOO_MANY_NUMBERS", `12: "Output" ${LEFT_OVER}`],
  ["shopping", "", "EMPTY_INPUT", "1: the input is empty"],
  ["hosonagai", "Just a title\n# and a comment\n", "EMPTY_INPUT", '1: found no numbers: "Just a title" was skipped'],
  ["hosonagai", "100 0 0", "OUT_OF_RANGE", "1: number of carriages is 0, but must be at least 1"],
  ["hosonagai", "0 1 1 0", "OUT_OF_RANGE", "1: length of the road is 0"],
  ["hosonagai", "100 2\n1\n0\n0", "OUT_OF_RANGE", "3: pace of carriage 2 is 0, but must be at least 1"],
  ["hosonagai", "100 1 1\n2 40\n40", "REPEATED", "3: position of wide spot 2 is 40, but wide spot 1 is already there"],
  ["hosonagai", "100 1 1 1 100", "OUT_OF_RANGE", "1: position of wide spot 1 is 100, but it must lie strictly between"],
  ["hosonagai", "100 1 1 1 0", "OUT_OF_RANGE", "1: position of wide spot 1 is 0"],
  [
    "hosonagai",
    "100 4\n1 2",
    "TOO_FEW_NUMBERS",
    "2: the input ends before the pace of carriage 3: it promises 4 paces, but has 2",
  ],
  ["hosonagai", "100,2\n1 2\n0", "MIXED_SEPARATORS", '2: pace of carriage 2 is "2" after a space'],
  [
    "hosonagai",
    "100\n2\n1,000\n0\n",
    "NOT_A_WHOLE_NUMBER",
    '3: pace of carriage 1 is "1,000", but must be a whole number with no separator',
  ],
  ["hosonagai", "100\n2\n1,500\n0\n", "NOT_A_WHOLE_NUMBER", '3: pace of carriage 1 is "1,500"'],
  ["hosonagai", '"1,000",1,1,0', "NOT_A_WHOLE_NUMBER", '1: length of the road is "1,000"'],
  ["hosonagai", "100;1;1,5;0", "NOT_A_WHOLE_NUMBER", '1: pace of carriage 1 is "1,5"'],
  ["hosonagai", "dist 1 1 0", "NOT_A_WHOLE_NUMBER", '1: length of the road is "dist"'],
  ["hosonagai", "100 1 \x1b[2J\u202e 0", "NOT_A_WHOLE_NUMBER", '1: pace of carriage 1 is "\\u001b[2J"'],
  [
    "hosonagai",
    "5.000 1 1 0",
    "NOT_A_WHOLE_NUMBER",
    '1: length of the road is "5.000", but must be a whole number with no separator',
  ],
  [
    "hosonagai",
    "1.23457E+14 1 1 0",
    "NOT_A_WHOLE_NUMBER",
    '1: length of the road is "1.23457E+14", but must be a whole number written out in full',
  ],
  [
    "hosonagai",
    "9 1 1.00000000000000000001 0",
    "NOT_A_WHOLE_NUMBER",
    '1: pace of carriage 1 is "1.00000000000000000001", but must be a whole number with no decimal',
  ],
  ["hosonagai", "100\n2\n1,500.0\n0\n", "NOT_A_WHOLE_NUMBER", '3: pace of carriage 1 is "1,500.0"'],
  [
    "hosonagai",
    "100 2\n#N/A\n2 2 1 50",
    "NOT_A_WHOLE_NUMBER",
    `2: pace of carriage 1 is "#N/A", but must be a whole number, not a spreadsheet's error`,
  ],
  ["shopping", "2,2,1,1,1\n1,#REF!,1\n2,1,1", "NOT_A_WHOLE_NUMBER", '2: service time of customer 1 is "#REF!"'],
  [
    "shopping",
    "2,2,1,1,1\n1,,2\n2,2,2,1",
    "NOT_A_WHOLE_NUMBER",
    "2: cell 2 is empty, but other lines fill that column",
  ],
  ["hosonagai", "100\n3\n3,,1,1\n2\n40,60", "NOT_A_WHOLE_NUMBER", "3: cell 2 is empty"],
  ["shopping", "1 2 1 1 1\nl 2 1\n3 1 1", "NOT_A_WHOLE_NUMBER", '2: arrival of customer 1 is "l"'],
  ["shopping", "1 2 1 1 1\nNaN NaN NaN\n3 1 1", "NOT_A_WHOLE_NUMBER", '2: the names "NaN NaN NaN" have no column'],
  ["shopping", "1 2 1 1 1\n1 1 1\na b c\n3 1 1", "NOT_A_WHOLE_NUMBER", '3: arrival of customer 2 is "a"'],
  ["hosonagai", "100 1 1\n\x1a0", "BINARY_INPUT", "2: found the control byte 0x1a"],
  [
    "hosonagai",
    Buffer.from("7f454c4602010100", "hex"),
    "BINARY_INPUT",
    "1: found the control byte 0x02: this is a binary file",
  ],
  ["hosonagai", gzipSync(HOSONAGAI).subarray(0, -3), "BAD_GZIP", " the gzip data is truncated or damaged"],
];

const PAST_LIMITS = [
  [
    "hosonagai",
    "9007199254740992 1 1 0",
    "NUMBER_TOO_LARGE",
    "1: length of the road is 9007199254740992, but the limit",
  ],
  [
    "hosonagai",
    "5 1000000000000 1",
    "TOO_MANY_CARRIAGES",
    "1: number of carriages is 1000000000000, but the limit is 10,000,000",
  ],
  ["hosonagai", "5000 1 1 1001", "TOO_MANY_SPOTS", "1: number of wide spots is 1001, but the limit is 1,000"],
  [
    "shopping",
    "20000001 20000001 1 1 1",
    "TOO_MANY_REGISTERS",
    "1: number of registers is 20000001, but the limit is 20,000,000",
  ],
  ["hosonagai", "9007199254740992.0 1 1 0", "NUMBER_TOO_LARGE", "1: length of the road is 9007199254740992.0"],
  ["shopping", "words\n".repeat(1001), "TITLE_TOO_LONG", "1001: no numbers yet"],
];

const OUTSIDE_JUDGE = [
  ["shopping", "1 1 10001 1 1 1 1 1", "number of payments is 10001, but the judge allows 1 to 10000"],
  ["shopping", "1 0 1 1 1", "number of customers is 0, but the judge allows 1 to 100000"],
  ["shopping", "1 1 1 1 1 10001 1 1", "arrival of customer 1 is 10001, but the judge allows 0 to 10000"],
  ["shopping", "1 1 1 1 1 1 0 1", "service time of customer 1 is 0"],
  ["shopping", "9 3 1 1 1 5 1 2 5 1 1 5 1 2", "register of customer 3 is 2, but customer 1 also joins it at 5"],
  ["hosonagai", "100000001 1 1 0", "length of the road is 100000001"],
  ["hosonagai", "9 6 1 1 1 1 1 1 0", "number of carriages is 6, but the judge allows 1 to 5"],
  ["hosonagai", "9 1 101 0", "pace of carriage 1 is 101"],
  ["hosonagai", "9 1 1 6 1 2 3 4 5 6", "number of wide spots is 6"],
];

function* endless(start, repeated) {
  yield start;
  for (const piece = Buffer.alloc(2 ** 20, repeated); ;) yield piece;
}

describe.each(ENGINES)("$engine", ({ solver }) => {
  for (const [kind, cases] of [
    [InputError, BAD_INPUTS],
    [LimitError, PAST_LIMITS],
  ]) {
    test.each(cases.map(([problem, input, code, words]) => [code, words, problem, input]))(
      "%s:%s",
      async (code, words, problem, input) => {
        const error = await failure(solver.solve(problem, input, { name: "in.txt" }));
        expect(error).toBeInstanceOf(kind);
        expect(error.message.slice(0, words.length + 7)).toBe(`in.txt:${words}`);
        expect([error.code, error.line]).toEqual([code, parseInt(words) || undefined]);
      },
    );
  }

  test.each([
    "1,000",
    "1.5",
    "5.000",
    "1.2e5",
    "-3",
    "1e9",
    "12x",
    "0x10",
    "1_000",
    "1'000",
    "+",
    "1+1",
    "−3",
    ".5",
    "1\u202f000",
  ])("never reads %s as another number", async (token) => {
    for (const text of [`${token} 1 1 0`, `${token}\n1\n1\n0`, `100 1 ${token} 0`, `100 2 1 ${token}`]) {
      const error = await failure(solver.solve("hosonagai", text));
      // A lone plus on the first line is a title, and then the numbers do not add up.
      if (text !== "+\n1\n1\n0") expect(error.message).toContain(`is "${token}", but must be a whole number`);
    }
  });

  test.each(OUTSIDE_JUDGE)("only strict %s refuses %s", async (problem, input, words) => {
    expect((await solver.solve(problem, input)).problem).toBe(problem);
    expect((await failure(solver.solve(problem, input, { strict: true }))).message).toContain(`line 1: ${words}`);
  });

  test("finds the line of a fault deep in a large input", async () => {
    const lines = generated("shopping", { customers: 30_000 }).split("\n");
    for (const [row, words] of [
      ["0 1 1", "arrival of customer 25000 is 0"],
      ["9999 x 1", 'service time of customer 25000 is "x"'],
    ]) {
      for (const lineBreak of ["\n", "\r\n", "\r"]) {
        const error = await failure(solver.solve("shopping", lines.with(25_000, row).join(lineBreak)));
        expect(error.message).toContain(`line 25001: ${words}`);
      }
    }
  });

  test("stops an endless token and an endless title", async () => {
    expect((await failure(solver.solve("shopping", endless("1 2 ", "7")))).code).toBe("TOKEN_TOO_LONG");
    expect((await failure(solver.solve("shopping", endless("", "x")))).code).toBe("TITLE_TOO_LONG");
  });

  test("recognises the other problem's input, and only that", async () => {
    const large = generated("shopping", { customers: 9000 });
    expect(await failure(solver.solve("shopping", HOSONAGAI))).toMatchObject({
      message: expect.stringMatching(/did you mean hosonagai\?$/),
      readsAs: "hosonagai",
    });
    expect((await failure(solver.solve("hosonagai", SHOPPING))).message).toMatch(/did you mean shopping\?$/);
    expect((await failure(solver.solve("hosonagai", large))).message).toMatch(/did you mean shopping\?$/);
    expect((await failure(solver.solve("shopping", large.slice(0, -99)))).message).not.toMatch(/did you mean/);
  });

  test("delivers a batch's answers up to a bad case, which it names", async () => {
    const answers = [];
    const error = await failure(async () => {
      for await (const { answer } of solver.solveBatch("hosonagai", "100 2 1 2 0\n100 2 2 1 0\n100 1 x 0\n"))
        answers.push(answer);
    });
    expect(answers).toEqual([201, 200]);
    expect(error).toMatchObject({
      line: 3,
      case: 3,
      message: expect.stringMatching(/^line 3: case 3: pace of carriage 1/),
    });
  });

  test("passes on a source's own failure, through gzip too", async () => {
    const broken = new Error("the disk fell over");
    for (const start of ["100 2 ", gzipSync(HOSONAGAI).subarray(0, 15)]) {
      async function* source() {
        yield start;
        throw broken;
      }
      expect(await failure(solver.solve("hosonagai", source()))).toBe(broken);
    }
  });
});
