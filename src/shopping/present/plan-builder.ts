import type { EngineName } from "../../kernels.js";
import type { PlanOptions } from "../../plan/options.js";
import type { Job } from "../../problem.js";
import { LimitError } from "../../support/errors.js";
import type { Task } from "../../support/task.js";
import { grouped } from "../../support/text.js";
import { MAX_ITINERARY_PAYMENTS } from "../limits.js";
import type { Checkout, RunSink, ShoppingSolution, StoreHeader } from "../model.js";
import type { TripListener } from "./trace/simulation.js";

export type TripPresenter = (job: Job, header: StoreHeader) => PlanBuilder;

export const presentAsData: TripPresenter = ({ options }, header) => new PlanBuilder(header, options);

/** Gathers one trip's plan as data while it is solved, if that is wanted, and then makes its solution. */
export class PlanBuilder implements RunSink {
  /** They must be told of every customer. */
  listeners: readonly TripListener[] = [];
  readonly checkouts: Checkout[] | undefined;

  constructor(
    readonly header: StoreHeader,
    protected readonly options: PlanOptions,
  ) {
    if (options.explain || options.text) this.checkouts = [];
    if (this.checkouts && header.payments > MAX_ITINERARY_PAYMENTS) {
      const limit = `the limit for a plan is ${grouped(MAX_ITINERARY_PAYMENTS)}; the answer alone has none, and nor has a plan as CSV`;
      throw new LimitError("PLAN_TOO_LONG", `number of payments is ${header.payments}, but ${limit}`);
    }
  }

  /** Where her payments are to go, if anything needs them. */
  get runs(): RunSink | undefined {
    return this.checkouts && this;
  }

  addRun(register: number, joins: number, pays: number, rounds: number): Task<void> | undefined {
    for (let round = 0, delay = 0; this.checkouts && round < rounds; round++, delay += this.header.browseTime) {
      this.checkouts.push({ register, joins: joins + delay, pays: pays + delay });
    }
    return undefined;
  }

  /** The listeners may not have been told of the customers who arrive from this time on. */
  noteMissing?(time: number): void;

  /** For a trip whose last payment is at `end`. */
  solution(end: number, engine: EngineName): ShoppingSolution {
    const solution: ShoppingSolution = { problem: "shopping", answer: end - this.header.start, engine };
    if (this.options.explain) solution.checkouts = this.checkouts;
    return solution;
  }
}
