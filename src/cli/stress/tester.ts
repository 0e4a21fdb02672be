import { EOL } from "node:os";
import type { Judge } from "../../judge/judge.js";
import type { Clock } from "../../support/clock.js";
import { failureOf, type FailureKind, type Run } from "./verdict.js";

/** An input, and its text. */
export interface Candidate<Model> {
  model: Model;
  input: string;
}

export interface Failure<Model> extends Candidate<Model> {
  kind: FailureKind;
  expected: number;
  run: Run;
}

/** What a stress test is made of. */
export interface StressSetup<Model> {
  judge: Judge<Model>;
  run(input: string, limitMs: number, signal: AbortSignal): Promise<Run>;
  answerTo(input: string): Promise<number>;
  limitMs: number;
  clock: Clock;
  /** How many runs may be under way at once. */
  jobs: number;
  /** Ends the test early, with what is known so far. */
  stop: AbortSignal;
  onProgress(words: string): void;
}

/** Runs the program on one input, and judges what it does. */
export class Tester<Model> {
  /** Whether a right answer has come without a line break, or with other space around it. */
  sawLooseOutput = false;
  private quickestPassMs = Infinity;

  constructor(readonly setup: StressSetup<Model>) {}

  /** About how long the program takes to start and stop. */
  get startMs(): number {
    return Math.min(this.quickestPassMs, this.setup.limitMs);
  }

  /** Undefined if the program passes, or if the run was cut short by `signal` or the test's stop. */
  async test(
    { model, input }: Candidate<Model>,
    signal: AbortSignal,
    limitMs = this.setup.limitMs,
  ): Promise<Failure<Model> | undefined> {
    const { setup } = this;
    const isCutShort = (): boolean => signal.aborted || setup.stop.aborted;
    const expected = await setup.answerTo(input);
    if (isCutShort()) return undefined;
    const run = await setup.run(input, limitMs, signal);
    if (isCutShort()) return undefined;
    const kind = failureOf(run, expected);
    if (kind) return { kind, model, input, expected, run };
    this.quickestPassMs = Math.min(this.quickestPassMs, run.ms);
    this.sawLooseOutput ||= ![`${expected}\n`, `${expected}${EOL}`].includes(run.output);
    return undefined;
  }
}
