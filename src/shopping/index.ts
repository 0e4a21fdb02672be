import type { Problem } from "../problem.js";
import { ItineraryChecker, parsePlan, readPlan } from "./check.js";
import { KeptCustomers } from "./customers.js";
import { MAX_DRAWN_CUSTOMERS, MAX_ITINERARY_PAYMENTS } from "./limits.js";
import type { Itinerary } from "./itinerary.js";
import type { ShoppingSolution, Store, Trip } from "./model.js";
import { drawChecked } from "./present/pictures.js";
import { checkCanKeep, readHeader, readRows } from "./input/read.js";
import { solve, solveRows } from "./answer.js";

export const shopping: Problem<Store & Trip, ShoppingSolution, Itinerary> = {
  title: "Shopping",
  planKey: "checkouts",
  solve,
  parsePlan,
  readPlan,

  *read(job) {
    const header = yield* readHeader(job);
    checkCanKeep(job, header);
    const customers = new KeptCustomers(job.kernels.scanner, header.customerCount);
    yield* readRows(job, header, [customers]);
    const { registerCount, payments, browseTime, start } = header;
    const { arrivals, serviceTimes, registers } = customers;
    return { registerCount, arrivals, serviceTimes, registers, payments, browseTime, start };
  },

  *validate(job) {
    yield* readRows(job, yield* readHeader(job), []);
  },

  // The input may be a pipe, so the checker and the solver share one pass over it.
  *check(job, checkouts) {
    const header = yield* readHeader(job);
    const checker = new ItineraryChecker(job.kernels.scanner, header, checkouts);
    const { svg, method, strict } = job.options;
    const customers = svg
      ? new KeptCustomers(job.kernels.scanner, Math.min(header.customerCount, MAX_DRAWN_CUSTOMERS))
      : undefined;
    const explain = Boolean(svg) && header.payments === checkouts.length && header.payments <= MAX_ITINERARY_PAYMENTS;
    const best = yield* solveRows(
      { ...job, options: { method, strict, explain } },
      header,
      customers ? [checker, customers] : [checker],
    );
    const found = checker.finish();
    const picture = customers && drawChecked(job, header, customers, checkouts, found, best.checkouts);
    return found.legal
      ? { ...found, lowerBound: best.answer, upperBound: best.answer, svg: picture }
      : { ...found, svg: picture };
  },
};
