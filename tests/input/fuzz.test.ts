import fc from "fast-check";
import { expect, test } from "vitest";
import { inChunks, MAX, seeded } from "../helpers.js";
import { referenceRead } from "../oracles/reader.js";
import { expectSame, readAll, SCANNERS } from "./reading.js";

/** A line may have several faults, and either may be named. */
const upToFault = ({ numbers, fault }) => [numbers.filter(([, line]) => !(line >= fault?.line)), fault?.line];

async function expectAgreement(text, sizes) {
  const whole = await readAll(SCANNERS[0], text);
  expectSame(upToFault(whole), upToFault(referenceRead(text)));
  for (const scanner of SCANNERS) expectSame(await readAll(scanner, inChunks(text, sizes)), whole);
  expectSame(await readAll(SCANNERS[1], text), whole);
}

const number = fc.oneof(
  fc.nat(9),
  fc.nat(2000),
  fc.integer({ min: 1, max: 16 }).chain((digits) => fc.integer({ min: 0, max: Math.min(10 ** digits - 1, MAX) })),
);
const layout = fc.constantFrom([" "], [" ", " ", "\n"], ["\r\n"], ["\t", "\r"], [",", ",", "\n"], [";", "\r\n"]);
const junk = fc.constantFrom(
  ...[...' \t\n\r\v,;"#+-.ex/:0009\0\x1a\xa0\u3000７＋é\ufeff'],
  ...[
    "\r\n",
    "Title 1\n",
    ",000",
    '""',
    "0".repeat(17),
    "9007199254740992",
    "# note\n",
    ".0",
    ".000",
    "e+01",
    ",,",
    "#N/A",
    "\n```\n",
  ],
);
const mutations = fc.array(fc.record({ at: fc.nat(), cut: fc.nat(2), junk }), { maxLength: 3 });
const chunkSizes = fc.array(fc.oneof(fc.integer({ min: 1, max: 9 }), fc.integer({ min: 1, max: 300 })), {
  minLength: 1,
});

function mutate(text, edits) {
  for (const { at, cut, junk } of edits) {
    const place = at % (text.length + 1);
    text = text.slice(0, place) + junk + text.slice(place + cut);
  }
  return text;
}

test("mutated inputs in random chunks read alike on both engines and in the reference reader", async () => {
  const numbers = fc.array(number, { maxLength: 130, size: "max" });
  const property = fc.asyncProperty(numbers, layout, mutations, chunkSizes, async (values, gaps, edits, sizes) => {
    await expectAgreement(
      mutate(values.map((value, index) => value + gaps[index % gaps.length]).join(""), edits),
      sizes,
    );
  });
  await fc.assert(property, seeded(1200));
});

test("numbers of every length survive a split at every place", async () => {
  const lengths = Array.from({ length: 16 }, (_, index) => "8765432109876543".slice(0, index + 1));
  const text = `1 2\r\n${lengths.join(" ")}\r${lengths.reverse().join("\r\n")}\n${MAX} １２\u3000+007`;
  for (let split = 1; split < Buffer.byteLength(text); split++) await expectAgreement(text, [split, 1000]);
});

test("tokens lie at every offset across the edge of the scanner's window", async () => {
  for (const [first, filler] of [
    ["1 2", " "],
    ["1,2", "\t"],
  ]) {
    for (let offset = 0; offset < 24; offset++) {
      const text = `${first}\n${filler.repeat(65510 + offset)}1234567890123\r\n45${first[1]}6\r\n`;
      for (const scanner of SCANNERS) {
        expect((await readAll(scanner, text)).numbers.slice(2)).toEqual([
          [1234567890123, 2],
          [45, 3],
          [6, 3],
        ]);
      }
    }
  }
});

test("the kernels turn down every byte that is no digit or white space", () => {
  for (const scanner of SCANNERS) {
    const accepted = [];
    for (let byte = 0; byte < 256; byte++) {
      scanner.text().set([49, byte, 49, 32]);
      scanner.scanPlain(0, 4, false);
      if (scanner.scannedTo() === 4) accepted.push(String.fromCharCode(byte));
    }
    expect(accepted.join("")).toBe("\t\n\r 0123456789");
  }
});

const LAYOUTS = [
  "# # #\n",
  "#,#,#,,\r\n",
  '"#";"#";"#"\n',
  ",#, #,,#\r",
  "#.0,#.0,+#\n",
  '"#" "#"\r\n',
  "#,\n",
  "#.\t#.00\n",
];
const laidOut = (layout, values) => layout.repeat(values.length).replace(/#/g, (_, at) => values[at % values.length]);

test("rows in one layout, with a few faults, read alike on both engines and in the reference reader", async () => {
  const numbers = fc.array(number, { minLength: 1, maxLength: 150, size: "max" });
  const rows = fc.tuple(fc.constantFrom(...LAYOUTS), numbers).map(([layout, values]) => laidOut(layout, values));
  const property = fc.asyncProperty(rows, mutations, chunkSizes, async (clean, edits, sizes) => {
    await expectAgreement(mutate(clean, edits), sizes);
  });
  await fc.assert(property, seeded(1200));
});

test.each(LAYOUTS)(
  "the quickest kernels take nearly all of rows like %j, though comments come between",
  async (layout) => {
    const rows = laidOut(
      layout,
      Array.from({ length: 2000 }, (_, index) => (index % 9 ? index ** 4 : 0)),
    );
    for (const scanner of SCANNERS) {
      let taken = 0;
      const watched = Object.create(scanner);
      for (const kernel of ["scanPlain", "scanLaidOut"]) {
        watched[kernel] = (...range) => {
          const count = Object.getPrototypeOf(watched)[kernel].apply(scanner, range);
          taken += count;
          return count;
        };
      }
      for (const call of [
        "scanCells",
        "scannedTo",
        "lineBreaks",
        "columns",
        "breaksAfterNumbers",
        "scannedColumn",
        "passedWords",
      ])
        watched[call] = (...range) => scanner[call](...range);
      const { numbers, fault } = await readAll(watched, `${rows}# a note\n`.repeat(5));
      expect([fault, taken / numbers.length > 0.98]).toEqual([undefined, true]);
    }
  },
);
