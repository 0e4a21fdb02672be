import { isOutOfMemory, outOfMemory, type KernelPool } from "../engine/engine.js";
import { ModelNumbers, type ColumnBlock } from "../input/model-numbers.js";
import type { Numbers } from "../input/numbers.js";
import { plainJob } from "../job.js";
import type { Kernels } from "../kernels.js";
import type { Job } from "../problem.js";
import type { ProblemName } from "../registry/problems.js";
import { CallersError, locate } from "../support/errors.js";
import { Runner, type Task } from "../support/task.js";
import type { WorkerPool } from "../support/worker-pool.js";
import type { SolveOptions } from "./types.js";

// Memory that a false header reserved costs nothing until the next call clears it.
const MOST_BYTES_AFTER_REFUSAL = 2 ** 24;

export type JobTask<Result> = (job: Job) => Task<Result>;
export type OptionsCheck = (options: SolveOptions) => SolveOptions;

/** A call that has not begun. Only an asynchronous run lets the event loop turn, so that a signal can fire. */
export interface ReadyCall<Result> {
  runSync(): Result;
  run(): Promise<Result>;
}

/** Shopping has no best effort, so its time limit covers reading as usual. */
export function checkFor(problem: ProblemName, check: OptionsCheck): OptionsCheck {
  return problem === "shopping" ? (options) => Object.assign(check(options), { bestEffort: false }) : check;
}

/**
 * The life of one call: it checks the options and starts the clock, borrows kernels, runs the work, says where a refusal
 * arose, and gives the kernels back.
 */
export class Call {
  private startedRunner: Runner | undefined;
  private kernels: Kernels | undefined;
  private kernelsAreReusable = true;

  constructor(
    private readonly kernelPool: KernelPool,
    protected options: SolveOptions,
    private readonly checkOptions: OptionsCheck,
    private readonly pool?: WorkerPool,
  ) {}

  onArrays<Result>(blocks: readonly ColumnBlock[], work: JobTask<Result>): ReadyCall<Result> {
    const task = this.workOnArrays(blocks, work);
    return { runSync: () => this.start().runSync(task), run: async () => this.start().run(task) };
  }

  private *workOnArrays<Result>(blocks: readonly ColumnBlock[], work: JobTask<Result>): Task<Result> {
    try {
      const kernels = this.borrow();
      return yield* work(this.job(kernels, new ModelNumbers(kernels.scanner, blocks)));
    } catch (error) {
      throw this.refusal(error, this.options.name);
    } finally {
      this.end();
    }
  }

  /** Not the constructor's job, as an asynchronous call must reject, and a batch starts when it is first read. */
  protected start(): Runner {
    if (!this.startedRunner) this.options = this.checkOptions(this.options);
    return (this.startedRunner ??= new Runner(this.options));
  }

  protected borrow(): Kernels {
    return (this.kernels = this.kernelPool.borrow());
  }

  protected job(kernels: Kernels, numbers: Numbers): Job {
    return { ...plainJob(kernels, numbers), options: this.options, deadline: this.start().deadline, pool: this.pool };
  }

  /** What the caller is to get for an error that arose in `name`. */
  protected refusal(error: unknown, name: string | undefined, caseNumber?: number): unknown {
    const ranOut = isOutOfMemory(error);
    this.kernelsAreReusable = !ranOut && (this.kernels?.reservedBytes() ?? 0) <= MOST_BYTES_AFTER_REFUSAL;
    if (error instanceof CallersError) return error.thrown;
    return locate(ranOut ? outOfMemory(error) : error, name, caseNumber);
  }

  protected end(): void {
    if (this.kernels) this.kernelPool.giveBack(this.kernels, this.kernelsAreReusable);
    this.kernels = undefined;
  }
}
