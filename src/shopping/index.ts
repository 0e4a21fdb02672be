import type { Problem } from "../problem.js";
import { ItineraryChecker, parsePlan } from "./check.js";
import { KeptCustomers } from "./customers.js";
import type { Checkout, ShoppingSolution, Store, Trip } from "./model.js";
import { checkCanKeep, readHeader, readRows } from "./read.js";
import { solve, solveRows } from "./solve.js";

export const shopping: Problem<Store & Trip, ShoppingSolution, Checkout[]> = {
  title: "Shopping",
  planKey: "checkouts",
  solve,
  parsePlan,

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
    const { answer } = yield* solveRows(job, header, [checker]);
    const replay = checker.finish();
    return replay.legal ? { ...replay, lowerBound: answer, upperBound: answer } : replay;
  },
};
