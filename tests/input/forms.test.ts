// The host's reader alone decides what is read and what is refused. The kernels may only be quicker.
import fc from "fast-check";
import { expect, test } from "vitest";
import { ROW_FORMS } from "../../benchmarks/peers/row-forms.js";
import { startEngine } from "../../src/engine/start.js";
import { Scanners } from "../../src/input/scan/scanners.js";
import { storeVocabulary } from "../../src/shopping/input/names.js";
import { inChunks, MAX, seeded } from "../helpers.js";
import { expectSame, readAll, SCANNERS } from "./reading.js";

const vocabulary = storeVocabulary();

// Its kernels take nothing.
const { scanner: hostAlone } = (await startEngine("ts")).borrow();
for (const kernel of ["scanPlain", "scanLaidOut", "scanCells"]) {
  hostAlone[kernel] = (from) => {
    hostAlone.scannedTo = () => from;
    return 0;
  };
}

async function expectAgreement(bytes, sizes = [1000], strict = false) {
  const options = { strict, vocabulary };
  const expected = await readAll(hostAlone, bytes, options);
  for (const scanner of SCANNERS) {
    expectSame(await readAll(scanner, bytes, options), expected);
    expectSame(await readAll(scanner, inChunks(bytes, sizes), options), expected);
  }
  return expected;
}

const written = ({ names, line, encoding }, rows) =>
  Buffer.from((names ? `${names}\n` : encoding ? "\ufeff" : "") + rows.map(line).join(""), encoding);
const utf8 = (text) => Buffer.from(text).toString("latin1");

const number = fc.oneof(fc.nat(12), fc.nat(1200), fc.nat(), fc.integer({ min: MAX - 5, max: MAX }));
const JUNK = [
  ...'0019 \t\n\r\v\f,,;""##+-.eEx!?/`\0\x1a\x1b\x7f\xa0\xc2\xff',
  ...[..."\xa0\u3000０７＋！é\u200b\ufeff\u2009\u2028\x85"].map(utf8),
  ...[
    ",000",
    ",012",
    ".0",
    ".000",
    ".5",
    "e+01",
    "e1",
    "e-1",
    "0e-1",
    "e-0",
    "0".repeat(17),
    "9007199254740992",
    '""',
    "\r\n",
  ],
  ...[
    "\x1b[0m",
    "\x1b[1;31m",
    "\x1b[2J",
    "\x1b(B",
    "\x81\x40",
    "\x82\x50",
    "```",
    "\n```c\n",
    utf8("\xa0012"),
    "\xa0500",
  ],
  ...["#N/A", "#NV", "#REF!", "#a/0!", "#TODO!", "###", "#\xc7\xcd\xc0\xd7!", "Err:502", "# a", "#1", utf8("#ЗНАЧ!")],
  ...["# arrival,register,service\n", "\n#a c b\n", "\n# 1,2,3,4,5\n", '"\n', "\n#x\n"],
  ...["0", " ", ",", "x"].map((one) => one.repeat(1001)),
];
const junk = fc.array(fc.constantFrom(...JUNK), { minLength: 1, maxLength: 3 }).map((parts) => parts.join(""));
const edits = fc.array(fc.record({ at: fc.nat(), cut: fc.nat(2), junk }), { maxLength: 2 });
const sizes = fc.array(fc.integer({ min: 1, max: 1500 }), { minLength: 1 });

function edited(bytes, changes) {
  let text = bytes.toString("latin1");
  for (const { at, cut, junk } of changes) {
    const place = at % text.length;
    text = text.slice(0, place) + junk + text.slice(place + cut);
  }
  return Buffer.from(text, "latin1");
}

test.each(Object.keys(ROW_FORMS))(
  "rows of the form %j, with a few faults, read as the host reads them",
  async (name) => {
    const rows = fc.array(fc.tuple(number, number, number), {
      minLength: 4,
      maxLength: name.startsWith("one line") ? 200 : 12,
      size: "max",
    });
    const strict = fc.constantFrom(false, false, false, true);
    const property = fc.asyncProperty(rows, edits, sizes, strict, async (numbers, changes, cuts, isStrict) => {
      const bytes = written(ROW_FORMS[name], [[1234, 5, 6], ...numbers]);
      await expectAgreement(edited(bytes, changes), cuts, isStrict);
    });
    await fc.assert(property, seeded(60));
  },
);

test.each([
  "1 2\n3 4\n",
  "1,2,3\n4,5,6\n",
  "1;;2\n3;;4\n",
  "1234\xa02\n3\xa04\n",
  "id a b c\n1 2 3 4\n",
  "a,b,c,x\n1,2,3,4\n",
])("any jumble after %j reads as the host reads it", async (start) => {
  const gap = /[ ,;\xa0]+/.exec(start)[0];
  const part = fc.oneof(fc.constantFrom(...JUNK), fc.constantFrom("7", "12", "345", "0", utf8(gap), utf8(gap)));
  const property = fc.asyncProperty(fc.array(part, { maxLength: 6 }), async (parts) => {
    await expectAgreement(Buffer.from(`${utf8(start)}${"\n".repeat(99)}${parts.join("")}\n8\n`, "latin1"));
  });
  await fc.assert(property, seeded(600));
});

test.each([
  ["a fence that hides a far number", `${"`".repeat(3)}${"\x7f".repeat(500)} ${"\x7f".repeat(505)}5`],
  ["a full-width digit in overlong UTF-8", "\xf0\x8f\xbc\x91 7"],
  ["a no-break space that may separate thousands", "1\xa0500 7"],
  ["a no-break space that shows later ones to be separators", "1\xa02\n1\xa0500"],
  ["an error cell that only the end of its line shows to be in a code page", "#\xd0\xb0!1 \xff"],
])("%s is left to the host", async (_, line) => {
  const { numbers } = await expectAgreement(Buffer.from(`1 2\n${line}\n8 9\n`, "latin1"));
  expect(numbers.length).toBeGreaterThan(1);
});

test("a line of thousands of cells keeps its empty columns", async () => {
  const line = "7,,12,".repeat(3000);
  for (const next of [line, line.replace(/^((7,,12,){1000})7,,/, "$17,7,"), line.replace(/^((7,,12,){1000})7/, "$1")]) {
    const { fault } = await expectAgreement(Buffer.from(`${line}\n${next}\n`));
    expect(fault === undefined).toBe(next === line);
  }
});

test.each(Object.keys(ROW_FORMS).filter((name) => !ROW_FORMS[name].isSlow))(
  "the kernels take nearly all of a long file of the form %j",
  async (name) => {
    const rows = Array.from({ length: 12_000 }, (_, row) => [1000 + 37 * row, row % 190, 1 + (row % 100)]);
    const bytes = written(ROW_FORMS[name], rows);
    for (const scanner of SCANNERS) {
      const { numbers, byHost } = await readAll(scanner, bytes, { vocabulary }, false);
      expectSame(
        numbers,
        rows.flatMap(([a, b, c]) => (name === "table with text" ? [a, c, b] : [a, b, c])),
      );
      // Each column is new to the host once, and one line has thousands of those.
      expect(byHost).toBeLessThan(name.startsWith("one line") ? 16_000 : 400);
    }
  },
);

test("a scan that begins at a comment of names counts no lines", () => {
  const dialect = { separator: " ", columns: "", leastCells: 0, strict: false, namesHint: vocabulary.hint.source };
  for (const scanner of SCANNERS) {
    const length = Buffer.from("# arrival service register\n1 1 1\n").copy(scanner.text());
    expect(new Scanners(scanner).scanCells(dialect, 0, length, 0)).toMatchObject({ length: 0, lineBreaks: 0 });
  }
});
