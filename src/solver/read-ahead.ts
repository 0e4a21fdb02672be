// A batch on several threads. It is kept apart, so that the library, which has none, does not carry it.
import type { CaseQueue, Job } from "../problem.js";
import { resumed, type Progress, type Task } from "../support/task.js";
import { oneByOne, OneByOne, type Cases, type CasesOf } from "./cases.js";

export const sideBySide: CasesOf = (solver, job) => {
  // A best effort gives all the time to the case in hand, and a proof is made on one thread.
  if (!solver.queue || !job.pool || job.options.bestEffort || job.options.proof) return oneByOne(solver, job);
  return new ReadAhead(job, solver.queue(job));
};

const BETWEEN_CASES: Progress = { stage: "reading", done: 0 };

/**
 * Reads ahead into a queue, so that several cases can be solved at once. It never waits for input while a case is
 * unanswered, as the writer may be waiting for that answer. A bad case is refused only when its turn comes.
 */
class ReadAhead<Solution> implements Cases<Solution> {
  private readonly cases: Cases<Solution | undefined>;
  /** It starts once a case has been queued. */
  private reader: Task<void> | undefined;
  /** The reader pauses between cases, and before it fetches more text. At those places it holds no view of a kernel. */
  private step: ReturnType<Task<void>["next"]> = { done: false, value: BETWEEN_CASES };
  private failure: { error: unknown } | undefined;

  constructor(
    private readonly job: Job,
    private readonly queue: CaseQueue<Solution>,
  ) {
    this.cases = new OneByOne(job, () => queue.read());
  }

  get seesMore(): boolean {
    return this.reader ? this.queue.size > 0 || this.failure !== undefined : this.cases.seesMore;
  }

  *next(): Task<Solution> {
    const { queue } = this;
    const solution = this.reader ? queue.takeIfSolved() : yield* this.cases.next();
    if (solution) return solution;
    const reader = (this.reader ??= this.readOn());
    if (queue.size === 0) yield* this.fill(reader);
    if (queue.size === 0) throw this.failure?.error;
    return yield* queue.solveFirst(() => this.fill(reader));
  }

  *hasMore(): Task<boolean> {
    if (!this.reader) return yield* this.cases.hasMore();
    yield* this.fill(this.reader);
    return this.seesMore;
  }

  close(): void {
    this.queue.close();
  }

  private *readOn(): Task<void> {
    const { cases, queue } = this;
    while (cases.seesMore || (yield* cases.hasMore())) {
      yield* cases.next();
      if (!queue.wantsMore) yield BETWEEN_CASES;
    }
  }

  private *fill(reader: Task<void>): Task<void> {
    const { queue } = this;
    const { input } = this.job;
    try {
      while (!this.step.done && !this.failure) {
        const { value } = this.step;
        if (queue.size > 0 && !("promise" in value)) {
          if (!queue.wantsMore) return;
          if (value !== BETWEEN_CASES && !(queue.isLong && input.isReady && (yield* input.isReady()))) return;
        }
        this.step = value === BETWEEN_CASES ? reader.next() : yield* resumed(reader, value);
      }
    } catch (error) {
      this.failure = { error };
    }
  }
}
