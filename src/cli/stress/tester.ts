import type { Judge } from "../../judge/judge.js";
import type { Clock } from "../../support/clock.js";
import { Passes } from "./passes.js";
import { failureOf, type FailureKind, type Run, type RunLimits } from "./verdict.js";

// A program may be idle for as long as its time limit, and then for as long again, but at least for this much more.
const LEAST_EXTRA_IDLE_MS = 3000;

/** An input, and its text. */
export interface Candidate<Model> {
  /** That of the case which it is, or which it was shrunk from. */
  name: string;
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
  run(input: string, limits: RunLimits, signal: AbortSignal): Promise<Run>;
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
  readonly passes = new Passes();
  readonly limits: RunLimits;

  constructor(readonly setup: StressSetup<Model>) {
    this.limits = { ms: setup.limitMs, idleMs: setup.limitMs + Math.max(setup.limitMs, LEAST_EXTRA_IDLE_MS) };
  }

  /** Undefined if the program passes, or if the run was cut short by `signal` or the test's stop. */
  async test(
    { name, model, input }: Candidate<Model>,
    signal: AbortSignal,
    mostMs = Infinity,
  ): Promise<Failure<Model> | undefined> {
    const { setup, limits } = this;
    const isCutShort = (): boolean => signal.aborted || setup.stop.aborted;
    const expected = await setup.answerTo(input);
    if (isCutShort()) return undefined;
    const run = await setup.run(
      input,
      { ms: Math.min(limits.ms, mostMs), idleMs: Math.min(limits.idleMs, mostMs) },
      signal,
    );
    if (isCutShort()) return undefined;
    const kind = failureOf(run, expected);
    if (kind) return { kind, name, model, input, expected, run };
    this.passes.add({ name, run }, expected);
    return undefined;
  }
}
