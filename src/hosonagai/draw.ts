import type { PlanOptions } from "../problem.js";
import { Chart, CHARACTER_WIDTH, type LegendItem, type Scale } from "../support/chart.js";
import { COLOUR, diamond, element, line, paint, text, tooltip } from "../support/svg.js";
import { counted, grouped } from "../support/text.js";
import type { Road, Timetable } from "./model.js";
import { overtakes } from "./overtakes.js";

const PIXELS_PER_CARRIAGE = 36;
const BADGE_RADIUS = 9;
const BADGE_HEIGHTS = [0.9, 0.1, 0.8, 0.2, 0.7, 0.3, 0.6, 0.4, 0.5, 0.96, 0.04, 0.85, 0.15, 0.75, 0.25, 0.65, 0.35];
const COLOURS = Object.values(COLOUR);
const SPOT_LINE = { ...paint(undefined, "soft"), "stroke-dasharray": "5 4" };

type Point = readonly [x: number, y: number];

const LEGEND: LegendItem[] = [
  { label: "carriage (steeper is faster)", mark: (x, y, width) => line(x, y + 6, x + width, y - 6, stroke(0)) },
  { label: "wide spot", mark: (x, y, width) => line(x, y, x + width, y, SPOT_LINE) },
  { label: "overtake", mark: (x, y, width) => diamond(x + width / 2, y, 6) },
];

export function carriageColour(carriage: number): string {
  return COLOURS[(carriage * 5) % COLOURS.length];
}

function stroke(carriage: number): Record<string, string | number> {
  return { stroke: carriageColour(carriage), "stroke-width": 2, "stroke-linecap": "round" };
}

/** Marks the start, the goal and the wide spots. A spot too near a labelled one goes without a label. */
function drawDistances(chart: Chart, { distance, wideSpots }: Road, left: number, y: Scale): void {
  const labelled: number[] = [];
  chart.add(line(left, y(distance), chart.right, y(distance), paint(undefined, "soft")));
  for (const [index, place] of [0, distance, ...Array.from(wideSpots).sort((a, b) => a - b)].entries()) {
    const isClear = labelled.every((other) => Math.abs(other - y(place)) >= 13);
    if (index > 1) chart.add(line(left, y(place), chart.right, y(place), { ...SPOT_LINE, opacity: 0.6 }));
    if (!isClear) continue;
    labelled.push(y(place));
    chart.add(text(left - 6, y(place) + 4, grouped(place), { "text-anchor": "end" }));
  }
  const middle = Math.round(y(distance / 2));
  chart.add(
    text(22, middle, "distance from the start (km)", {
      "text-anchor": "middle",
      transform: `rotate(-90 22 ${middle})`,
    }),
  );
}

/** A carriage's number, at the first height on its line that is clear of other marks, or else the clearest. */
function badge(carriage: number, pointAt: (height: number) => Point, marks: Point[]): string {
  const clearance = ([x, y]: Point): number =>
    Math.min(2.4 * BADGE_RADIUS, ...marks.map(([a, b]) => Math.hypot(a - x, b - y)));
  const [cx, cy] = BADGE_HEIGHTS.map(pointAt).reduce((best, point) =>
    clearance(point) > clearance(best) ? point : best,
  );
  marks.push([cx, cy]);
  return (
    element("circle", { cx, cy, r: BADGE_RADIUS, ...paint("paper"), ...stroke(carriage) }) +
    text(cx, cy + 3.5, String(carriage + 1), {
      "text-anchor": "middle",
      "font-size": 10,
      "font-weight": 600,
      ...paint("ink"),
    })
  );
}

export function draw({ road, departures: allDepartures, answer, lowerBound }: Timetable, options: PlanOptions): string {
  const { distance, paces, wideSpots } = road;
  const chart = new Chart(
    `Hosonagai: the last carriage arrives after ${counted(answer, "minute")}`,
    `${counted(paces.length, "carriage")} on ${grouped(distance)} km with ${counted(wideSpots.length, "wide spot")}.`,
    options,
  );
  if (lowerBound < answer)
    chart.paragraph(`This is the best timetable found. None takes less than ${grouped(lowerBound)}.`);
  chart.legend(LEGEND);
  const departures = allDepartures.slice(0, Math.floor(chart.width / PIXELS_PER_CARRIAGE));
  const arrivals = departures.map((departure, carriage) => departure + paces[carriage] * distance);

  const left = 40 + CHARACTER_WIDTH * grouped(distance).length;
  const height = Math.min(360, Math.max(260, chart.width / 2.5));
  const bottom = chart.y + height;
  const y: Scale = (place) => bottom - (place / distance) * height;
  const x = chart.timeAxis(0, Math.max(...arrivals), left, height, "time (minutes)");
  drawDistances(chart, road, left, y);

  for (const [carriage, departure] of departures.entries()) {
    const words = `Carriage ${carriage + 1}, pace ${paces[carriage]}: departs at ${departure}, arrives at ${arrivals[carriage]}`;
    chart.add(line(x(departure), y(0), x(arrivals[carriage]), y(distance), stroke(carriage), tooltip(words)));
  }
  const marks: Point[] = [];
  for (const { passer, passed, spot, time } of overtakes(road, departures)) {
    const words = `Carriage ${passer + 1} overtakes carriage ${passed + 1} at ${spot} km, at minute ${time}`;
    marks.push([x(time), y(spot)]);
    chart.add(diamond(x(time), y(spot), departures.length > 12 ? 5 : 6, tooltip(words)));
  }
  for (const [carriage, departure] of departures.entries()) {
    const pointAt = (share: number): Point => [x(departure + share * paces[carriage] * distance), y(share * distance)];
    chart.add(badge(carriage, pointAt, marks));
  }

  const later = paces.length - departures.length;
  if (later > 0) chart.paragraph(`Left out: ${counted(later, "later carriage")} and their overtakes.`);
  return chart.toSvg();
}
