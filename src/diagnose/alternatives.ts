import { createFallbackKernels } from "../fallback/index.js";
import { Numbers } from "../input/numbers.js";
import type { Doubter } from "../input/text-numbers.js";
import { otherReading, type Doubt } from "../input/text/ambiguity.js";
import { SCAN_CAPACITY, type ScanKernel } from "../kernels.js";
import { InputError, MakespanError } from "../support/errors.js";
import type { Task } from "../support/task.js";
import { plainJob, validate } from "../registry/job.js";
import type { ProblemName } from "../registry/problems.js";

/** Numbers that are handed in from outside. Its reader pauses whenever they run out. */
class HandedNumbers extends Numbers {
  hasEnded = false;

  constructor(
    scanner: ScanKernel,
    public handed: readonly number[],
  ) {
    super(scanner);
  }

  protected lastLine(): undefined {
    return undefined;
  }

  protected *fill(): Task<number> {
    while (this.handed.length === 0 && !this.hasEnded) yield { stage: "reading", done: 0 };
    const batch = this.handed.slice(0, SCAN_CAPACITY);
    this.handed = this.handed.slice(batch.length);
    this.scanner.numbers().set(batch);
    return batch.length;
  }
}

interface Rival {
  doubt: Doubt;
  input: HandedNumbers;
  reading: Task<unknown>;
}

/**
 * Settles doubts about how an input is to be read. Each _rival_ reading is checked beside the chosen one, on the same
 * numbers as they go by. Nearly all fail within a few numbers. One that is valid to the end makes the input ambiguous.
 */
export class Rivals implements Doubter {
  private rivals: Rival[] = [];
  private heard = 0;

  constructor(
    private readonly problem: ProblemName,
    private readonly isBatch: boolean,
  ) {}

  /** While this is so, no answer can be trusted. */
  get holdAnswers(): boolean {
    return this.rivals.some(({ doubt }) => !doubt.isRemote);
  }

  private get remain(): boolean {
    return this.rivals.length > 0;
  }

  add(doubt: Doubt): void {
    const kernels = createFallbackKernels();
    const input = new HandedNumbers(kernels.scanner, doubt.numbers);
    const rival = { doubt, input, reading: validate(this.problem, plainJob(kernels, input), this.isBatch) };
    if (survives(rival)) this.rivals.push(rival);
  }

  hear(numbers: Float64Array): void {
    if (this.remain) {
      this.rivals = this.rivals.filter((rival) => {
        rival.input.handed = otherReading(rival.doubt, numbers, this.heard);
        rival.input.hasEnded = numbers.length === 0;
        return !rival.doubt.isLifted?.() && survives(rival);
      });
    }
    this.heard += numbers.length;
    if (numbers.length === 0 && this.remain) throw this.rivals[0].doubt.toError();
  }

  /** What to say in place of a refusal: the doubt that likely caused it, or that has kept some answers back. */
  blame(error: unknown, areAnswersHeld = false): InputError | undefined {
    const rival = this.rivals.find(({ doubt }) => doubt.isLikely || areAnswersHeld);
    return error instanceof InputError && error.line !== undefined ? rival?.doubt.toError() : undefined;
  }
}

function survives({ reading }: Rival): boolean {
  try {
    reading.next();
    return true;
  } catch (error) {
    if (error instanceof MakespanError) return false;
    throw error;
  }
}
