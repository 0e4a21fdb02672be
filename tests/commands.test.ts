// A few runs of each command. The tests in cli/ take minutes, so `npm test` leaves them out.
import { expect, test } from "vitest";
import { CLI, HOSONAGAI, makespan, saved, scratchFolder, SHOPPING, startPlayground } from "./helpers.js";

const folder = scratchFolder();
saved(folder, "store", SHOPPING);
saved(folder, "road", HOSONAGAI);
saved(folder, "one", "5\n1\n2\n0\n");
saved(folder, "wrong.js", "console.log(0)");
const run = (line, input) => makespan(line.split(" "), input, { cwd: folder });

test.each([
  ["shopping store", "", 0, /^6\n$/],
  ["shopping --engine ts --explain", SHOPPING, 0, /^6\n.*register/s],
  ["shopping", "1 1 1 1 1  1 x 1", 1, /^<stdin>:1: .*"x"/],
  ["shopping store --trips -", "start\n3\n", 0, /^payments,browse-time,start,answer\n3,2,3,6\n$/],
  ["hosonagai road one", "", 0, /^421 {2}road\n10 {2}one\n$/],
  ["hosonagai one --csv", "", 0, /^carriage,pace,departs,arrives\n1,2,0,10\n$/],
  ["hosonagai road --fast", "", 2, /--fast/],
  ["check hosonagai road -", "0 200 201 202", 0, /^legal/],
  ["check hosonagai road -", "0 0 0 0", 1, /^<stdin>: carriage 2 leaves at 0, but/],
  ["generate hosonagai --carriages 2 --spots 0", "", 0, /^\d+\n2\n\d+\n\d+\n0\n$/],
  ["validate hosonagai one", "", 0, /valid/],
  ["validate hosonagai -", "5 1 2 0", 1, /^<stdin>:1/],
  ["stress hosonagai -- node wrong.js", "", 1, /^Wrong answer/],
  ["bench hosonagai road --warm-up 0 --json", "", 0, /"answer":"421"/],
])("makespan %s, given %j, exits with %i", (line, input, expected, words) => {
  const { status, stdout, stderr } = run(line, input);
  expect([status, stdout + stderr]).toEqual([expected, expect.stringMatching(words)]);
});

test("makespan playground serves the page", async () => {
  const { url, stop } = await startPlayground(CLI);
  const page = await fetch(url).then((response) => response.text());
  stop();
  expect(page).toContain("<title>");
});
