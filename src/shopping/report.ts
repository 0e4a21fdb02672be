import type { Kernels } from "../engine/kernels.js";
import { LARGEST_EXACT } from "../input/faults.js";
import type { PlanOptions } from "../problem.js";
import { LimitError } from "../support/errors.js";
import { svgOptions } from "../support/stretch.js";
import { counted, grouped } from "../support/text.js";
import { draw } from "./draw.js";
import { explain } from "./explain.js";
import { Follower } from "./follow.js";
import { MAX_ITINERARY_PAYMENTS } from "./limits.js";
import { hasSpareRegister, type Checkout, type Header, type ShoppingSolution } from "./model.js";
import { Ties } from "./ties.js";
import { Trace } from "./trace.js";

/** Gathers what the options ask of one trip while the kernels play it, and then makes its solution. */
export class Report {
  /** It must hear of every customer, if there is one. */
  readonly follower: Follower | undefined;
  readonly trace: Trace | undefined;
  private readonly ties: Ties | undefined;
  private readonly logged: number;

  constructor(
    private readonly kernels: Kernels,
    private readonly header: Header,
    private readonly options: PlanOptions,
  ) {
    this.logged = options.explain || options.text ? header.payments : 0;
    if (this.logged > MAX_ITINERARY_PAYMENTS) {
      const limit = `the limit for an itinerary is ${grouped(MAX_ITINERARY_PAYMENTS)}; the answer alone has none`;
      throw new LimitError("PLAN_TOO_LONG", `number of payments is ${header.payments}, but ${limit}`);
    }
    if (options.svg) this.trace = new Trace(header, svgOptions(options.svg));
    if (options.text) this.ties = new Ties();
    const watchers = [this.trace, this.ties].filter((watcher) => watcher !== undefined);
    if (watchers.length > 0) this.follower = new Follower(kernels.scanner, header, watchers);
  }

  beginTrip(): void {
    const { registerCount, payments, browseTime, start } = this.header;
    this.kernels.trip.beginTrip(registerCount, payments, browseTime, start, this.logged);
    if (this.follower) this.kernels.trip.beginRuns();
  }

  /** Call it after each call of a kernel that plays rounds. */
  takeRuns(): void {
    this.follower?.addRuns(this.kernels.trip.takeRuns());
  }

  /** Once the kernels have played the trip; or, if a plan is wanted of a store with one, given a spare register. */
  solution(spareRegister: number | undefined): ShoppingSolution {
    const { kernels, header, options, trace } = this;
    const { start, payments, browseTime } = header;
    const end = hasSpareRegister(header) ? start + payments * browseTime : kernels.trip.lastPayment();
    if (end > Number.MAX_SAFE_INTEGER) {
      throw new LimitError(
        "RESULT_TOO_LARGE",
        `the last payment comes after the limit for an exact time, ${LARGEST_EXACT}`,
      );
    }
    const solution: ShoppingSolution = { problem: "shopping", answer: end - start, engine: kernels.engine };
    if (!wantsPlan(options)) return solution;

    const log = spareRegister ? undefined : kernels.trip.checkoutLog(this.logged);
    const checkouts = Array.from({ length: this.logged }, (_, index): Checkout => {
      const joins = log?.[3 * index + 1] ?? start + (index + 1) * browseTime;
      return {
        register: spareRegister ?? (log as Float64Array)[3 * index],
        joins,
        pays: log?.[3 * index + 2] ?? joins,
      };
    });
    if (spareRegister && payments > 0) trace?.addRun(spareRegister, start + browseTime, start + browseTime, payments);
    if (options.explain) solution.checkouts = checkouts;
    const ties = this.ties?.deciding;
    if (ties) solution.text = { [Symbol.iterator]: () => explain(header, checkouts, ties) };
    if (trace) {
      trace.close();
      solution.svg = draw(
        `${counted(payments, "payment")} in ${counted(solution.answer, "time unit")}`,
        "",
        header,
        [{ trace }],
        options,
      );
    }
    return solution;
  }
}

export function wantsPlan({ explain, text, svg }: PlanOptions): boolean {
  return Boolean(explain || text || svg);
}
