import { numbered, type Caption } from "../../plan/captions.js";
import type { PlanOptions } from "../../plan/options.js";
import { Chart, CHARACTER_WIDTH, countBand, type Band, type LegendItem, type Scale } from "../../drawing/chart.js";
import type { Histogram } from "../../drawing/histogram.js";
import type { Violation } from "../../plan/rules.js";
import { box, COLOUR, diamond, element, line, paint, text, tooltip } from "../../drawing/svg.js";
import { counted, grouped } from "../../support/text.js";
import type { StoreHeader } from "../model.js";
import type { Trace } from "./trace/trace.js";

const LANE_HEIGHT = 36;
const TIME = "time (units of the input)";

/** One trip of a drawing. */
export interface TripPanel {
  trace: Trace;
  heading?: string;
  violation?: Violation;
}

const LEGEND: LegendItem[] = [
  { label: "she browses", mark: (x, y, width) => browsing(x, x + width, y) },
  { label: "she waits", mark: (x, y, width) => waiting(x, x + width, y) },
  { label: "she pays", mark: (x, y, width) => diamond(x + width / 2, y, 7) },
  { label: "customer served", mark: (x, y, width) => service(x, x + width, y) },
  { label: "customer joins", mark: (x, y, width) => joining(x + width / 2, y + 12) },
];

function browsing(from: number, to: number, y: number): string {
  return box(from, y - 2, to - from, 4, { fill: COLOUR.green });
}

function waiting(from: number, to: number, y: number): string {
  return box(from, y - 4, to - from, 8, { fill: COLOUR.vermilion });
}

function service(from: number, to: number, y: number): string {
  return box(from, y - 8, Math.max(to - from - 1, 1), 16, { rx: 2, fill: COLOUR.sky });
}

function joining(x: number, y: number): string {
  return element("path", { d: `M${x.toFixed(1)} ${y - 9}l-3-5h6z`, ...paint("soft") });
}

function waitBand(amounts: Histogram): Band {
  const describe = (most: number, span: number): string =>
    `${Math.min(100, Math.ceil((100 * most) / span))}% of the time`;
  return { label: "she waits", amounts, colour: COLOUR.vermilion, describe };
}

function drawCustomers(
  chart: Chart,
  { services, serviceCount, from, to }: Trace,
  registers: number[],
  x: Scale,
  laneY: Scale,
): void {
  const thinnest = Math.max(3, chart.width / 200);
  const lanes = new Map(registers.map((register) => [register, { mark: -Infinity, bars: [] as number[][] }]));
  for (let at = 0; at < 4 * serviceCount; at += 4) {
    const register = services[at];
    const arrival = services[at + 1];
    const lane = lanes.get(register);
    if (!lane || arrival > to) continue;
    if (arrival >= from && x(arrival) - lane.mark >= 2 * thinnest)
      chart.add(joining((lane.mark = x(arrival)), laneY(register)));
    const left = x(services[at + 2]);
    const right = x(services[at + 3]);
    if (right <= left) continue;
    // A bar that begins too near the last to see is taken in by it.
    const last = lane.bars.at(-1);
    if (last && left - last[0] < thinnest) last[1] = right;
    else lane.bars.push([left, right]);
  }
  for (const [register, { bars }] of lanes)
    chart.add(...bars.map(([left, right]) => service(left, right, laneY(register))));
}

function drawShopper(chart: Chart, { trace, violation }: TripPanel, x: Scale, laneY: Scale): void {
  const own = laneY(0);
  const size = trace.rounds.length > chart.width / 20 ? 3 : 5;
  for (const { register, browses, joins, pays } of trace.rounds) {
    if (joins > browses) chart.add(browsing(x(browses), x(joins), own));
    if (pays > joins) chart.add(waiting(x(joins), x(pays), own), waiting(x(joins), x(pays), laneY(register)));
    if (pays <= trace.to)
      chart.add(
        line(x(pays), own, x(pays), laneY(register), { ...paint(undefined, "soft"), "stroke-dasharray": "2 3" }),
      );
  }
  for (const { register, joins, pays, index } of trace.rounds) {
    const words = tooltip(`Payment ${index + 1}: joins register ${register} at ${joins}, pays at ${pays}`);
    if (pays <= trace.to)
      chart.add(diamond(x(pays), own, size, words), diamond(x(pays), laneY(register), size + 2, words));
    if (index === violation?.at?.index)
      chart.fault(x(violation.rule === "JOINS_TOO_SOON" ? joins : pays), laneY(register), violation.message);
  }
}

function drawPanel(chart: Chart, header: StoreHeader, panel: TripPanel, end: number): void {
  const { trace } = panel;
  const { from, to, rounds, roundCount, isSummary } = trace;
  const registers = trace.lanes();
  const labels = ["Shopper", ...registers.map((register) => `${chart.width < 500 ? "No." : "Register"} ${register}`)];
  const left = 24 + CHARACTER_WIDTH * Math.max(...labels.map(({ length }) => length));
  if (isSummary) {
    chart.summary([from, to], left, TIME, [
      waitBand(trace.waits),
      countBand("new customers", trace.arrivals, COLOUR.sky, "time unit"),
    ]);
  } else {
    const top = chart.y;
    // A register with no lane of its own falls in the shopper's.
    const laneY: Scale = (register) => top + LANE_HEIGHT * (registers.indexOf(register) + 1.5);
    for (const [lane, label] of labels.entries()) {
      const y = top + lane * LANE_HEIGHT;
      if (lane % 2 === 0) chart.add(box(left, y, chart.right - left, LANE_HEIGHT, paint("band")));
      chart.add(
        text(left - 8, y + LANE_HEIGHT / 2 + 4, label, { "text-anchor": "end", ...paint(lane ? "soft" : "ink") }),
      );
    }
    const scale = chart.timeAxis([from, to], left, labels.length * LANE_HEIGHT, TIME);
    const x: Scale = (time) => scale(Math.max(from, Math.min(time, to)));
    drawCustomers(chart, trace, registers, x, laneY);
    drawShopper(chart, panel, x, laneY);
  }

  if (from > header.start || to < trace.end) {
    chart.overview([trace.start, Math.max(end, trace.start + 1)], [from, to], waitBand(trace.allWaits));
  }
  const first = rounds.at(0)?.index ?? 0;
  const [later, lanes] = [trace.payments - first - roundCount, header.registerCount - registers.length];
  const leftOut = [
    first > 0 && counted(first, "earlier payment"),
    roundCount > 0 && later > 0 && counted(later, "later payment"),
    !isSummary && lanes > 0 && counted(lanes, "other register"),
    !isSummary && trace.knownUntil <= to && `customers who join after ${grouped(trace.knownUntil)}`,
  ].filter(Boolean);
  const range = `${isSummary ? "Too many to draw one by one" : "Shown"}: ${numbered("payment", first, first + roundCount - 1)}.`;
  if (isSummary || roundCount < trace.payments)
    chart.paragraph(roundCount > 0 ? range : "She is not in the store in this stretch.");
  if (leftOut.length > 0) chart.paragraph(`Left out: ${leftOut.join("; ")}.`);
}

export function draw(
  { title, note }: Caption,
  header: StoreHeader,
  panels: readonly TripPanel[],
  options: PlanOptions,
): string {
  const sizes = `${counted(header.registerCount, "register")}, ${counted(header.customerCount, "customer")}`;
  const trip = `She enters at ${grouped(header.start)} and browses for ${grouped(header.browseTime)} before each payment.`;
  const chart = new Chart(`Shopping: ${title}`, `${sizes}. ${trip}`, options);
  chart.paragraph(note);
  chart.legend(LEGEND);
  for (const panel of panels) {
    if (panel.heading) chart.heading(panel.heading);
    drawPanel(chart, header, panel, panels[0].trace.end);
  }
  return chart.toSvg();
}

/** Draws an optimal trip, once the trace has watched all of it. */
export function drawTrip(header: StoreHeader, trace: Trace, options: PlanOptions): string {
  trace.close();
  const title = `${counted(header.payments, "payment")} in ${counted(trace.end - header.start, "time unit")}`;
  return draw({ title, note: "" }, header, [{ trace }], options);
}
