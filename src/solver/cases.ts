import type { Numbers } from "../input/numbers.js";
import type { CaseSolver, Job } from "../problem.js";
import type { InputError } from "../support/errors.js";
import type { Task } from "../support/task.js";

/** The results of a batch's cases, in order. There is always a first. */
export interface Cases<Result> {
  next(): Task<Result>;
  /** A quick `hasMore`, which may be false where that is true. */
  readonly seesMore: boolean;
  hasMore(): Task<boolean>;
  close?(): void;
}

export type CasesOf = <Solution>(solver: CaseSolver<Solution>, job: Job) => Cases<Solution>;

export const oneByOne: CasesOf = (solver, job) => new OneByOne(job, solver.solve);

function endMark(input: Numbers): InputError {
  input.take();
  return input.refuse("OUT_OF_RANGE", "a row of zeros looks like an end mark, but a batch has none; remove it");
}

/** Reads each case only once the one before has its result. */
export class OneByOne<Result> implements Cases<Result> {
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
