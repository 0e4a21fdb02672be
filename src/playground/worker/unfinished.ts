// A plan that is not yet whole. Its rows are checked as if there were no more to come, and drawn in the whole problem.
import { chosenStretch, svgOptions, type Stretch } from "../../drawing/stretch.js";
import { replay } from "../../hosonagai/check.js";
import { draw as drawRoad } from "../../hosonagai/present/draw.js";
import type { Road, Store, Trip } from "../../index.js";
import { brokenCaption, type Caption } from "../../plan/captions.js";
import type { PlanOptions } from "../../plan/options.js";
import type { Finding, Violation } from "../../plan/rules.js";
import { ItineraryChecker } from "../../shopping/check.js";
import { Itinerary } from "../../shopping/itinerary.js";
import { draw as drawStore } from "../../shopping/present/draw.js";
import { RecordedCustomers } from "../../shopping/present/trace/recorded-customers.js";
import { replayTrace } from "../../shopping/present/trace/replay.js";
import { QueueSimulation, type CustomerListener } from "../../shopping/present/trace/simulation.js";
import type { Trace } from "../../shopping/present/trace/trace.js";
import { Runner } from "../../support/task.js";
import { counted, grouped } from "../../support/text.js";
import type { Judgement } from "../state/questions.js";

type SoFar = Judgement & { fault?: Violation };

function faultOf(found: Finding): Violation | undefined {
  return found.legal ? undefined : found;
}

function captionOf(rows: number, fault: Violation | undefined): Caption {
  return fault ? brokenCaption(fault) : { title: rows > 0 ? "this plan is not finished" : "no plan yet", note: "" };
}

function rightSoFar(rows: number, total: number, noun: string): string {
  return rows > 0 ? `Right so far: ${grouped(rows)} of ${counted(total, noun)}, and no rule is broken. ` : "";
}

function viewOf(
  end: number,
  { svg }: PlanOptions,
): { whole: Stretch; svg: { width: number; from: number; to: number } } {
  const whole = [0, Math.min(end, Number.MAX_SAFE_INTEGER)] as const;
  const [from, to] = chosenStretch(svgOptions(svg), whole) ?? whole;
  return { whole, svg: { ...svgOptions(svg), from, to } };
}

function onRoad(road: Road, departures: number[], options: PlanOptions): SoFar {
  const [paces, rows] = [Array.from(road.paces), departures.length];
  const fault = rows > 0 ? faultOf(replay({ ...road, paces: paces.slice(0, rows) }, departures)) : undefined;
  const end = paces.reduce((end, pace, at) => Math.max(end, (departures[at] ?? 0) + pace * road.distance), 1);
  const { whole, svg } = viewOf(end, options);
  const drawing = drawRoad(captionOf(rows, fault), road, [{ departures, violation: fault }], { ...options, svg });
  return { verdict: rightSoFar(rows, paces.length, "departure").trim(), fault, whole, svg: drawing };
}

function inStore(store: Store & Trip, numbers: number[], options: PlanOptions): SoFar {
  const { arrivals, serviceTimes, registers } = store;
  const header = { ...store, customerCount: arrivals.length };
  const plan = new Itinerary();
  for (let at = 0; at + 3 <= numbers.length; at += 3) plan.push(numbers[at], numbers[at + 1], numbers[at + 2]);
  const row = new Float64Array(3);
  const checker = new ItineraryChecker({ numbers: () => row }, { ...header, payments: plan.length }, plan);
  const customers = new RecordedCustomers(arrivals.length);
  let end = header.start + header.payments * header.browseTime;
  const lastDone: CustomerListener = {
    addCustomer: (_register, _arrival, served, serviceTime) => (end = Math.max(end, served + serviceTime)),
  };
  const simulation = new QueueSimulation(header, [customers, lastDone]);
  for (let at = 0; at < arrivals.length; at++) {
    row.set([arrivals[at], serviceTimes[at], registers[at]]);
    checker.addRows(0, 1);
    simulation.admit(row[0], row[1], row[2]);
  }
  customers.rows.close();
  const fault = faultOf(checker.finish());
  const shown = [...plan.between(0, (fault?.at?.index ?? Infinity) + 1)];
  const { whole, svg } = viewOf(Math.max(end, shown.at(-1)?.pays ?? 0) + 1, options);
  const replayRuns = (trace: Trace): void => {
    for (const { register, joins, pays } of shown) trace.addRun(register, joins, pays, 1);
  };
  const trace = new Runner({}).runSync(replayTrace({ header, customers, replayRuns }, svg));
  const drawing = drawStore(captionOf(plan.length, fault), header, [{ trace, violation: fault }], options);
  const rest = numbers.length % 3 ? `Payment ${plan.length + 1} needs three numbers: register, joins and pays.` : "";
  return { verdict: (rightSoFar(plan.length, header.payments, "payment") + rest).trim(), fault, whole, svg: drawing };
}

/** Undefined if these are enough numbers for a whole plan. */
export function checkUnfinished(
  model: (Store & Trip) | Road,
  numbers: number[],
  options: PlanOptions,
): SoFar | undefined {
  if ("paces" in model) return numbers.length < model.paces.length ? onRoad(model, numbers, options) : undefined;
  return numbers.length < Math.max(3 * model.payments, 1) ? inStore(model, numbers, options) : undefined;
}
