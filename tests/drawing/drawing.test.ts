import { describe, expect, test } from "vitest";
import { Histogram } from "../../src/drawing/histogram.js";
import { builtEngines, ENGINES, generated, HOSONAGAI, MAX, SHOPPING } from "../helpers.js";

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

  test.each([
    ["a long road", generated("hosonagai", { carriages: 200 })],
    ["a road that all are on at once", `1000 500 ${"1 ".repeat(500)} 0`],
  ])("the first view of %s has a line for every carriage that is on it then", async (_, text) => {
    const { svg, departures } = await solver.solve("hosonagai", text, { svg: true, explain: true });
    const to = Number(/data-to="([^"]+)"/.exec(svg)[1]);
    const left = departures.filter((departure) => departure <= to).length;
    expect(tooltips(svg).filter((words) => words.includes("departs at"))).toHaveLength(left);
    expect(svg).toContain(`Left out: ${departures.length - left} later carriages`);
  });

  test("a large store gets a window, and says what is left out", async () => {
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

  test("a stretch of a store is the same streamed, indexed and kept, and has just its own payments", async () => {
    const text = generated("shopping", { customers: 30_000, registers: 9, payments: 5000 });
    const store = await solver.read("shopping", text);
    const { checkouts } = solver.solveShopping(store, { explain: true });
    for (const [first, last] of [
      [0, 7],
      [1800, 1850],
      [4990, 4999],
    ]) {
      const svg = {
        from: first > 0 ? checkouts[first].pays : undefined,
        to: last < 4999 ? checkouts[last].pays : undefined,
      };
      const streamed = await draw("shopping", text, { svg, method: "sweep" });
      expect([...new Set(tooltips(streamed).slice(1))]).toEqual(
        checkouts
          .slice(first, last + 1)
          .map(
            ({ register, joins, pays }, at) =>
              `Payment ${first + at + 1}: joins register ${register} at ${joins}, pays at ${pays}`,
          ),
      );
      expect(await draw("shopping", text, { svg, method: "search" })).toBe(streamed);
      expect(solver.indexStore(store).trip(store, { svg }).svg).toBe(streamed);
    }
    expect(await draw("shopping", "9 1 1000000000000 3 0  1 1 1", { svg: { from: 2999999999990 } })).toContain(
      "Payment 1000000000000:",
    );
  });

  test("a stretch that holds too much is summarised, and no file reaches 1 MiB", async () => {
    const inputs = {
      hosonagai: generated("hosonagai", { shape: "dense", carriages: 5000 }),
      shopping: generated("shopping", {
        customers: 200_000,
        registers: 12,
        payments: 5000,
        browseTime: 150,
        maxService: 3,
      }),
    };
    for (const [problem, input] of Object.entries(inputs)) {
      expect(await draw(problem, input, { svg: { from: 0 } })).toContain("Too many to draw one by one");
      for (const to of [2000, 29_000])
        expect((await draw(problem, input, { svg: { to, width: 10_000 } })).length).toBeLessThan(2 ** 19);
    }
  });

  test.each([340, 900])("a hard road at %i pixels has no label on another, and no wall of lines", async (width) => {
    const road = generated("hosonagai", { shape: "even", carriages: 60, spots: 14 });
    for (const stretch of [{}, { from: 300_000, to: 700_000 }]) {
      const svg = await draw("hosonagai", road, { svg: { width, ...stretch } });
      const badges = Array.from(svg.matchAll(/<text x="(.*?)" y="(.*?)".*font-size="10"/g), ([, x, y]) => [+x, +y]);
      const touching = badges.filter(([x, y], at) =>
        badges.slice(0, at).some(([a, b]) => Math.abs(a - x) < 18 && Math.abs(b - y) < 18),
      );
      expect([badges.length > 5, touching, svg.includes("stroke-dasharray")]).toEqual([true, [], false]);
    }
  });

  test.each([
    ["hosonagai", HOSONAGAI, "0 200 201 202", "502 minutes"],
    ["shopping", "1 3 2 2 1  1 1 1  2 2 1  3 2 1", "1 3 6  1 11 11", "10 time units"],
  ])("a slow %s plan stands alone if the optimum is to be hidden", async (problem, input, plan, time) => {
    const { svg, excess } = await solver.check(problem, input, plan, { svg: true, hideOptimum: true });
    expect([excess > 0, svg.includes(`takes ${time}`), /optim|behind/.test(svg)]).toEqual([true, true, false]);
  });

  test("a summary's captions have units", async () => {
    const road = await draw("hosonagai", `9 400 ${"1 ".repeat(400)}0`, { svg: { from: 0 } });
    expect(road).toContain(">departures: up to 2 per 2 minutes<");
    const store = await draw("shopping", "1 2 300 1 0  1 4 1  2 1 1", { svg: { from: 0, to: 1000 } });
    expect(store).toContain(">she waits: up to 80% of the time<");
    expect(store).toContain(">new customers: up to 2 per 5 time units<");
  });

  test.each([{ from: -1 }, { from: "1" }, { from: 5, to: 5 }, { to: NaN }, { width: 10 }])(
    "refuses the options %j",
    async (svg) => {
      await expect(draw("hosonagai", HOSONAGAI, { svg })).rejects.toMatchObject({ code: "USAGE" });
    },
  );

  test.each([
    ["hosonagai", HOSONAGAI, "0 80 125 126", "0 200 201 202", "The optimum: 421 minutes"],
    ["shopping", "1 3 2 2 1  1 1 1  2 2 1  3 2 1", "1 3 4  1 6 6", "1 3 6  1 11 11", "The optimum: 7 time units"],
  ])(
    "a checked %s plan has its fault ringed, or stands over the optimum",
    async (problem, input, illegal, slow, heading) => {
      const broken = await solver.check(problem, input, illegal, { svg: true });
      expect(broken.svg.match(/<circle[^>]*><title>(.*?)</)[1]).toBe(broken.message);
      const { svg } = await solver.check(problem, input, slow, { svg: true });
      expect([svg.includes(heading), svg.match(/class="plot"/g).length, svg.includes("<circle")]).toEqual([
        true,
        2,
        false,
      ]);
    },
  );

  test("a fault far into a plan is brought into view", async () => {
    for (const [problem, recipe, spoil] of [
      ["hosonagai", { carriages: 900 }, ({ departures }) => (departures[700] = departures[699])],
      ["shopping", { customers: 9000, payments: 900 }, ({ checkouts }) => checkouts[700].pays++],
    ]) {
      const plan = await solver.solve(problem, generated(problem, recipe), { explain: true });
      spoil(plan);
      expect((await solver.check(problem, generated(problem, recipe), plan, { svg: true })).svg).toMatch(
        /<circle[^>]*><title>[a-z]+ 701 /,
      );
    }
  });

  test("a name stays text", async () => {
    const svg = await draw("hosonagai", HOSONAGAI, { name: '<script>&"\0\ud800🚗' });
    expect(svg).toContain("&#60;script&#62;&#38;&#34;\\u0000\\ud800🚗");
  });
});

test("a histogram loses nothing as its bins widen", () => {
  const [counts, spans] = [new Histogram(10), new Histogram(10)];
  for (const time of [9, 10, 11, 500, 1033]) counts.count(time);
  for (const [start, end] of [
    [0, 13],
    [20, 1033],
  ])
    spans.cover(start, end);
  expect([counts.width, counts.bins[0], counts.bins[122], counts.bins[255]]).toEqual([4, 2, 1, 1]);
  expect([...spans.bins.slice(0, 4), spans.bins[255], spans.bins.reduce((a, b) => a + b)]).toEqual([
    3, 0, 2, 4, 3, 1016,
  ]);
});

describe.each(await builtEngines())("$engine, as built", ({ solver }) => {
  test("a stretch of a road has just its own carriages and overtakes, under their true numbers", async () => {
    const road = await solver.read("hosonagai", generated("hosonagai", { shape: "dense", carriages: 20_000 }));
    const { answer, departures, svg } = solver.solveHosonagai(road, {
      explain: true,
      svg: { from: 140_000, to: 140_150 },
    });
    const arrival = (carriage) => departures[carriage] + road.paces[carriage] * road.distance;
    const inView = departures.flatMap((departure, carriage) =>
      departure <= 140_150 && arrival(carriage) >= 140_000 ? [carriage] : [],
    );
    const meetings = inView.flatMap((late) =>
      inView.filter((early) => {
        const time =
          departures[late] +
          (road.paces[late] * (departures[late] - departures[early])) / (road.paces[early] - road.paces[late]);
        return early < late && arrival(early) > arrival(late) && time >= 140_000 && time <= 140_150;
      }),
    );
    expect(tooltips(svg).filter((words) => words.includes("departs"))).toEqual(
      inView.map(
        (carriage) =>
          `Carriage ${carriage + 1}, pace ${road.paces[carriage]}: departs at ${departures[carriage]}, arrives at ${arrival(carriage)}`,
      ),
    );
    expect([meetings.length > 0, tooltips(svg).filter((words) => words.includes("overtakes")).length]).toEqual([
      true,
      meetings.length,
    ]);
    expect(svg).toContain(`class="overview" fill="none" data-from="0" data-to="${answer}"`);
    expect(solver.solveHosonagai(road, { svg: { from: answer - 30 } }).svg).toContain("Carriage 20000,");
    expect(solver.solveHosonagai(road, { svg: { from: answer + 1 } }).svg).toContain("The road is empty");
  });
});
