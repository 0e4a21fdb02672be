import { createFallbackKernels } from "../fallback/index.js";
import { Numbers } from "../input/numbers.js";
import type { AmbiguityResolver } from "../input/text-numbers.js";
import { otherReading, type Ambiguity } from "../input/text/ambiguity.js";
import { SCAN_CAPACITY, type ScanKernel } from "../kernels.js";
import { InputError, MakespanError } from "../support/errors.js";
import type { Task } from "../support/task.js";
import { plainJob, validate } from "../job.js";
import { problemNamed, type ProblemName } from "../registry/problems.js";

/** Numbers that are passed in from outside. Its reader pauses whenever they run out. */
class QueuedNumbers extends Numbers {
  hasEnded = false;

  constructor(
    scanner: ScanKernel,
    public queued: readonly number[],
  ) {
    super(scanner);
  }

  lastLine(): undefined {
    return undefined;
  }

  protected *fill(): Task<number> {
    while (this.queued.length === 0 && !this.hasEnded) yield { stage: "reading", done: 0 };
    const batch = this.queued.slice(0, SCAN_CAPACITY);
    this.queued = this.queued.slice(batch.length);
    this.scanner.numbers().set(batch);
    return batch.length;
  }
}

interface Alternative {
  ambiguity: Ambiguity;
  input: QueuedNumbers;
  reading: Task<unknown>;
}

/**
 * Settles ambiguities about how an input is to be read. Each _alternative_ reading is checked beside the chosen one, on the same
 * numbers as they go by. Nearly all fail within a few numbers. One that is valid to the end makes the input ambiguous.
 */
export class AlternativeReadings implements AmbiguityResolver {
  private alternatives: Alternative[] = [];
  private numbersSeen = 0;

  constructor(
    private readonly problem: ProblemName,
    private readonly isBatch: boolean,
  ) {}

  /** While this is so, no answer can be trusted. */
  get holdAnswers(): boolean {
    return this.alternatives.some(({ ambiguity }) => !ambiguity.isRemote);
  }

  get remain(): boolean {
    return this.alternatives.length > 0;
  }

  add(ambiguity: Ambiguity): void {
    const kernels = createFallbackKernels();
    const input = new QueuedNumbers(kernels.scanner, ambiguity.numbers);
    const alternative = {
      ambiguity,
      input,
      reading: validate(problemNamed(this.problem), plainJob(kernels, input), this.isBatch),
    };
    if (survives(alternative)) this.alternatives.push(alternative);
  }

  feed(numbers: Float64Array): void {
    if (this.remain) {
      this.alternatives = this.alternatives.filter((alternative) => {
        alternative.input.queued = otherReading(alternative.ambiguity, numbers, this.numbersSeen);
        alternative.input.hasEnded = numbers.length === 0;
        return !alternative.ambiguity.isLifted?.() && survives(alternative);
      });
    }
    this.numbersSeen += numbers.length;
    if (numbers.length === 0 && this.remain) throw this.alternatives[0].ambiguity.toError();
  }

  /** What to say in place of a refusal: the ambiguity that likely caused it, or that has kept some answers back. */
  blame(error: unknown, areAnswersHeld = false): InputError | undefined {
    const alternative = this.alternatives.find(({ ambiguity }) => ambiguity.isLikely || areAnswersHeld);
    return error instanceof InputError && error.line !== undefined ? alternative?.ambiguity.toError() : undefined;
  }
}

function survives({ reading }: Alternative): boolean {
  try {
    reading.next();
    return true;
  } catch (error) {
    if (error instanceof MakespanError) return false;
    throw error;
  }
}
