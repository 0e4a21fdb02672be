// The automaton passes over a comment only if the tokenizer would not take it for a spreadsheet's error.
import fc from "fast-check";
import { expect, test } from "vitest";
import { commentAfter, OPENED_COMMENT } from "../../src/input/scan/comment.js";
import { errorCellAt } from "../../src/input/text/lines.js";
import { seeded } from "../helpers.js";

const utf8 = (text) => Buffer.from(text).toString("latin1");

function isPassedOver(text, followsCell) {
  let comment = OPENED_COMMENT;
  for (const byte of Buffer.from(`${text}\n`, "latin1")) comment &&= commentAfter(comment, byte, followsCell);
  return comment !== undefined;
}

const isError = (text, followsCell) =>
  errorCellAt(Buffer.from(`#${text}`, "latin1"), 0, 1 + text.length, followsCell) !== undefined;

const WORDS = [
  ..."N A V X q / 0 .0 # NV REF N/A".split(" "),
  ..."Ｎ ／ ¡ É é 山 名 前 スピル ЗНАЧ Н/Д 𝐍 \u200b".split(" ").map(utf8),
  // In code pages, where a second byte of Shift JIS may be a small letter.
  ...["\xc7\xcd\xc0\xd7", "\xcd/\xc4", "\x83\x58\x83\x73\x83\x8b", "\x83\x61", "\xa1", "\xe2", "\xef", "\x1b[31m"],
];
const SPACES = ["", "", " ", "\xa0", "\x81\x40", utf8("\xa0"), utf8("\u3000")];
const MARKS = ["", "!", "?", utf8("！"), utf8("﹖")];
const ENDS = ["", ",", '"', ";x", "5", "-5", "#", "x", " \xff", ",\xff", utf8("５")];

test("no error cell is passed over", () => {
  const word = fc.array(fc.constantFrom(...WORDS), { minLength: 1, maxLength: 3 }).map((parts) => parts.join(""));
  const parts = fc.tuple(word, ...[SPACES, MARKS, SPACES, ENDS].map((choices) => fc.constantFrom(...choices)));
  const property = fc.property(parts, fc.boolean(), (pieces, followsCell) => {
    fc.pre(isError(pieces.join(""), followsCell));
    expect(isPassedOver(pieces.join(""), followsCell)).toBe(false);
  });
  fc.assert(property, seeded(6000));
});

test.each(["TODO!", "Mary!,,", "ALICE wow! 5 items", "a/b", "NVIDIA", utf8("名古屋！"), "\x1b[31mVIP\x1b[0m", "## 5"])(
  "#%s is passed over",
  (text) => expect(isPassedOver(text, false)).toBe(true),
);

test("every form of a mark or a slash is followed to its end", () => {
  const others = Array.from({ length: 0x20000 }, (_, code) => String.fromCodePoint(code)).filter((one) =>
    /^[!?/]$/.test(one.normalize("NFKC")),
  );
  expect(others).toContain("！");
  for (const other of others) {
    const text = utf8(other.normalize("NFKC") === "/" ? `XY${other}0!` : `XY${other},`);
    expect([isError(text, false), isPassedOver(text, false)]).toEqual([true, false]);
  }
});
