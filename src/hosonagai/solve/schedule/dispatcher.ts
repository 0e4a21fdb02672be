import type { Kernels } from "../../../kernels.js";
import type { Crew, Helper } from "../../../support/worker-pool.js";
import { waitFor, type Task } from "../../../support/task.js";
import type { Steps } from "../piece-solver.js";
import { ERRAND_WEIGHT, type Errand, type Settings } from "./work-item.js";
import { orderFor, takeReport, type Report } from "./messages.js";
import { Workbench } from "./executor.js";

// A helper is given errands ahead up to this weight, so that it does not stand idle while this thread is busy.
const WEIGHT_AHEAD = 8 * ERRAND_WEIGHT;

/**
 * Gets errands done, beginning them in the order they are added. This thread does them too, and between the calls of its
 * kernels it hands them out to the crew's helpers. What a helper was given when it died goes back to the front.
 */
export class Dispatcher {
  /** The time that this thread has spent on errands. */
  busyMs = 0;
  private readonly workbench: Workbench;
  private readonly waiting: Errand[] = [];
  private readonly given = new Map<Helper, Errand[]>();
  private inHand: Steps | undefined;

  constructor(
    kernels: Kernels,
    private readonly settings: Settings,
    private readonly crew?: Crew,
  ) {
    this.workbench = new Workbench(kernels, settings);
  }

  get threadCount(): number {
    return this.crew?.threadCount ?? 1;
  }

  get waitingCount(): number {
    return this.waiting.length;
  }

  add(errand: Errand): void {
    this.waiting.push(errand);
  }

  /** Works for about a millisecond, or waits for news of a helper if there is nothing to do. */
  *step(): Task<void> {
    const { crew } = this;
    const hasNews = this.takeReports();
    const errand = this.inHand ? undefined : this.waiting.shift();
    if (errand) this.inHand = this.workbench.run(errand);
    if (crew) yield* this.handOut(crew);
    if (this.inHand) {
      const began = performance.now();
      if (this.inHand.next().done) this.inHand = undefined;
      this.busyMs += performance.now() - began;
    } else if (crew && !hasNews) yield* waitFor(crew.news());
  }

  /** Takes what the helpers have reported, and calls off the rest of their work. */
  close(): void {
    this.takeReports();
    for (const helper of this.given.keys()) helper.recall();
  }

  private takeReports(): boolean {
    let hasNews = false;
    for (const [helper, errands] of this.given) {
      for (let report; (report = helper.receive() as Report | undefined); hasNews = true) {
        takeReport(errands[0], report);
        if (report.isLast) errands.shift();
      }
      if (!helper.isGone) continue;
      this.waiting.unshift(...errands);
      this.given.delete(helper);
      hasNews = true;
    }
    return hasNews;
  }

  private *handOut(crew: Crew): Task<void> {
    const { waiting } = this;
    if (waiting.length === 0) return;
    const helpers = crew.readyHelpers();
    for (const helper of helpers) if (!this.given.get(helper)?.length) this.giveNext(helper);
    for (const helper of helpers) while (this.hasRoom(helper, waiting.length / helpers.length)) this.giveNext(helper);
    if (waiting.length > 0) yield* crew.grow(waiting.length, this.busyMs);
  }

  /** Errands cannot be taken back, so a helper never has more than its share of those that wait. */
  private hasRoom(helper: Helper, share: number): boolean {
    const errands = this.given.get(helper) ?? [];
    return errands.length + 1 < share && errands.reduce((sum, { weight }) => sum + weight, 0) <= WEIGHT_AHEAD;
  }

  private giveNext(helper: Helper): void {
    const errand = this.waiting.shift();
    if (!errand) return;
    this.given.set(helper, [...(this.given.get(helper) ?? []), errand]);
    helper.send(orderFor(errand, this.settings));
  }
}
