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
  "full width": (text) => text.replaceAll(" ", "\u3000").replace(/\d/g, (digit) => "０１２３４５６７８９"[digit]),
  "leading zeros": (text) => text.replace(/\d+/g, (digits) => digits.padStart(20, "0")),
  "plus signs": (text) => text.replace(/\d+/g, "+$&"),
  titles: (text) => `Problem G\n\nInput example 1\n${text}`,
  "a Shift JIS title": (text) => Buffer.concat([shiftJisTitle, Buffer.from(text)]),
  "a title longer than the window": (text) => `${"x".repeat(200_000)}\n${text}`,
  "a margin wider than the window": (text) => " ".repeat(70_000) + text,
  comments: (text) => `# 1 2 3\n${text.replaceAll("\n", " # 4, five\n")}#`,
  commas: (text) => text.replaceAll(" ", ",").replaceAll("\n", ",,\r\n"),
  "commas and spaces": (text) => text.trim().replace(/\s/g, ", "),
  "quoted semicolons": (text) => `"N";"M"\n${text.replace(/\d+/g, '"$&"').replaceAll(" ", ';"";')}`,
};

const latin1 = (text) => Buffer.from(text, "latin1");
const shiftJis = (digit) => `\x82${String.fromCharCode(0x4f + Number(digit))}`;

const MUST_BE_CHANGED = {
  "UTF-16LE with no mark": [utf16, "save such text as UTF-8"],
  "UTF-16BE with no mark": [(text) => utf16(`入力例\n${text}`).swap16(), "save such text as UTF-8"],
  "a terminal's colours": [(text) => text.replace(/\d+/g, "\x1b[1;32m$&\x1b[0m"), "colours turned off"],
  "Latin-1 spaces": [(text) => latin1(text.replace(/\s/g, "\xa0")), "not UTF-8; save"],
  "Shift JIS digits": [(text) => latin1(text.replace(/\d/g, shiftJis).replaceAll(" ", "\x81@")), "not UTF-8; save"],
  "Shift JIS digits on the first line": [
    (text) => latin1(text.replace(/.*/, (line) => line.replace(/\d/g, shiftJis))),
    "not UTF-8; save",
  ],
  "a first comment in capitals": [(text) => `#TODO\n${text}`, "put a space after the #"],
  "a last comment in capitals": [(text) => `${text}#TODO`, "put a space after the #"],
  "zeros between gzip members": [
    (text) => Buffer.concat([gzipSync(text), Buffer.alloc(1), gzipSync("\n")]),
    "unpack each part",
  ],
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

  test.each(Object.entries(MUST_BE_CHANGED))("says how to change %s", async (_, [save, advice]) => {
    for (const [problem, text] of [
      ["shopping", SHOPPING],
      ["hosonagai", HOSONAGAI],
    ]) {
      await expect(solver.solve(problem, save(text))).rejects.toThrow(advice);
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
