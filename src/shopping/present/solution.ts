import type { Kernels } from "../../kernels.js";
import { wantsPlan, type PlanOptions } from "../../plan/options.js";
import { LimitError, tooLate } from "../../support/errors.js";
import { svgOptions } from "../../drawing/stretch.js";
import { grouped } from "../../support/text.js";
import { drawTrip } from "./draw.js";
import { explain } from "./explain.js";
import { QueueSimulation, type TripListener } from "./trace/simulation.js";
import { MAX_ITINERARY_PAYMENTS } from "../limits.js";
import { hasSpareRegister, type Checkout, type StoreHeader, type ShoppingSolution } from "../model.js";
import { Ties } from "./trace/ties.js";
import { Trace } from "./trace/trace.js";

const NO_RUNS: ArrayLike<number> = [];

/** Gathers what the options ask of one trip while the kernels play it, and then makes its solution. */
export class SolutionBuilder {
  readonly wantsRuns: boolean;
  /** It must hear of every customer, if there is one. */
  readonly simulation: QueueSimulation | undefined;
  readonly trace: Trace | undefined;
  private readonly ties: Ties | undefined;
  private readonly listeners: readonly TripListener[];
  private readonly checkouts: Checkout[] | undefined;

  constructor(
    private readonly kernels: Kernels,
    private readonly header: StoreHeader,
    private readonly options: PlanOptions,
    others: readonly TripListener[] = [],
  ) {
    this.wantsRuns = wantsPlan(options) || others.length > 0;
    if (options.explain || options.text) this.checkouts = [];
    if (this.checkouts && header.payments > MAX_ITINERARY_PAYMENTS) {
      const limit = `the limit for a plan is ${grouped(MAX_ITINERARY_PAYMENTS)}; the answer alone has none`;
      throw new LimitError("PLAN_TOO_LONG", `number of payments is ${header.payments}, but ${limit}`);
    }
    if (options.svg) this.trace = new Trace(header, svgOptions(options.svg));
    if (options.text) this.ties = new Ties(header);
    this.listeners = [this.trace, this.ties, ...others].filter((listener) => listener !== undefined);
    if (this.listeners.length > 0) this.simulation = new QueueSimulation(header, this.listeners);
  }

  beginTrip(): void {
    const { registerCount, payments, browseTime, start } = this.header;
    this.kernels.trip.beginTrip(registerCount, payments, browseTime, start, 0);
    if (this.wantsRuns) this.kernels.trip.beginRuns();
  }

  /** Call it after each call of a kernel that plays rounds. */
  takeRuns(): void {
    const runs = this.wantsRuns ? this.kernels.trip.takeRuns() : NO_RUNS;
    for (let at = 0; at < runs.length; at += 4) this.addRun(runs[at], runs[at + 1], runs[at + 2], runs[at + 3]);
  }

  /** Once the kernels have played the trip; or, if a plan is wanted of a store with one, given a spare register. */
  solution(spareRegister: number | undefined): ShoppingSolution {
    const { kernels, header, options, trace } = this;
    const { start, payments, browseTime } = header;
    const end = hasSpareRegister(header) ? start + payments * browseTime : kernels.trip.lastPayment();
    if (end > Number.MAX_SAFE_INTEGER) throw tooLate("the last payment comes");
    const solution: ShoppingSolution = { problem: "shopping", answer: end - start, engine: kernels.engine };
    if (!this.wantsRuns) return solution;

    const { checkouts = [] } = this;
    if (spareRegister && payments > 0) this.addRun(spareRegister, start + browseTime, start + browseTime, payments);
    if (options.explain) solution.checkouts = checkouts;
    const ties = this.ties?.deciding;
    if (ties) solution.text = { [Symbol.iterator]: () => explain(header, { end, first: 0, checkouts, ties }) };
    if (trace) solution.svg = drawTrip(header, trace, options);
    return solution;
  }

  private addRun(register: number, joins: number, pays: number, rounds: number): void {
    for (const listener of this.listeners) listener.addRun(register, joins, pays, rounds);
    for (let round = 0, delay = 0; this.checkouts && round < rounds; round++, delay += this.header.browseTime) {
      this.checkouts.push({ register, joins: joins + delay, pays: pays + delay });
    }
  }
}
