import { svgOptions } from "../../drawing/stretch.js";
import type { EngineName } from "../../kernels.js";
import type { PlanOptions } from "../../plan/options.js";
import { Words } from "../../plan/words.js";
import type { Task } from "../../support/task.js";
import type { RunSink, ShoppingSolution, StoreHeader } from "../model.js";
import { PaymentRows } from "./csv.js";
import { drawTrip } from "./draw.js";
import { explain } from "./explain.js";
import { PlanBuilder, type TripPresenter } from "./plan-builder.js";
import type { TripListener } from "./trace/simulation.js";
import { Ties } from "./trace/ties.js";
import { Trace } from "./trace/trace.js";

/** Also gathers what the words, the drawing and the table need of a trip. */
export class SolutionBuilder extends PlanBuilder {
  readonly trace: Trace | undefined;
  private readonly ties: Ties | undefined;
  private readonly rows: RunSink | undefined;

  constructor(
    header: StoreHeader,
    options: PlanOptions,
    { listener, rows }: { listener?: TripListener; rows?: RunSink } = {},
  ) {
    super(header, options);
    this.rows = rows;
    if (options.svg) this.trace = new Trace(header, svgOptions(options.svg));
    if (options.text) this.ties = new Ties(header);
    this.listeners = [this.trace, this.ties, listener].filter((one) => one !== undefined);
  }

  override get runs(): RunSink | undefined {
    return this.checkouts || this.listeners.length > 0 ? this : this.rows;
  }

  override addRun(register: number, joins: number, pays: number, rounds: number): Task<void> | undefined {
    for (const listener of this.listeners) listener.addRun(register, joins, pays, rounds);
    super.addRun(register, joins, pays, rounds);
    return this.rows?.addRun(register, joins, pays, rounds);
  }

  override noteMissing(time: number): void {
    this.trace?.noteMissing(time);
  }

  override solution(end: number, engine: EngineName): ShoppingSolution {
    const { header, options, trace, checkouts } = this;
    const solution = super.solution(end, engine);
    const ties = this.ties?.deciding;
    if (ties && checkouts) solution.text = new Words(() => explain(header, { end, first: 0, checkouts, ties }));
    if (trace) solution.svg = drawTrip(header, trace, options);
    return solution;
  }
}

export const presentTrip: TripPresenter = ({ options, csv }, header) =>
  new SolutionBuilder(header, options, { rows: csv && new PaymentRows(csv, header) });
