import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { ENGINES, failure, generated, HOSONAGAI, inChunks, seeded, SHOPPING } from "../helpers.js";
import { hosonagaiOracle } from "../oracles/hosonagai.js";

const latin1 = (text) => Buffer.from(text, "latin1");
const hex = (digits) => Buffer.from(digits, "hex").toString("latin1");

const ERROR_CELLS = [
  ...["#N/A", "#NV", "#WERT!", "#BEZUG!", "#ÜBERLAUF!", "#ЗНАЧ!", "#Н/Д", "#ДЕЛ/0!", "#¡VALOR!", "#¿NOMBRE?", "#N/D"],
  ...["#VALEUR !", "#NOM?", "#WAARDE!", "#N/B", "#ARG!", "#DEĞER!", "#YOK", "#HIÁNYZIK", "#ΔΙΑΙΡ./0!", "#ERROR!"],
];
const UNSEEN = [
  ..."\u200b\u200c\u200d\u200e\u200f\u202a\u202c\u2060\u2066\ufeff\xad\ufe0f\u3164\u{e0001}\x7f\u2009\u202f",
];
const WRAPPINGS = [
  ...["=_", "**_**", "*_*", "$_", "(_)", "[_]", "“_”", "> _", "- _", "| _ |", "<b>_</b>", "`_`", "```_", "```text_"],
  ...["L=_", "length: _", "L = _ km", "&nbsp;_", "\x1b[2J_", "\ufffd_", "'_", "_km", "_%", "Title\u2028_", "# note\f_"],
];
const grouped = (separator) => (digits) => digits.replace(/\B(?=(\d{3})+$)/g, separator);

const disguise = fc.oneof(
  fc.constantFrom(...ERROR_CELLS, "Err:502", "NaN", "NA", "=A1").map((cell) => () => cell),
  fc.tuple(fc.constantFrom(...UNSEEN, "\x1b[31m"), fc.nat(4)).map(
    ([mark, at]) =>
      (digits) =>
        digits.slice(0, at) + mark + digits.slice(at),
  ),
  fc.constantFrom(...WRAPPINGS).map((form) => (digits) => form.replace("_", digits)),
  fc.constantFrom("\xa0", "\u202f", ",", ".", "'", "`").map(grouped),
  fc.constant((digits) => digits.replace(/^1(?=\d\d)/, "l")),
  fc.constant((digits) => digits.replace(/\d/g, (digit) => "٠١٢٣٤٥٦٧٨٩"[digit])),
);

// Small numbers, so that a road is often still valid with one number fewer or more.
const value = fc.oneof(
  { weight: 6, arbitrary: fc.integer({ min: 1, max: 4 }) },
  fc.constantFrom(100, 1001, 1002, 10_002, 2500),
);
const fragileRoads = fc
  .record({
    distance: value,
    paces: fc.array(value, { minLength: 1, maxLength: 4 }),
    spots: fc.uniqueArray(value, { maxLength: 2 }),
  })
  .map(({ distance, paces, spots }) => ({ distance, paces, wideSpots: spots.filter((spot) => spot < distance) }));

describe.each(ENGINES)("$engine", ({ solver }) => {
  const outcome = (problem, source) =>
    solver.solve(problem, source).then(
      ({ answer }) => answer,
      (error) => error,
    );
  async function batch(text, answers = []) {
    try {
      for await (const { answer } of solver.solveBatch("hosonagai", text)) answers.push(answer);
      return answers;
    } catch (error) {
      return [...answers, error.message];
    }
  }

  test("a road with one number in disguise gets the clean answer or a refusal", async () => {
    const seen = new Set();
    const place = fc.oneof(fc.constant(0), fc.nat());
    const property = fc.asyncProperty(
      fragileRoads,
      disguise,
      place,
      fc.constantFrom("\n", "\n", " ", ";"),
      async (road, hide, place, gap) => {
        const numbers = [road.distance, road.paces.length, ...road.paces, road.wideSpots.length, ...road.wideSpots].map(
          String,
        );
        const at = place % numbers.length;
        const text = numbers.with(at, hide(numbers[at])).join(gap);
        const found = await outcome("hosonagai", text);
        expect(
          found.name === "InputError" || found.name === "LimitError" || found === hosonagaiOracle(road),
          text,
        ).toBe(true);
        seen.add(typeof found === "number" ? "read" : /ambiguous/.test(found.message) ? "ambiguous" : "refused");
      },
    );
    await fc.assert(property, seeded(6000));
    expect(seen.size).toBe(3);
  });

  test("so does a store", async () => {
    const clean = generated("shopping", { customers: 3, horizon: 5000, maxService: 3000, start: 1000 });
    const answer = await outcome("shopping", clean);
    const property = fc.asyncProperty(
      disguise,
      fc.nat(13),
      fc.constantFrom(" ", ";", "\n"),
      async (hide, place, gap) => {
        let index = 0;
        const found = await outcome(
          "shopping",
          clean.replaceAll(" ", gap).replace(/\d+/g, (digits) => (index++ === place ? hide(digits) : digits)),
        );
        expect(found.code !== undefined || found === answer).toBe(true);
      },
    );
    await fc.assert(property, seeded(1000));
  });

  test.each([
    ...ERROR_CELLS.map((cell) => [cell, Buffer.from(cell)]),
    ...["23c7cdc0d721", "2383588373838b21", "23a156414c4f5221"].map((digits) => [
      `${Buffer.from(digits, "hex")}`,
      Buffer.from(digits, "hex"),
    ]),
  ])("names the error cell %s wherever it stands", async (name, cell) => {
    for (const [problem, form, place] of [
      ["hosonagai", "10\n4\n2\n5\n_\n4\n2\n1\n7\n", "line 5: pace of carriage 3"],
      ["hosonagai", "_\n2\n1\n2\n0\n", "line 1: length of the road"],
      ["hosonagai", '"_"\n2\n1\n2\n0\n', "line 1: length of the road"],
      ["shopping", "2;2;1;1;0\n1;_;1\n2;5;2\n", "line 2: service time of customer 1"],
      ["shopping", "2,2,1,1,0\n1,5,1\n2,5,_\n", "line 3: register of customer 2"],
    ]) {
      const { message } = await outcome(problem, latin1(form.replace("_", cell.toString("latin1"))));
      expect(message).toMatch(`${place} is "${name}", but must be a whole number, not a spreadsheet's error`);
    }
  });

  test.each(["#todo!", "#Why?", "#a/b", "# note", "########", "#1", "#NV is German", "# #NV", `#${hex("928d88d3")}`])(
    "%s stays a comment",
    async (comment) => {
      expect(await outcome("hosonagai", latin1(`${comment}\n100\n2 ${comment}\n1\n2\n0\n`))).toBe(201);
    },
  );

  test("a run of # is a number too wide for its column, but only in a row of cells", async () => {
    for (const text of ["100,####,,\n3,1,1,3\n2\n40,60\n", "100;###\n3;1;1;3\n2\n40;60\n", "####,2,1,2,0\n"]) {
      expect(await outcome("hosonagai", text)).toMatchObject({ line: 1, message: expect.stringContaining('is "###') });
    }
    expect(await outcome("hosonagai", "####,,\n100,2 ####\n1,2,### paces\n0\n")).toBe(201);
  });

  test.each(UNSEEN)("ignores %j beside a number, and names it inside one", async (mark) => {
    for (const text of ["_100\n2\n1\n2\n0\n", "100_ _2_ _ 1 2 0_", '_"100",_2.0_,"_1_",2,0']) {
      expect(await outcome("hosonagai", inChunks(text.replaceAll("_", mark), [1]))).toBe(201);
    }
    const { message } = await outcome("hosonagai", `1${mark}00\n2\n1\n2\n0\n`);
    expect(message).toMatch(/^line 1: length of the road .* with no U\+\w+ inside it$/);
  });

  test.each([
    "=100",
    "**100**",
    "[100]",
    "`100`",
    "L = 100",
    "length: 100 km",
    "&nbsp;100",
    "l00",
    "length 100",
    "Sample Input 1",
    "Err:502",
    "NaN",
    "Sample\n$100",
  ])("%j is ambiguous just if the input reads both with it and without", async (title) => {
    const line = title.split("\n").length;
    for (const source of [`${title}\n2\n1\n2\n0\n`, inChunks(`${title}\n2\n1\n2\n0\n`, [1])]) {
      expect(await outcome("hosonagai", source)).toMatchObject({
        code: "NOT_A_WHOLE_NUMBER",
        line,
        message: expect.stringContaining("ambiguous"),
      });
    }
    expect([
      await outcome("hosonagai", `${title}\n${HOSONAGAI}`),
      await outcome("shopping", `${title}\n${SHOPPING}`),
    ]).toEqual([421, 6]);
  });

  test.each(["`2 cases`", "`1` is the first", "`a,b`"])(
    "%s is a title, and not data between backticks",
    async (title) => {
      expect(await outcome("hosonagai", `${title}\n${HOSONAGAI}`)).toBe(421);
    },
  );

  test("a currency's sign in a code page is no word", async () => {
    expect((await outcome("hosonagai", latin1("£9\n2\n1\n2\n0\n"))).message).toContain("ambiguous");
  });

  test("a number in Indian groups is ambiguous if the input reads both ways", async () => {
    const error = await outcome("hosonagai", "900\n3\n1,20,300\n3\n2\n1\n5\n");
    expect([error.line, error.message]).toEqual([3, expect.stringContaining('"1,20,300" is ambiguous')]);
  });

  test.each([["900\n3\n1,20,300\n3\n2\n1\n5\n"], ["1000\n3\n7\n8\n1\xa0500\n2\n1\n300\n"]])(
    "%j is ambiguous in chunks of any size",
    async (text) => {
      for (const size of [1, 2, 5, 100])
        expect((await outcome("hosonagai", inChunks(text, [size]))).message).toContain("is ambiguous");
    },
  );

  test("a long input is judged to its end", async () => {
    const paces = "1\n".repeat(49_999);
    expect((await outcome("hosonagai", `=7\n50000\n49999\n${paces}0\n`)).message).toContain("ambiguous");
    expect(await outcome("hosonagai", `=7\n60000\n49999\n${paces}0\n`)).toBe(109_998);
  });

  test("a batch is refused before any answer, unless its first case rules out the title's number", async () => {
    expect(await batch("length: 100\n2\n1\n2\n0\n")).toEqual([expect.stringMatching(/^line 1: .*ambiguous/)]);
    expect(await batch(`[1]\n${HOSONAGAI}`)).toEqual([expect.stringMatching(/^line 1: .*ambiguous/)]);
    expect(await batch("[1]\n100 1 1 0\n9 1 2 1 3")).toEqual([100, 18]);
    expect(await batch(`Sample Input 1\n${HOSONAGAI}${HOSONAGAI}`)).toEqual([421, 421]);
  });

  test("a title may hold the first numbers of a store whose header has no line of its own", async () => {
    expect((await outcome("shopping", "N=3 M=2 K=1\n3 1\n1 1 1\n1 1 1\n")).message).toMatch("ambiguous");
    expect(await outcome("shopping", "N=3 M=2 K=1\n3 1 1 1 1\n1 1 1\n")).toBe(1);
  });

  test.each([
    ["10_002\n1\n1\n0\n", 1],
    ["10_500\n1\n1\n0\n", 1],
    ["1_234_567\n1\n1\n0\n", 1],
    ["1000\n2\n1_500\n2\n1\n300\n", 3],
    ["9_500\n2\n1_500\n2\n1\n1_300\n", 1],
    ["1000 2\n1_500 2\n1 300\n", 2],
    ["1000;2\n1_500;2\n1;300\n", 2],
    ["9_1\n1_000\n0\n", 2],
  ])("refuses the thousands in %j, with a no-break space for _", async (form, line) => {
    const error = await failure(solver.solve("hosonagai", form.replaceAll("_", "\xa0")));
    expect([error.code, error.line, error.message]).toEqual([
      "NOT_A_WHOLE_NUMBER",
      line,
      expect.stringContaining("no-break space"),
    ]);
  });

  test.each([
    "500_2\n100_200\n1_250\n",
    "500\n3\n100_200_3\n0\n",
    "1000\n2\n3\n1\n2\n150_300\n",
    `100_100\n${"1_".repeat(99)}1\n0\n`,
    "100\n2\n4_250\n2\n1_3\n",
    "1000\n2\n100_200\n2\n300_600\n",
    "500 2 100_ 200 _1 250",
  ])("reads no-break spaces as separators in %j", async (form) => {
    const answer = await outcome("hosonagai", form.replaceAll("_", " "));
    expect([typeof answer, await outcome("hosonagai", form.replaceAll("_", "\xa0"))]).toEqual(["number", answer]);
  });

  test.each([
    '2 2 1 1 0\n"arrival" "service" "register"\n"1" 1 5 1\n"2" 2 5 2\n',
    `2,9000,1,1,0\n\n${Array.from({ length: 9000 }, (_, row) => `${row},${row},5,1\n`).join("")}`,
  ])("points to an index column that has no name (%#)", async (text) => {
    expect((await outcome("shopping", text)).message).toMatch(/^line 3: .*an index/);
  });
});
