// What an exercise shows before any plan has been typed.
import { svgOptions } from "../../drawing/stretch.js";
import { draw as drawRoad } from "../../hosonagai/present/draw.js";
import type { Road, Store, Trip } from "../../index.js";
import type { Caption } from "../../plan/captions.js";
import type { PlanOptions } from "../../plan/options.js";
import { draw as drawStore } from "../../shopping/present/draw.js";
import { RecordedCustomers } from "../../shopping/present/trace/recorded-customers.js";
import { replayTrace } from "../../shopping/present/trace/replay.js";
import { QueueSimulation, type CustomerListener } from "../../shopping/present/trace/simulation.js";
import { Runner } from "../../support/task.js";

const NO_PLAN_YET: Caption = { title: "no plan yet", note: "" };

/** The road before any carriage has left, for as long as the slowest takes. */
export function drawEmptyRoad(road: Road, { svg }: PlanOptions): string {
  const to = Array.from(road.paces).reduce((slowest, pace) => Math.max(slowest, pace)) * road.distance;
  const stretch = { ...svgOptions(svg), from: 0, to: Math.min(to, Number.MAX_SAFE_INTEGER) };
  return drawRoad(NO_PLAN_YET, road, [{ departures: [] }], { svg: stretch });
}

/** The store's queues without her, until the last customer is done. */
export function drawEmptyStore(store: Store & Trip, { svg }: PlanOptions): string {
  const { arrivals, serviceTimes, registers } = store;
  const header = { ...store, customerCount: arrivals.length };
  const customers = new RecordedCustomers(arrivals.length);
  let end = header.start + header.payments * header.browseTime;
  const lastDone: CustomerListener = {
    addCustomer: (_register, _arrival, served, serviceTime) => (end = Math.max(end, served + serviceTime)),
  };
  const simulation = new QueueSimulation(header, [customers, lastDone]);
  for (let row = 0; row < arrivals.length; row++) simulation.admit(arrivals[row], serviceTimes[row], registers[row]);
  customers.rows.close();
  const stretch = { ...svgOptions(svg), from: 0, to: Math.min(end + 1, Number.MAX_SAFE_INTEGER) };
  const trace = new Runner({}).runSync(replayTrace({ header, customers, replayRuns() {} }, stretch));
  return drawStore(NO_PLAN_YET, header, [{ trace }], { svg });
}
