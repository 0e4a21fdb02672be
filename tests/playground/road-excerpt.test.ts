import { expect, test } from "vitest";
import { wordsFor } from "../../src/playground/excerpts/road.js";
import { ENGINES, generated } from "../helpers.js";

const [{ solver }] = ENGINES;

async function solved(carriages) {
  const road = await solver.read("hosonagai", generated("hosonagai", { shape: "dense", carriages }));
  const { answer, departures, text } = solver.solveHosonagai(road, { explain: true, text: true });
  return { timetable: { road, departures, answer, lowerBound: answer }, whole: [...text] };
}

test("a timetable that is all in view has just its own words", async () => {
  const { timetable, whole } = await solved(9);
  expect(wordsFor(timetable, {})).toBe(whole.join("\n"));
});

test("the words of a stretch are the whole plan's lines about the carriages on the road then", async () => {
  const { timetable, whole } = await solved(300);
  const rows = whole.filter((line) => /^[ \d]+$/.test(line)).map((line) => line.trim().split(/ +/).map(Number));
  const inView = rows.filter(([, , departs, arrives]) => departs <= 1100 && arrives >= 1000).map(([number]) => number);
  const about = (line) => /^ +(\d+) |^Carriage (\d+) (?:overtakes carriage (\d+))?/.exec(line)?.slice(1).map(Number);
  const [heading, , ...lines] = wordsFor(timetable, { from: 1000, to: 1100 }).split("\n");
  expect(heading).toContain(`carriages ${inView[0]} to ${inView.at(-1)}, out of 300.`);
  expect(lines).toEqual(whole.filter((line) => about(line)?.some((number) => inView.includes(number)) ?? true));
  expect(wordsFor(timetable, { from: 0 })).toMatch(
    /^In view: carriages 1 to 300, out of 300. The first 100 are listed/,
  );
});

test.each([{ width: 340 }, { from: 500, to: 510 }])(
  "the words and the drawing for %j name the same carriages",
  async (svg) => {
    const { timetable } = await solved(300);
    const shown = /Shown: (.*?\d)\./.exec(solver.solveHosonagai(timetable.road, { svg }).svg)[1];
    expect(wordsFor(timetable, svg)).toContain(`In view: ${shown}, out of 300.`);
  },
);
