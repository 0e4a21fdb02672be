import type { Numbers } from "../input/numbers.js";
import type { CaseQueue, Job, Problem } from "../problem.js";
import type { InputError } from "../support/errors.js";
import { resumed, type Progress, type Task } from "../support/task.js";

/** The results of a batch's cases, in order. There is always a first. */
export interface Cases<Result> {
  next(): Task<Result>;
  /** A quick `hasMore`, which may be false where that is true. */
  readonly seesMore: boolean;
  hasMore(): Task<boolean>;
  close?(): void;
}

export function casesOf<Solution>(problem: Problem<unknown, Solution, unknown>, job: Job): Cases<Solution> {
  const queue = problem.queue?.(job);
  if (queue) return new ReadAhead(job, queue);
  return new OneByOne(job, (job) => problem.solve(job));
}

function endMark(input: Numbers): InputError {
  input.take();
  return input.refuse("OUT_OF_RANGE", "a row of zeros looks like an end mark, but a batch has none; remove it");
}

/** Reads each case only once the one before has its result. */
class OneByOne<Result> implements Cases<Result> {
  private isFirst = true;

  constructor(
    private readonly job: Job,
    private readonly work: (job: Job) => Task<Result>,
  ) {}

  get seesMore(): boolean {
    return this.job.input.available > 0;
  }

  next(): Task<Result> {
    if (!this.isFirst && this.job.input.seesZeros) throw endMark(this.job.input);
    this.isFirst = false;
    return this.work(this.job);
  }

  hasMore(): Task<boolean> {
    return this.job.input.hasMore();
  }
}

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
