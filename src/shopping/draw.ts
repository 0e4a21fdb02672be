import type { PlanOptions } from "../problem.js";
import { Chart, CHARACTER_WIDTH, type LegendItem, type Scale } from "../support/chart.js";
import { box, COLOUR, diamond, element, line, paint, text, tooltip } from "../support/svg.js";
import { counted, grouped } from "../support/text.js";
import type { Checkout, Header, Store } from "./model.js";

export const DRAWN_PAYMENTS = 24;
export const DRAWN_CUSTOMERS = 2_000_000;
const MAX_LANES = 12;
const LANE_HEIGHT = 36;
const THINNEST_BAR = 3;

type Customers = Omit<Store, "registerCount">;

interface Window {
  checkouts: readonly Checkout[];
  registers: number[];
  from: number;
  to: number;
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

/** The first payments that fit, their registers, and low-numbered others to fill the lanes. */
function chooseWindow(header: Header, all: readonly Checkout[], width: number): Window {
  const registers = new Set<number>();
  const checkouts: Checkout[] = [];
  for (const checkout of all.slice(0, Math.min(DRAWN_PAYMENTS, Math.floor(width / 36)))) {
    if (registers.size === MAX_LANES && !registers.has(checkout.register)) break;
    registers.add(checkout.register);
    checkouts.push(checkout);
  }
  for (let register = 1; register <= header.registerCount && registers.size < MAX_LANES; register++)
    registers.add(register);
  const span = Math.max((checkouts.at(-1)?.pays ?? 0) - header.start, 1);
  const margin = Math.ceil(span / 25);
  const from = header.start <= span ? 0 : header.start - margin;
  return { checkouts, registers: [...registers].sort((a, b) => a - b), from, to: header.start + span + margin };
}

function drawCustomers(chart: Chart, customers: Customers, window: Window, x: Scale, laneY: Scale): void {
  const { arrivals, serviceTimes, registers } = customers;
  const lanes = new Map(
    window.registers.map((register) => [register, { freeAt: 0, mark: -Infinity, bars: [] as number[][] }]),
  );
  for (let customer = 0; customer < arrivals.length && arrivals[customer] < window.to; customer++) {
    const lane = lanes.get(registers[customer]);
    if (!lane) continue;
    const arrival = arrivals[customer];
    if (arrival >= window.from && x(arrival) - lane.mark >= 2 * THINNEST_BAR) {
      lane.mark = x(arrival);
      chart.add(joining(lane.mark, laneY(registers[customer])));
    }
    const served = Math.max(lane.freeAt, arrival);
    lane.freeAt = served + serviceTimes[customer];
    const [left, right] = [x(Math.max(served, window.from)), x(Math.min(lane.freeAt, window.to))];
    if (right <= left) continue;
    // A bar too thin to see takes in its neighbour.
    const last = lane.bars.at(-1);
    if (last && last[1] - last[0] < THINNEST_BAR && left - last[1] < 1) last[1] = right;
    else lane.bars.push([left, right]);
  }
  for (const [register, { bars }] of lanes)
    chart.add(...bars.map(([left, right]) => service(left, right, laneY(register))));
}

function drawShopper(chart: Chart, start: number, checkouts: readonly Checkout[], x: Scale, laneY: Scale): void {
  const own = laneY(0);
  const payments = checkouts.map(({ register, joins, pays }, index) => {
    const y = laneY(register);
    chart.add(browsing(x(index === 0 ? start : checkouts[index - 1].pays), x(joins), own));
    chart.add(line(x(pays), own, x(pays), y, { ...paint(undefined, "soft"), "stroke-dasharray": "2 3" }));
    if (pays > joins) chart.add(waiting(x(joins), x(pays), own), waiting(x(joins), x(pays), y));
    const words = tooltip(`Payment ${index + 1}: joins register ${register} at ${joins}, pays at ${pays}`);
    return diamond(x(pays), own, 5, words) + diamond(x(pays), y, 7, words);
  });
  chart.add(...payments);
}

function leftOut(header: Header, { arrivals }: Customers, { checkouts, registers, to }: Window): string[] {
  const notes = [];
  const [payments, lanes] = [header.payments - checkouts.length, header.registerCount - registers.length];
  if (payments > 0) notes.push(`${counted(payments, "later payment")}`);
  if (lanes > 0) notes.push(counted(lanes, "other register"));
  if (arrivals.length < header.customerCount && arrivals[arrivals.length - 1] < to) {
    notes.push(`customers after the first ${grouped(arrivals.length)}`);
  }
  return notes;
}

export function draw(
  header: Header,
  customers: Customers,
  checkouts: readonly Checkout[],
  answer: number,
  options: PlanOptions,
): string {
  const sizes = `${counted(header.registerCount, "register")}, ${counted(header.customerCount, "customer")}`;
  const chart = new Chart(
    `Shopping: ${counted(header.payments, "payment")} in ${counted(answer, "time unit")}`,
    `${sizes}. She enters at ${grouped(header.start)} and browses for ${grouped(header.browseTime)} before each payment.`,
    options,
  );
  chart.legend(LEGEND);
  const window = chooseWindow(header, checkouts, chart.width);

  const labels = [
    "Shopper",
    ...window.registers.map((register) => `${chart.width < 500 ? "No." : "Register"} ${register}`),
  ];
  const left = 24 + CHARACTER_WIDTH * Math.max(...labels.map(({ length }) => length));
  const top = chart.y;
  // Register 0 stands for the shopper's own lane.
  const laneY: Scale = (register) => top + LANE_HEIGHT * (window.registers.indexOf(register) + 1.5);
  for (const [lane, label] of labels.entries()) {
    const y = top + lane * LANE_HEIGHT;
    if (lane % 2 === 0) chart.add(box(left, y, chart.right - left, LANE_HEIGHT, paint("band")));
    chart.add(
      text(left - 8, y + LANE_HEIGHT / 2 + 4, label, { "text-anchor": "end", ...paint(lane ? "soft" : "ink") }),
    );
  }
  const x = chart.timeAxis(window.from, window.to, left, labels.length * LANE_HEIGHT, "time (units of the input)");
  drawCustomers(chart, customers, window, x, laneY);
  drawShopper(chart, header.start, window.checkouts, x, laneY);

  const notes = leftOut(header, customers, window);
  if (notes.length > 0) chart.paragraph(`Left out: ${notes.join("; ")}.`);
  return chart.toSvg();
}
