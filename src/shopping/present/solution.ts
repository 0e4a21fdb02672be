import { svgOptions } from "../../drawing/stretch.js";
import type { EngineName } from "../../kernels.js";
import { wantsPlan, type PlanOptions } from "../../plan/options.js";
import { LimitError } from "../../support/errors.js";
import type { Task } from "../../support/task.js";
import { grouped } from "../../support/text.js";
import { MAX_ITINERARY_PAYMENTS } from "../limits.js";
import type { Checkout, RunSink, ShoppingSolution, StoreHeader } from "../model.js";
import { drawTrip } from "./draw.js";
import { explain } from "./explain.js";
import type { TripListener } from "./trace/simulation.js";
import { Ties } from "./trace/ties.js";
import { Trace } from "./trace/trace.js";

/** Gathers what the options ask of one trip while it is solved, and then makes its solution. */
export class SolutionBuilder implements RunSink {
  /** They must be told of every customer. */
  readonly listeners: readonly TripListener[];
  readonly trace: Trace | undefined;
  readonly checkouts: Checkout[] | undefined;
  private readonly ties: Ties | undefined;
  private readonly rows: RunSink | undefined;

  constructor(
    readonly header: StoreHeader,
    private readonly options: PlanOptions,
    { listener: other, rows }: { listener?: TripListener; rows?: RunSink } = {},
  ) {
    this.rows = rows;
    if (options.explain || options.text) this.checkouts = [];
    if (this.checkouts && header.payments > MAX_ITINERARY_PAYMENTS) {
      const limit = `the limit for a plan is ${grouped(MAX_ITINERARY_PAYMENTS)}; the answer alone has none, and nor has a plan as CSV`;
      throw new LimitError("PLAN_TOO_LONG", `number of payments is ${header.payments}, but ${limit}`);
    }
    if (options.svg) this.trace = new Trace(header, svgOptions(options.svg));
    if (options.text) this.ties = new Ties(header);
    this.listeners = [this.trace, this.ties, other].filter((listener) => listener !== undefined);
  }

  /** Where her payments are to go, if anything needs them. */
  get runs(): RunSink | undefined {
    return this.checkouts || this.listeners.length > 0 ? this : this.rows;
  }

  addRun(register: number, joins: number, pays: number, rounds: number): Task<void> | undefined {
    for (const listener of this.listeners) listener.addRun(register, joins, pays, rounds);
    for (let round = 0, delay = 0; this.checkouts && round < rounds; round++, delay += this.header.browseTime) {
      this.checkouts.push({ register, joins: joins + delay, pays: pays + delay });
    }
    return this.rows?.addRun(register, joins, pays, rounds);
  }

  /** For a trip whose last payment is at `end`. */
  solution(end: number, engine: EngineName): ShoppingSolution {
    const { header, options, trace } = this;
    const solution: ShoppingSolution = { problem: "shopping", answer: end - header.start, engine };
    if (!wantsPlan(options)) return solution;

    const { checkouts = [] } = this;
    if (options.explain) solution.checkouts = checkouts;
    const ties = this.ties?.deciding;
    if (ties) solution.text = { [Symbol.iterator]: () => explain(header, { end, first: 0, checkouts, ties }) };
    if (trace) solution.svg = drawTrip(header, trace, options);
    return solution;
  }
}
