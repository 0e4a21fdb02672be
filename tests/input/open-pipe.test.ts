import { PassThrough } from "node:stream";
import { describe, expect, test } from "vitest";
import { ENGINES, HOSONAGAI, SHOPPING } from "../helpers.js";

const SENT_AS = {
  "rows, and a space": (text) => `${text.trimEnd()} `,
  "rows with CRLF, and a tab": (text) => `${text.trimEnd().replaceAll("\n", "\r\n")}\t`,
  "one line that never ends": (text) => text.replaceAll("\n", " "),
  "a number to a line, and a space": (text) => `${text.trimEnd().replaceAll(" ", "\n")} `,
  "comments and plus signs, and a space": (text) =>
    `${text.trimEnd().replace(/\d+/g, "+$&").replaceAll("\n", " # a row\n")} `,
  "CSV, and a line break": (text) => text.replaceAll(" ", ","),
};

describe.each(ENGINES)("$engine", ({ solver }) => {
  test.each(["seed: 12", "Date: 2026", "v20"])("the title %j keeps no answer back", async (title) => {
    const stream = new PassThrough();
    stream.write(`${title}\n2 3 2 1 0\n1 5 1\n1 3 2\n4 2 2\n`);
    const solutions = solver.solveBatch("shopping", stream, { timeLimit: 5 })[Symbol.asyncIterator]();
    expect((await solutions.next()).value.answer).toBe(6);
    stream.end();
    expect((await solutions.next()).done).toBe(true);
  });

  test.each(Object.entries(SENT_AS))("a batch answers each case of an open stream, sent as %s", async (_, send) => {
    for (const [problem, text, answer] of [
      ["shopping", SHOPPING, 6],
      ["hosonagai", HOSONAGAI, 421],
    ]) {
      for (const size of [1, 5, 1000]) {
        const stream = new PassThrough({ objectMode: true });
        // The limit only turns a hang into a failure.
        const solutions = solver.solveBatch(problem, stream, { timeLimit: 20 })[Symbol.asyncIterator]();
        for (let round = 0; round < 3; round++) {
          for (const piece of send(text).match(new RegExp(`[^]{1,${size}}`, "g"))) stream.write(piece);
          expect((await solutions.next()).value.answer).toBe(answer);
        }
        stream.end();
        expect((await solutions.next()).done).toBe(true);
      }
    }
  });
});
