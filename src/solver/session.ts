import { isOutOfMemory, outOfMemory, type Engine } from "../engine/engine.js";
import type { Kernels } from "../engine/kernels.js";
import { ModelNumbers, type Block } from "../input/model-numbers.js";
import type { Source } from "../input/source.js";
import { TextNumbers } from "../input/text-numbers.js";
import type { Job } from "../problem.js";
import { InputError, LimitError, locate, placePrefix } from "../support/errors.js";
import { Runner, type Task } from "../support/task.js";
import { addOtherProblemHint, addSourceHint } from "./hint.js";
import { checkCallOptions } from "./options.js";
import type { ProblemName } from "./problems.js";
import type { SolveOptions } from "./types.js";

export function startRunner(options: SolveOptions): Runner {
  checkCallOptions(options);
  return new Runner(options);
}

/** One call's hold on a source of text and on a set of kernels. */
export class TextSession {
  readonly job: Job & { input: TextNumbers };
  private kernelsAreSound = true;

  constructor(
    private readonly engine: Engine,
    private readonly problem: ProblemName,
    private readonly source: Source,
    options: SolveOptions,
  ) {
    const kernels = engine.borrow();
    const onNote = (note: string, line: number): void => options.onNote?.(placePrefix(options.name, line) + note);
    const input = new TextNumbers(kernels.scanner, source, { onNote, onRead: options.onRead });
    this.job = { engine: engine.name, kernels, input, options };
  }

  /** The error as the caller should see it. */
  async refusal(error: unknown, caseNumber?: number): Promise<unknown> {
    this.kernelsAreSound = !isOutOfMemory(error);
    if ((error instanceof InputError || error instanceof LimitError) && (caseNumber ?? 1) === 1)
      await addOtherProblemHint(error, this.problem, this.job);
    if (error instanceof InputError) addSourceHint(error, this.source);
    return locate(this.kernelsAreSound ? error : outOfMemory(), this.job.options.name, caseNumber);
  }

  close(): void {
    this.job.input.close();
    if (this.kernelsAreSound) this.engine.giveBack(this.job.kernels);
  }
}

export async function runOnText<Result>(
  runner: Runner,
  session: TextSession,
  work: (job: Job) => Task<Result>,
): Promise<Result> {
  try {
    return await runner.run(work(session.job));
  } catch (error) {
    throw await session.refusal(error);
  } finally {
    session.close();
  }
}

export function runOnModel<Result>(
  engine: Engine,
  kernels: Kernels,
  blocks: readonly Block[],
  options: SolveOptions,
  work: (job: Job) => Task<Result>,
): Result {
  const runner = startRunner(options);
  try {
    return runner.runSync(
      work({ engine: engine.name, kernels, input: new ModelNumbers(kernels.scanner, blocks), options }),
    );
  } catch (error) {
    throw locate(isOutOfMemory(error) ? outOfMemory() : error, options.name);
  }
}
