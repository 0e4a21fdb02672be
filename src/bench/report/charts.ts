import { Chart, CHARACTER_WIDTH, type LegendItem, type Scale } from "../../drawing/chart.js";
import { COLOUR, element, line, paint, text, tooltip } from "../../drawing/svg.js";
import { figure, grouped } from "../../support/text.js";
import type { RaceResult, Timing } from "../race.js";
import type { SizeSweepResult } from "../results.js";
import type { Contestant } from "../trial.js";
import { SIZE_SWEEPS } from "../workloads.js";
import { contestantsOf, nameOf, PHASES, ratioWithInterval, titleOf, verdict, type Phase } from "./words.js";

// Narrow enough to be read on a phone. A wider page shows two side by side.
const SIZE = { svg: { width: 400 } };
const SWEEP_HEIGHT = 270;
const ROW_HEIGHT = 26;
const LONGEST_LABEL = 22;

const ENGINE_COLOURS: Record<Contestant, string> = { wasm: COLOUR.blue, scalar: COLOUR.green, ts: COLOUR.orange };
// Unlike any engine's, as the two charts stand side by side.
const PHASE_COLOURS: Record<Phase, string> = { cold: "#7d8796", warm: COLOUR.purple };
const DASHES: Record<Phase, string> = { cold: "5 3", warm: "none" };
const CENTRED = { "text-anchor": "middle" };
const RIGHT = { "text-anchor": "end" };
const GRID = paint(undefined, "grid");

function logScale(low: number, high: number, start: number, end: number): Scale {
  return (value) => start + ((end - start) * Math.log(value / low)) / Math.log(high / low);
}

/** The powers of `base` that enclose the values, and all between. There are at least two. */
function powersRound(values: readonly number[], base: 2 | 10): number[] {
  const log = base === 2 ? Math.log2 : Math.log10;
  const lowest = Math.floor(log(Math.min(...values)));
  const count = Math.max(Math.ceil(log(Math.max(...values))) - lowest + 1, 2);
  return Array.from({ length: count }, (_, step) => Number((base ** (lowest + step)).toPrecision(6)));
}

function shortNumber(value: number): string {
  return value >= 1e6 ? `${value / 1e6}M` : value >= 1e3 ? `${value / 1e3}k` : String(value);
}

function stroke(label: string, attributes: Record<string, string | number>): LegendItem {
  return { label, mark: (x, y, width) => line(x, y, x + width, y, { "stroke-width": 2, ...attributes }) };
}

/** Each engine's time against the size of the input, on log–log axes, with the break-evens marked. */
export function sweepChart(sweep: SizeSweepResult): string {
  const { problem, points } = sweep;
  const contestants = contestantsOf(points[0]);
  const chart = new Chart(`${titleOf(problem)}: time by size`, "Milliseconds. Both axes are logarithmic.", SIZE);
  chart.legend([
    ...contestants.map((name) => stroke(name, { stroke: ENGINE_COLOURS[name] })),
    ...PHASES.map((phase) => stroke(phase, { ...paint(undefined, "soft"), "stroke-dasharray": DASHES[phase] })),
  ]);
  const curves = contestants.flatMap((name) =>
    PHASES.map((phase) => ({ name, phase, times: points.map((point) => (point[name] as Timing)[`${phase}Ms`]) })),
  );
  const timeTicks = powersRound(
    curves.flatMap(({ times }) => times),
    10,
  );
  const largest = Math.max(points[points.length - 1].size, 10);
  const [left, top] = [56, chart.y + 30];
  const bottom = top + SWEEP_HEIGHT;
  const x = logScale(1, largest, left, chart.right);
  const y = logScale(timeTicks[0], timeTicks[timeTicks.length - 1], bottom, top);

  for (const time of timeTicks) {
    chart.add(
      line(left, y(time), chart.right, y(time), GRID),
      text(left - 8, y(time) + 4, time < 1 ? String(time) : grouped(time), RIGHT),
    );
  }
  for (let size = 1; size <= largest; size *= 10) {
    chart.add(line(x(size), top, x(size), bottom + 4, GRID), text(x(size), bottom + 18, shortNumber(size), CENTRED));
  }
  chart.add(text((left + chart.right) / 2, bottom + 36, `${SIZE_SWEEPS[problem].unit}s`, CENTRED));
  for (const [row, phase] of PHASES.entries()) {
    const [size, labelY] = [sweep[`${phase}BreakEven`], top - 22 + 15 * row];
    const label = `${phase} break-even: ${size === null ? "none" : grouped(size)}`;
    const fitsToTheRight = x(size ?? 1) + label.length * CHARACTER_WIDTH < chart.width;
    chart.add(text(x(size ?? 1), labelY, label, { ...paint("ink"), ...(!fitsToTheRight && RIGHT) }));
    if (size !== null)
      chart.add(line(x(size), top, x(size), bottom, { ...paint(undefined, "ink"), "stroke-dasharray": DASHES[phase] }));
  }
  for (const { name, phase, times } of curves) {
    const places = points.map(({ size }, index) => ({ cx: x(size), cy: y(times[index]) }));
    const colour = ENGINE_COLOURS[name];
    const path = places.map(({ cx, cy }) => `${cx.toFixed(1)},${cy.toFixed(1)}`).join(" ");
    chart.add(
      element("polyline", {
        points: path,
        fill: "none",
        stroke: colour,
        "stroke-width": 2,
        "stroke-dasharray": DASHES[phase],
      }),
    );
    for (const [index, place] of places.entries()) {
      const words = `${points[index].name}, ${name}, ${phase}: ${figure(times[index])} ms`;
      chart.add(element("circle", { ...place, r: 2.5, fill: colour }, tooltip(words)));
    }
  }
  chart.y = bottom + 40;
  return chart.toSvg();
}

/** Each workload's ratios, as dots on their intervals. */
export function ratioChart(races: readonly RaceResult[]): string {
  const subtitle = "The time of ts over that of wasm, with its 95% interval. A hollow dot is too close to call.";
  const chart = new Chart(`${titleOf(races[0].problem)}: who is faster`, subtitle, SIZE);
  chart.legend(PHASES.map((phase) => stroke(phase, { stroke: PHASE_COLOURS[phase] })));
  const labels = races.map((race) => nameOf(race, LONGEST_LABEL));
  const ticks = powersRound([0.5, 2, ...races.flatMap((race) => [...race.coldInterval, ...race.warmInterval])], 2);
  const [left, top] = [32 + 0.9 * CHARACTER_WIDTH * Math.max(...labels.map(({ length }) => length), 8), chart.y];
  const bottom = top + ROW_HEIGHT * races.length;
  const x = logScale(ticks[0], ticks[ticks.length - 1], left, chart.right);

  for (const tick of ticks) {
    chart.add(line(x(tick), top, x(tick), bottom + 4, tick === 1 ? paint(undefined, "ink") : GRID));
    const hasRoom = ticks.length <= 8 || Math.round(Math.log2(tick)) % 2 === 0;
    if (hasRoom) chart.add(text(x(tick), bottom + 18, tick < 1 ? `1/${Math.round(1 / tick)}` : String(tick), CENTRED));
  }
  chart.add(text(x(1) - 6, bottom + 36, "← ts", RIGHT), text(x(1) + 6, bottom + 36, "wasm →"));
  for (const [row, race] of races.entries()) {
    const middle = top + ROW_HEIGHT * (row + 0.5);
    chart.add(text(left - 12, middle + 4, labels[row], RIGHT));
    for (const phase of PHASES) {
      const [ratio, interval, winner] = [race[`${phase}Ratio`], race[`${phase}Interval`], race[`${phase}Winner`]];
      const y = middle + (phase === "cold" ? -4.5 : 4.5);
      const outline = { stroke: PHASE_COLOURS[phase], "stroke-width": 2 };
      const dot = { cx: x(ratio), cy: y, r: 3, ...outline, ...(winner ? { fill: outline.stroke } : paint("paper")) };
      const words = `${labels[row]}, ${phase}: ${ratioWithInterval(ratio, interval)}, ${verdict(winner)}`;
      chart.add(line(x(interval[0]), y, x(interval[1]), y, outline), element("circle", dot, tooltip(words)));
    }
  }
  chart.y = bottom + 40;
  return chart.toSvg();
}
