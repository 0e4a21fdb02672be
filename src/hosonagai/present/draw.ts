import { numbered, type Caption } from "../../plan/captions.js";
import type { PlanOptions } from "../../plan/options.js";
import { Chart, countBand, type Band, type LegendItem } from "../../drawing/chart.js";
import { Histogram } from "../../drawing/histogram.js";
import type { Violation } from "../../plan/rules.js";
import { chosenStretch, svgOptions, type Stretch } from "../../drawing/stretch.js";
import { box, COLOUR, diamond, line, paint, text, tooltip } from "../../drawing/svg.js";
import { counted, grouped } from "../../support/text.js";
import { DistanceAxis } from "./distance-axis.js";
import type { Overtake, Road } from "../model.js";
import { overtakes } from "../overtakes.js";

const PIXELS_PER_CARRIAGE = 36;
// Past these, a stretch is summarised at any width. They keep a file under 1 MiB.
const MOST_LINES = 300;
const MOST_OVERTAKES = 1000;
const TIME = "time (minutes)";
const BADGE_RADIUS = 9;
const BADGE_HEIGHTS = [0.9, 0.1, 0.8, 0.2, 0.7, 0.3, 0.6, 0.4, 0.5, 0.96, 0.04, 0.85, 0.15, 0.75, 0.25, 0.65, 0.35];
const COLOURS = Object.values(COLOUR);

/** One timetable of a drawing. */
export interface RoadPanel {
  departures: readonly number[];
  heading?: string;
  violation?: Violation;
}

type Point = readonly [x: number, y: number];

function legendFor(axis: DistanceAxis): LegendItem[] {
  return [
    { label: "carriage (steeper is faster)", mark: (x, y, width) => line(x, y + 6, x + width, y - 6, stroke(0)) },
    axis.legend,
    { label: "overtake", mark: (x, y, width) => diamond(x + width / 2, y, 6) },
  ];
}

export function carriageColour(carriage: number): string {
  return COLOURS[(carriage * 5) % COLOURS.length];
}

function stroke(carriage: number): Record<string, string | number> {
  return { stroke: carriageColour(carriage), "stroke-width": 2, "stroke-linecap": "round" };
}

/** What a carriage's number must keep clear of: the axes' labels and other numbers always, and overtakes if it can. */
interface Marks {
  corner: Point;
  badges: Point[];
  meetings: Point[];
}

/** A carriage's number, at the first height on its line that is clear, or else the clearest. Nothing if none is free. */
function badge(carriage: number, pointAt: (height: number) => Point, { corner, badges, meetings }: Marks): string {
  const number = String(carriage + 1);
  const half = Math.max(BADGE_RADIUS, 3.2 * number.length + 3);
  const isFree = ([x, y]: Point): boolean =>
    x >= corner[0] + half - 6 &&
    y <= corner[1] - BADGE_RADIUS + 6 &&
    badges.every(([a, b]) => Math.abs(a - x) >= 2 * half + 4 || Math.abs(b - y) >= 2 * BADGE_RADIUS + 2);
  const clearance = ([x, y]: Point): number =>
    Math.min(2.4, ...meetings.map(([a, b]) => Math.hypot((a - x) / half, (b - y) / BADGE_RADIUS)));
  const free = BADGE_HEIGHTS.map(pointAt).filter(isFree);
  if (free.length === 0) return "";
  const [x, y] = free.reduce((best, point) => (clearance(point) > clearance(best) ? point : best));
  badges.push([x, y]);
  return (
    box(x - half, y - BADGE_RADIUS, 2 * half, 2 * BADGE_RADIUS, {
      rx: BADGE_RADIUS,
      ...paint("paper"),
      ...stroke(carriage),
    }) + text(x, y + 3.5, number, { "text-anchor": "middle", "font-size": 10, "font-weight": 600, ...paint("ink") })
  );
}

/** The times that some carriages of some timetables span. */
function spanOf({ distance, paces }: Road, panels: readonly RoadPanel[], first: number, end: number): Stretch {
  let [from, to] = [Infinity, 1];
  for (const { departures } of panels) {
    for (let carriage = first; carriage < Math.min(end, departures.length); carriage++) {
      from = Math.min(from, departures[carriage]);
      to = Math.max(to, departures[carriage] + paces[carriage] * distance);
    }
  }
  return [Math.min(from, to - 1), to];
}

function drawPanel(
  chart: Chart,
  axis: DistanceAxis,
  { departures, violation }: RoadPanel,
  stretch: Stretch,
  whole: Stretch,
): void {
  const { road, left, height } = axis;
  const { distance, paces } = road;
  const [from, to] = stretch;
  const arrival = (carriage: number): number => departures[carriage] + paces[carriage] * distance;
  const [leaving, passing, allPassing] = [stretch, stretch, whole].map((times) => new Histogram(...times));
  const carriages: number[] = [];
  const meetings: Overtake[] = [];
  let [count, last] = [0, 0];
  for (let carriage = 0; carriage < departures.length; carriage++) {
    leaving.count(departures[carriage]);
    if (departures[carriage] > to || arrival(carriage) < from) continue;
    if (count++ <= MOST_LINES) carriages.push(carriage);
    last = carriage;
  }
  // From a broken rule on, a plan's meetings are no overtakes, and can be far too many to list.
  for (const meeting of overtakes(
    road,
    violation?.at ? departures.slice(0, violation.at.index) : violation ? [] : departures,
  )) {
    const { time } = meeting;
    passing.count(time);
    allPassing.count(time);
    if (time >= from && time <= to && meetings.length <= MOST_OVERTAKES) meetings.push(meeting);
  }

  const top = chart.y;
  const y = axis.scaleFrom(top);
  const fits = (most: number, pixelsEach: number): number => Math.min(most, chart.width / pixelsEach);
  const isSummary = count > fits(MOST_LINES, 4) || meetings.length > fits(MOST_OVERTAKES, 1.5);
  const overtakeBand = (amounts: Histogram): Band => countBand("overtakes", amounts, COLOUR.orange, "minute");
  const bands = [overtakeBand(passing), countBand("departures", leaving, COLOUR.sky, "minute")];
  const x = isSummary ? chart.summary(stretch, left, TIME, bands) : chart.timeAxis(stretch, left, height, TIME);
  if (!isSummary) {
    axis.draw(chart, y);
    // A point on the part of a carriage's line that lies in the stretch.
    const pointAt = (carriage: number, share: number): Point => {
      const start = Math.max(departures[carriage], from);
      const elapsed = share * (Math.min(arrival(carriage), to) - start);
      return [x(start + elapsed), y((start - departures[carriage] + elapsed) / paces[carriage])];
    };
    for (const carriage of carriages) {
      const words = `Carriage ${carriage + 1}, pace ${paces[carriage]}: departs at ${departures[carriage]}, arrives at ${arrival(carriage)}`;
      chart.add(line(...pointAt(carriage, 0), ...pointAt(carriage, 1), stroke(carriage), tooltip(words)));
    }
    const crowd = (900 * Math.max(count, meetings.length)) / chart.width;
    const radius = crowd > 100 ? 3 : crowd > 40 ? 4 : 6;
    const diamonds = meetings.map(({ passer, passed, spot, time }): Point => {
      const words = `Carriage ${passer + 1} overtakes carriage ${passed + 1} at ${spot} km, at minute ${time}`;
      chart.add(diamond(x(time), y(spot), radius, tooltip(words)));
      return [x(time), y(spot)];
    });
    const every = Math.ceil((count * Math.max(PIXELS_PER_CARRIAGE, 9 * String(last).length)) / chart.width / 1.5);
    const marks: Marks = { corner: [left, top + height], badges: [], meetings: diamonds };
    const culprit = carriages.filter((carriage) => carriage === violation?.at?.index);
    for (const carriage of new Set([...culprit, ...carriages.filter((carriage) => carriage % every === 0)]))
      chart.add(badge(carriage, (share) => pointAt(carriage, share), marks));
  }
  const { time = -1, place = 0 } = violation?.at ?? {};
  if (violation && time >= from && time <= to)
    chart.fault(x(time), isSummary ? top + 110 : y(place), violation.message);

  if (count < departures.length || from > whole[0] || to < whole[1])
    chart.overview(whole, stretch, overtakeBand(allPassing));
  const range =
    count > 0
      ? `${isSummary ? "Too many to draw one by one" : "Shown"}: ${numbered("carriage", carriages[0], last, count)}.`
      : "The road is empty in this stretch.";
  const others = departures.length - count;
  const leftOut = counted(others, `${last + 1 === count ? "later" : "other"} carriage`);
  if (isSummary || others > 0) chart.paragraph(range + (count > 0 && others > 0 ? ` Left out: ${leftOut}.` : ""));
}

/**
 * The stretch to draw unless another is asked for. It spans as many carriages as fit: the first, or those around a
 * broken rule. All others that are on the road then are drawn too, so it ends sooner if they would be too many.
 */
export function firstStretch(road: Road, panels: readonly RoadPanel[], width: number): Stretch {
  const [{ departures, violation }] = panels;
  const fit = Math.floor(width / PIXELS_PER_CARRIAGE);
  const first = Math.max(0, Math.min((violation?.at?.index ?? 0) - Math.floor(0.75 * fit), road.paces.length - fit));
  const [from, to] = spanOf(road, panels, first, first + fit);
  const crowded = departures[first + 4 * fit] ?? Infinity;
  return [from, Math.min(to, Math.max(crowded, violation?.at?.time ?? 0, from + 1))];
}

export function draw({ title, note }: Caption, road: Road, panels: readonly RoadPanel[], options: PlanOptions): string {
  const { distance, paces, wideSpots } = road;
  const sizes = `${counted(paces.length, "carriage")} on ${grouped(distance)} km with ${counted(wideSpots.length, "wide spot")}.`;
  const chart = new Chart(`Hosonagai: ${title}`, sizes, options);
  chart.paragraph(note);
  const axis = new DistanceAxis(road, chart.width);
  chart.legend(legendFor(axis));
  const whole = spanOf(road, panels, 0, paces.length);
  const stretch = chosenStretch(svgOptions(options.svg), whole) ?? firstStretch(road, panels, chart.width);
  for (const panel of panels) {
    if (panel.heading) chart.heading(panel.heading);
    drawPanel(chart, axis, panel, stretch, whole);
  }
  return chart.toSvg();
}
