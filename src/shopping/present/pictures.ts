import { brokenCaption, legalCaption, NO_PLAN_YET } from "../../plan/captions.js";
import type { PlanOptions } from "../../plan/options.js";
import type { Job } from "../../problem.js";
import type { Finding } from "../../plan/rules.js";
import { svgOptions } from "../../drawing/stretch.js";
import { counted } from "../../support/text.js";
import type { KeptCustomers } from "../customers.js";
import { draw } from "./draw.js";
import { QueueSimulation, type TripListener } from "./trace/simulation.js";
import type { Itinerary } from "../itinerary.js";
import type { Checkout, StoreHeader, Store, Trip } from "../model.js";
import { Trace } from "./trace/trace.js";

// How many payments are shown before and after the one that matters.
const BEFORE = 5;
const AFTER = 3;

/** A given plan up to where it breaks a rule, or over the optimum from where it first falls behind. */
export function drawChecked(
  { options }: Job,
  header: StoreHeader,
  customers: KeptCustomers,
  given: Itinerary,
  found: Finding,
  best: readonly Checkout[] = [],
): string {
  const shownBest = options.hideOptimum ? [] : best;
  const focus = found.legal
    ? shownBest.findIndex(({ pays }, index) => given.at(index).pays > pays)
    : (found.at?.index ?? -1);
  const end = found.legal || focus < 0 ? given.length : focus + 1;
  const svg = svgOptions(options.svg);
  if (focus >= 0 && svg.from === undefined && svg.to === undefined) {
    const near = given.between(Math.max(0, focus - BEFORE), Math.min(focus + AFTER + 1, end));
    const shown = [...near].flatMap(({ joins, pays }) => [joins, pays]);
    const from = Math.min(focus > BEFORE ? given.at(focus - BEFORE - 1).pays : header.start, ...shown);
    const margin = Math.ceil((Math.max(...shown) - from + 1) / 20);
    Object.assign(svg, { from: Math.max(0, from - margin), to: Math.max(...shown) + margin });
  }
  const traceOf = (checkouts: Iterable<Checkout>): Trace => {
    const trace = new Trace(header, svg);
    for (const { register, joins, pays } of checkouts) trace.addRun(register, joins, pays, 1);
    trace.close();
    new QueueSimulation(header, [trace]).addKept(customers);
    trace.noteMissing(customers.completeUntil(header));
    return trace;
  };
  const trace = traceOf(given.between(0, end));
  if (!found.legal) return draw(brokenCaption(found), header, [{ trace, violation: found }], options);
  const optimum = (best.at(-1)?.pays ?? Infinity) - header.start;
  const caption = legalCaption(counted(found.time, "time unit"), optimum === found.time);
  if (options.hideOptimum || optimum >= found.time) return draw(caption, header, [{ trace }], options);
  const panels = [
    { trace, heading: "This plan" },
    { trace: traceOf(best), heading: `The optimum: ${counted(optimum, "time unit")}` },
  ];
  return draw({ ...caption, note: `It first falls behind at payment ${focus + 1}.` }, header, panels, options);
}

/** The store's queues without her, until the last customer is done. */
export function drawEmpty(store: Store & Trip, { svg }: PlanOptions): string {
  const header = { ...store, customerCount: store.arrivals.length };
  const trace = new Trace(header, { ...svgOptions(svg), from: 0 });
  let end = header.start + header.payments * header.browseTime;
  const clock: TripListener = {
    addCustomer: (_register, _arrival, _served, done) => (end = Math.max(end, done)),
    addRun() {},
  };
  new QueueSimulation(header, [trace, clock]).addKept(store);
  trace.to = Math.min(end + 1, Number.MAX_SAFE_INTEGER);
  return draw(NO_PLAN_YET, header, [{ trace }], { svg });
}
