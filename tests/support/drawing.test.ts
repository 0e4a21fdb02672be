import { describe, expect, test } from "vitest";
import { ENGINES, generated, HOSONAGAI, MAX, SHOPPING } from "../helpers.js";

const tooltips = (svg) => Array.from(svg.matchAll(/<title>(.*?)<\/title>/g), ([, words]) => words);

describe.each(ENGINES)("$engine", ({ solver }) => {
  const draw = async (problem, input, options) => (await solver.solve(problem, input, { svg: true, ...options })).svg;

  test("a timetable has a line for each carriage and a mark for each overtake", async () => {
    expect(tooltips(await draw("hosonagai", "100 3 2 1 1 1 50"))).toEqual([
      "Hosonagai: the last carriage arrives after 200 minutes",
      "Carriage 1, pace 2: departs at 0, arrives at 200",
      "Carriage 2, pace 1: departs at 50, arrives at 150",
      "Carriage 3, pace 1: departs at 100, arrives at 200",
      "Carriage 2 overtakes carriage 1 at 50 km, at minute 100",
    ]);
  });

  test("a store has a lane for each register and a mark for each payment", async () => {
    const svg = await draw("shopping", SHOPPING);
    expect(svg.match(/>Register \d+</g)).toEqual([">Register 1<", ">Register 2<", ">Register 3<"]);
    expect(tooltips(svg)).toContain("Payment 1: joins register 3 at 5, pays at 5");
    expect(svg).not.toContain("Left out");
  });

  test("a large input gets a window, and says what is left out", async () => {
    expect(await draw("hosonagai", generated("hosonagai", { carriages: 200 }))).toContain(
      "Left out: 175 later carriages",
    );
    const svg = await draw("shopping", generated("shopping", { customers: 50_000, registers: 1000 }), {
      method: "sweep",
    });
    expect(svg).toContain("Left out: 476 later payments; 988 other registers.");
    expect(svg.length).toBeLessThan(200_000);
  });

  test.each([
    ["shopping", "1 0 0 0 0"],
    ["shopping", `1 1 3 0 ${MAX} 0 0 1`],
    ["shopping", `1 1 1 1 0 1 ${MAX - 1} 1`],
    ["hosonagai", "1 1 1 0"],
    ["hosonagai", `${MAX} 1 1 1 5`],
  ])("the extreme %s input %s has only real coordinates", async (problem, input) => {
    for (const width of [300, 900])
      expect(await draw(problem, input, { svg: { width } })).not.toMatch(/NaN|Infinity|undefined|(width|height)="-/);
  });

  test("a name stays text", async () => {
    const svg = await draw("hosonagai", HOSONAGAI, { name: '<script>&"\0\ud800🚗' });
    expect(svg).toContain("&#60;script&#62;&#38;&#34;\\u0000\\ud800🚗");
  });
});
