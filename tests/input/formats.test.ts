import { Readable } from "node:stream";
import { gzipSync } from "node:zlib";
import { describe, expect, test } from "vitest";
import { ENGINES, generated, HOSONAGAI, inChunks, SHOPPING } from "../helpers.js";

const utf16 = (text) => Buffer.from(text, "utf16le");
const shiftJisTitle = Buffer.from("93fc97cd97e1814082500d0a", "hex");

const SAVED_AS = {
  "UTF-8 with a mark": (text) => `\ufeff${text}`,
  "UTF-16LE": (text) => utf16(`\ufeff${text.replaceAll("\n", "\r\n")}`),
  "UTF-16BE": (text) => utf16(`\ufeff入力例\n${text}`).swap16(),
  "UTF-16LE with no mark": utf16,
  "UTF-16BE with no mark": (text) => utf16(text).swap16(),
  "UTF-16LE with no mark, after a title": (text) => utf16(`上の入力例 𠮷\n${text}`),
  "UTF-16BE with no mark, after a long title": (text) => utf16(`${"入力例".repeat(200)}\n${text}`).swap16(),
  "UTF-16LE with no mark, after full-width spaces": (text) => utf16(`${"\u3000".repeat(6)}${text}`),
  "pandas' floats": (text) => text.replace(/\d+/g, "$&.0").replaceAll(" ", ","),
  "numpy's floats": (text) =>
    text.replace(/\d+/g, (digits) =>
      Number(digits)
        .toExponential(18)
        .replace(/e\+(\d)$/, "e+0$1"),
    ),
  "a Markdown fence": (text) => `\`\`\`text\n${text}\`\`\`\n`,
  "a second fence with a spaced name": (text) => text.replace("\n", "\n```\n``` text\n"),
  "single backticks": (text) => `\`${text.trimEnd()}\``,
  "single backticks round one line": (text) => `\`${text.trimEnd().replaceAll("\n", " ")}\`\n`,
  "a terminal's colours": (text) => text.replace(/\d+/g, "\x1b[1;32m$&\x1b[0m"),
  "an empty first column": (text) => text.replace(/^(?=.)/gm, ",").replaceAll(" ", ",,"),
  "a comment that begins like a spreadsheet's error": (text) => `${text}#N/A is not in this file`,
  gzip: (text) => gzipSync(text),
  "gzip in two members": (text) => Buffer.concat([gzipSync(text.slice(0, 6)), gzipSync(text.slice(6))]),
  "gzip of UTF-16": (text) => gzipSync(utf16(`\ufeff${text}`)),
  CRLF: (text) => text.replaceAll("\n", "\r\n"),
  CR: (text) => text.replaceAll("\n", "\r"),
  "no final newline": (text) => text.trimEnd(),
  "a final Ctrl-Z": (text) => `${text.trimEnd()}\x1a\r\n`,
  "blank lines, tabs and trailing spaces": (text) => `\n\n${text.replaceAll(" ", "\t").replaceAll("\n", "  \n\n")}`,
  "one line": (text) => text.replaceAll("\n", " "),
  "no-break spaces": (text) => text.replace(/\s/g, "\xa0"),
  "Latin-1 no-break spaces": (text) => Buffer.from(text.replace(/\s/g, "\xa0"), "latin1"),
  "full width": (text) => text.replaceAll(" ", "\u3000").replace(/\d/g, (digit) => "０１２３４５６７８９"[digit]),
  "Shift JIS digits and spaces": (text) =>
    Buffer.from(
      text.replace(/\d/g, (digit) => `\x82${String.fromCharCode(0x4f + Number(digit))}`).replaceAll(" ", "\x81@"),
      "latin1",
    ),
  "leading zeros": (text) => text.replace(/\d+/g, (digits) => digits.padStart(20, "0")),
  "plus signs": (text) => text.replace(/\d+/g, "+$&"),
  titles: (text) => `Problem G\n\nInput example 1\n${text}`,
  "a Shift JIS title": (text) => Buffer.concat([shiftJisTitle, Buffer.from(text)]),
  "a title longer than the window": (text) => `${"x".repeat(200_000)}\n${text}`,
  comments: (text) => `# 1 2 3\n${text.replaceAll("\n", " # 4, five\n")}#`,
  commas: (text) => text.replaceAll(" ", ",").replaceAll("\n", ",,\r\n"),
  "commas and spaces": (text) => text.trim().replace(/\s/g, ", "),
  "quoted semicolons": (text) => `"N";"M"\n${text.replace(/\d+/g, '"$&"').replaceAll(" ", ';"";')}`,
};

describe.each(ENGINES)("$engine", ({ solver }) => {
  test.each(Object.entries(SAVED_AS))("reads %s", async (_, save) => {
    for (const [problem, text, answer] of [
      ["shopping", SHOPPING, 6],
      ["hosonagai", HOSONAGAI, 421],
    ]) {
      const saved = save(text);
      expect((await solver.solve(problem, saved)).answer).toBe(answer);
      expect((await solver.solve(problem, inChunks(saved, saved.length > 1000 ? [999] : [1]))).answer).toBe(answer);
    }
  });

  test.each(Object.entries(SAVED_AS))("reads %s across many windows", async (_, save) => {
    const text = generated("shopping", { customers: 12_000, shape: "busy" });
    const [clean, saved] = [await solver.read("shopping", text), await solver.read("shopping", save(text))];
    expect(JSON.stringify(saved) === JSON.stringify(clean)).toBe(true);
  });

  test("notes the titles that it skips, once", async () => {
    const notes = [];
    await solver.solve("shopping", `\nInput example 1\n入力\n${SHOPPING}`, {
      name: "a.txt",
      onNote: (note) => notes.push(note),
    });
    expect(notes).toEqual(['a.txt:2: skipped the title "Input example 1" and 1 more line']);
  });

  test.each([
    ["arrival,service,register", ","],
    ["arrival,service,register", " "],
    ['"arrival time";"service time";"register"', ";"],
    ["a_i b_i c_i", " "],
    ["到着 時間 レジ", "\t"],
  ])("skips the column names %s, with a note", async (names, separator) => {
    const text = SHOPPING.replaceAll(" ", separator).replace("\n", `\n\n${names}\n`);
    for (const source of [text, inChunks(text, [1])]) {
      const notes = [];
      expect((await solver.solve("shopping", source, { onNote: (note) => notes.push(note) })).answer).toBe(6);
      expect(notes).toEqual([expect.stringMatching(/^line 3: skipped the column names "/)]);
    }
  });

  test.each([
    ["9007199254740991.000", 9007199254740991],
    ["9.007199254740991000e+15", 9007199254740991],
    ["1.50e1", 15],
    ["120E-1", 12],
    ["7.", 7],
    ["1234.000", 1234],
  ])("reads %s by its digits, but not under strict rules", async (token, distance) => {
    expect((await solver.read("hosonagai", `${token} 1 1 0`)).distance).toBe(distance);
    await expect(solver.read("hosonagai", `${token} 1 1 0`, { strict: true })).rejects.toThrow(
      "in plain digits, under strict rules",
    );
  });

  test("takes every kind of source", async () => {
    const bytes = new TextEncoder().encode(HOSONAGAI);
    const sources = [
      bytes,
      bytes.buffer,
      new Blob([bytes]),
      new Blob([bytes]).stream(),
      Readable.from(["10", HOSONAGAI.slice(2)]),
      ["", bytes],
    ];
    for (const source of sources) expect((await solver.solve("hosonagai", source)).answer).toBe(421);
  });
});
