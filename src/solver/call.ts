import { isOutOfMemory, outOfMemory, type Lender } from "../engine/engine.js";
import type { Kernels } from "../kernels.js";
import type { RawBytes } from "../input/bytes/bytes.js";
import { ModelNumbers, type Block } from "../input/model-numbers.js";
import type { Numbers } from "../input/numbers.js";
import { SourceBytes } from "../input/bytes/source.js";
import { TextNumbers } from "../input/text-numbers.js";
import type { Job } from "../problem.js";
import { CallersError, callOut, InputError, LimitError, locate, placePrefix } from "../support/errors.js";
import { Runner, type Task } from "../support/task.js";
import { addOtherProblemHint, addSourceHint, blameCount, endMark } from "./hint.js";
import { blameIndexColumn } from "./index-column.js";
import { forBatch, plainJob, validate } from "./job.js";
import { checkCallOptions } from "./options.js";
import { problemName, type ProblemName } from "./problems.js";
import { Rivals } from "./rivals.js";
import type { SolveOptions } from "./types.js";

// Memory that a false header reserved costs nothing until the next call clears it.
const MOST_BYTES_AFTER_REFUSAL = 2 ** 24;

export type Work<Result> = (job: Job) => Task<Result>;

/** A source, and the problem that it is to be read as. */
export interface Input {
  problem: ProblemName;
  bytes: RawBytes;
}

/**
 * The life of one call, on a source and on arrays alike: it checks the options and starts the clock, borrows kernels,
 * runs the work, says where a refusal arose, and gives the kernels back.
 */
export class Call {
  private startedRunner: Runner | undefined;
  private kernels: Kernels | undefined;
  private numbers: TextNumbers | undefined;
  private rivals: Rivals | undefined;
  private bytes: RawBytes | undefined;
  private kernelsAreReusable = true;

  constructor(
    private readonly lender: Lender,
    private readonly options: SolveOptions,
  ) {}

  onArrays<Result>(blocks: readonly Block[], work: Work<Result>): Result {
    const runner = this.start();
    try {
      const kernels = (this.kernels = this.lender.borrow());
      return runner.runSync(work(this.job(kernels, new ModelNumbers(kernels.scanner, blocks))));
    } catch (error) {
      throw this.refusal(error, this.options.name);
    } finally {
      this.end();
    }
  }

  async onSource<Result>(input: Input, work: Work<Result>): Promise<Result> {
    const runner = this.start();
    try {
      return await runner.run(work(this.open(input, false)));
    } catch (error) {
      throw this.refusal(
        (await this.causeOf(error, input, false)) ?? (await this.withHints(error, input)),
        this.options.name,
      );
    } finally {
      this.end();
    }
  }

  /** Yields each result, unless `takesAtOnce` has dealt with it. On tiny cases, yielding takes as long as solving. */
  async *onBatch<Result>(
    input: Input,
    work: Work<Result>,
    takesAtOnce?: (result: Result) => boolean,
  ): AsyncGenerator<Result, void> {
    const runner = this.start();
    let caseNumber = 1;
    // Results that wait until the input has only one reading.
    const held: Result[] = [];
    try {
      const job = forBatch(this.open(input, true));
      do {
        if (caseNumber > 1 && job.input.seesZeros) throw endMark(job.input);
        const task = work(job);
        const step = task.next();
        const result = step.done ? step.value : await runner.resume(task, step);
        if (this.rivals?.remain || held.length > 0) held.push(result);
        else if (!step.done || !takesAtOnce?.(result)) yield result;
        if (held.length > 0 && !this.rivals?.remain) yield* held.splice(0);
        caseNumber++;
        // Best effort answers a signal with a result, but that still ends the batch.
        if (this.options.bestEffort) runner.checkSignal();
      } while (job.input.available > 0 || (await runner.run(job.input.hasMore())));
      yield* held.splice(0);
    } catch (error) {
      if (!this.rivals?.remain) yield* held.splice(0);
      const cause = this.rivals?.blame(error, held.length > 0) ?? (await this.causeOf(error, input, true));
      if (cause) throw this.refusal(cause, this.options.name, 1);
      throw this.refusal(caseNumber === 1 ? await this.withHints(error, input) : error, this.options.name, caseNumber);
    } finally {
      this.end();
    }
  }

  /** Reads something else, called `name`, before an input. That ends if the input's source fails meanwhile. */
  async before<Result>(
    { bytes }: Input,
    name: string | undefined,
    work: (kernels: Kernels) => Task<Result>,
  ): Promise<Result> {
    const runner = this.start();
    const run = async (failure?: Promise<never>): Promise<Result> => {
      try {
        return await runner.run(work((this.kernels = this.lender.borrow())), failure);
      } catch (error) {
        throw this.refusal(error, name);
      } finally {
        this.end();
      }
    };
    return bytes.whileIdle ? bytes.whileIdle(run) : run();
  }

  /** Not the constructor's job, as an asynchronous call must reject, and a batch starts when it is first read. */
  private start(): Runner {
    if (!this.startedRunner) checkCallOptions(this.options);
    return (this.startedRunner ??= new Runner(this.options));
  }

  private open({ problem, bytes }: Input, isBatch: boolean): Job {
    const { name, onNote, onRead, strict } = this.options;
    const kernels = (this.kernels = this.lender.borrow());
    const textOptions = {
      strict,
      onRead,
      isEager: isBatch,
      doubter: (this.rivals = new Rivals(problem, isBatch)),
      onNote: (note: string, line: number) => callOut(onNote, placePrefix(name, line) + note),
    };
    this.bytes = bytes;
    return this.job(kernels, (this.numbers = new TextNumbers(kernels.scanner, bytes, textOptions)));
  }

  private job(kernels: Kernels, numbers: Numbers): Job {
    return { ...plainJob(kernels, numbers), options: this.options, deadline: this.start().deadline };
  }

  /** The refusal of something near the input's start, if that explains this one. */
  private async causeOf(error: unknown, { problem }: Input, isBatch: boolean): Promise<InputError | undefined> {
    const { numbers, kernels } = this;
    if (!numbers || !kernels) return undefined;
    return (
      this.rivals?.blame(error) ??
      (isBatch ? await blameCount(error, problem, numbers.opening, kernels) : undefined) ??
      (await blameIndexColumn(error, (job) => validate(problem, job, isBatch), numbers.opening, kernels))
    );
  }

  private async withHints(error: unknown, { problem, bytes }: Input): Promise<unknown> {
    if (!this.numbers || !this.kernels || !(error instanceof InputError || error instanceof LimitError)) return error;
    await addOtherProblemHint(error, problemName(problem), this.numbers.opening, this.kernels);
    if (error instanceof InputError && bytes instanceof SourceBytes) addSourceHint(error, bytes.source);
    return error;
  }

  /** What the caller is to get for an error that arose in `name`. */
  private refusal(error: unknown, name: string | undefined, caseNumber?: number): unknown {
    const ranOut = isOutOfMemory(error);
    this.kernelsAreReusable = !ranOut && (this.kernels?.reservedBytes() ?? 0) <= MOST_BYTES_AFTER_REFUSAL;
    if (error instanceof CallersError) return error.thrown;
    return locate(ranOut ? outOfMemory(error) : error, name, caseNumber);
  }

  private end(): void {
    this.bytes?.close();
    if (this.kernels) this.lender.giveBack(this.kernels, this.kernelsAreReusable);
    this.kernels = undefined;
  }
}
