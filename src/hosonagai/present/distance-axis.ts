import { CHARACTER_WIDTH, type Chart, type LegendItem, type Scale } from "../../drawing/chart.js";
import { roundStep } from "../../drawing/stretch.js";
import { COLOUR, line, paint, text } from "../../drawing/svg.js";
import { grouped } from "../../support/text.js";
import type { Road } from "../model.js";

// Lines across the plot for more wide spots than this would turn it grey.
const MOST_SPOT_LINES = 12;
const LABEL_PIXELS = 16;
const SPOT_LINE = { ...paint(undefined, "soft"), "stroke-dasharray": "5 4" };

function tick(x: number, y: number): string {
  return line(x - 3, y, x + 3, y, { stroke: COLOUR.purple, "stroke-width": 1.5 });
}

/** The upright axis of a road's drawing. A few wide spots get a line and a label each, and many get a tick each. */
export class DistanceAxis {
  readonly left: number;
  readonly height: number;
  private readonly hasLines: boolean;

  constructor(
    readonly road: Road,
    chartWidth: number,
  ) {
    this.left = 44 + CHARACTER_WIDTH * grouped(road.distance).length;
    this.height = Math.min(360, Math.max(260, chartWidth / 2.5));
    this.hasLines = road.wideSpots.length <= MOST_SPOT_LINES;
  }

  get legend(): LegendItem {
    return this.hasLines
      ? { label: "wide spot", mark: (x, y, width) => line(x, y, x + width, y, SPOT_LINE) }
      : { label: "wide spot, on the axis", mark: (x, y, width) => tick(x + width / 2, y) };
  }

  scaleFrom(top: number): Scale {
    return (place) => top + this.height - (place / this.road.distance) * this.height;
  }

  draw(chart: Chart, y: Scale): void {
    const { left, hasLines } = this;
    const { distance, wideSpots } = this.road;
    const across = (place: number, look: Record<string, string | number>): string =>
      line(left, y(place), chart.right, y(place), look);
    const spots = Array.from(wideSpots).sort((a, b) => a - b);
    const step = roundStep(distance / 6);
    const roundPlaces = Array.from({ length: Math.ceil(distance / step) - 1 }, (_, index) => (index + 1) * step);

    chart.add(across(distance, paint(undefined, "soft")));
    if (!hasLines) chart.add(...roundPlaces.map((place) => across(place, paint(undefined, "grid"))));
    for (const spot of apart(spots, y, 3))
      chart.add(hasLines ? across(spot, { ...SPOT_LINE, opacity: 0.6 }) : tick(left, y(spot)));
    for (const place of apart([0, distance, ...(hasLines ? spots : roundPlaces)], y, LABEL_PIXELS))
      chart.add(text(left - 8, y(place) + 4, grouped(place), { "text-anchor": "end" }));
    const middle = Math.round(y(distance / 2));
    const upright = { "text-anchor": "middle", transform: `rotate(-90 22 ${middle})` };
    chart.add(text(22, middle, "distance from the start (km)", upright));
  }
}

/** Leaves out each place that would be drawn too near an earlier one. */
function apart(places: readonly number[], y: Scale, pixels: number): number[] {
  const kept: number[] = [];
  for (const place of places) if (kept.every((other) => Math.abs(y(other) - y(place)) >= pixels)) kept.push(place);
  return kept;
}
