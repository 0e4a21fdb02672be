import { svgOptions } from "../../drawing/stretch.js";
import { brokenCaption, legalCaption } from "../../plan/captions.js";
import type { Finding } from "../../plan/rules.js";
import type { Job } from "../../problem.js";
import { Runner } from "../../support/task.js";
import { counted } from "../../support/text.js";
import type { Itinerary } from "../itinerary.js";
import type { Checkout, StoreHeader } from "../model.js";
import { draw } from "./draw.js";
import type { RecordedCustomers } from "./trace/recorded-customers.js";
import { replayTrace } from "./trace/replay.js";
import type { Trace } from "./trace/trace.js";

// How many payments are shown before and after the one that matters.
const BEFORE = 5;
const AFTER = 3;

/** A given plan up to where it breaks a rule, or over the optimum from where it first falls behind. */
export function drawChecked(
  { options }: Job,
  header: StoreHeader,
  customers: RecordedCustomers,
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
    const replayRuns = (trace: Trace): void => {
      for (const { register, joins, pays } of checkouts) trace.addRun(register, joins, pays, 1);
    };
    return new Runner({}).runSync(replayTrace({ header, customers, replayRuns }, svg));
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
