import { findCause, withHints, withLineBlamed, type Evidence } from "../diagnose/diagnosis.js";
import type { KernelPool } from "../engine/engine.js";
import type { RawBytes } from "../input/bytes/bytes.js";
import { TextNumbers } from "../input/text-numbers.js";
import { forBatch } from "../job.js";
import type { Kernels } from "../kernels.js";
import type { Job } from "../problem.js";
import { problemNamed, type ProblemName } from "../registry/problems.js";
import { notesOn } from "../support/errors.js";
import { Runner, type Task } from "../support/task.js";
import type { WorkerPool } from "../support/worker-pool.js";
import { Call, checkFor, type JobTask } from "./call.js";
import type { Cases } from "./cases.js";
import { checkCallOptions, refuseStoreOptions } from "./options.js";
import type { SolveOptions } from "./types.js";

/** A call that reads text. It also finds out why that was refused. */
export class SourceCall extends Call {
  private evidence: Evidence | undefined;

  constructor(
    kernelPool: KernelPool,
    readonly problem: ProblemName,
    options: SolveOptions,
    pool?: WorkerPool,
  ) {
    super(kernelPool, options, checkFor(problem, checkCallOptions), pool);
  }

  async onSource<Result>(bytes: RawBytes, work: JobTask<Result>): Promise<Result> {
    const runner = this.start();
    try {
      return await runner.run(work(this.open(bytes, false)));
    } catch (error) {
      const { evidence, options } = this;
      const cause = await findCause(error, evidence);
      throw this.refusal(cause ?? (await withHints(await withLineBlamed(error, evidence), evidence)), options.name);
    } finally {
      this.end();
    }
  }

  /** Yields each result, unless `takesAtOnce` has dealt with it. On tiny cases, yielding takes as long as solving. */
  async *onBatch<Result>(
    bytes: RawBytes,
    casesOf: (job: Job) => Cases<Result>,
    takesAtOnce?: (result: Result) => boolean,
  ): AsyncGenerator<Result, void> {
    const runner = this.start();
    let caseNumber = 1;
    let cases: Cases<Result> | undefined;
    try {
      cases = casesOf(forBatch(this.open(bytes, true), bytes));
      do {
        const task = cases.next();
        const step = task.next();
        const result = step.done ? step.value : await runner.resume(task, step);
        if (!step.done || !takesAtOnce?.(result)) yield result;
        caseNumber++;
        if (this.options.bestEffort) runner.beginNextCase();
      } while (cases.seesMore || (await runner.run(cases.hasMore())));
    } catch (error) {
      const { evidence, options } = this;
      const cause = await findCause(error, evidence);
      if (cause) throw this.refusal(cause, options.name, 1);
      const blamed = await withLineBlamed(error, evidence);
      throw this.refusal(caseNumber === 1 ? await withHints(blamed, evidence) : blamed, options.name, caseNumber);
    } finally {
      cases?.close?.();
      this.end();
    }
  }

  /** Reads something else, called `name`, before an input. That ends if the input's source fails meanwhile. */
  async before<Result>(
    bytes: RawBytes,
    name: string | undefined,
    work: (kernels: Kernels) => Task<Result>,
  ): Promise<Result> {
    const runner = this.start();
    const run = async (failure?: Promise<never>): Promise<Result> => {
      try {
        return await runner.run(work(this.borrow()), failure);
      } catch (error) {
        throw this.refusal(error, name);
      } finally {
        this.end();
      }
    };
    return bytes.whileIdle ? bytes.whileIdle(run) : run();
  }

  /** Runs work that hands over a result. A best effort's is not stopped by what has stopped the solving. */
  async after(task: Task<void>): Promise<void> {
    try {
      await (this.options.bestEffort ? new Runner({}) : this.start()).run(task);
    } catch (error) {
      throw this.refusal(error, this.options.name);
    }
  }

  private open(bytes: RawBytes, isBatch: boolean): Job {
    const { problem } = this;
    const { name, onNote, onRead, strict } = this.options;
    const kernels = this.borrow();
    const numbers = new TextNumbers(kernels.scanner, bytes, {
      strict,
      onRead,
      isEager: isBatch,
      vocabulary: problemNamed(problem).vocabulary(this.options),
      onNote: notesOn(name, onNote),
    });
    this.evidence = { problem, isBatch, bytes, opening: numbers.window.opening, numbers, kernels };
    if (problem !== "shopping") refuseStoreOptions(this.options);
    return this.job(kernels, numbers);
  }

  protected override end(): void {
    this.evidence?.bytes.close();
    super.end();
  }
}
