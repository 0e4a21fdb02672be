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
  /** Whether no other run was under way at any time during it. */
  wasAlone: boolean;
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
  /** It drops to 1 once the runs seem to be in each other's way. */
  jobs: number;
  private started = 0;
  private ended = 0;

  constructor(readonly setup: StressSetup<Model>) {
    this.jobs = setup.jobs;
    this.limits = { ms: setup.limitMs, idleMs: setup.limitMs + Math.max(setup.limitMs, LEAST_EXTRA_IDLE_MS) };
  }

  /** Undefined if the program passes, or if the run was cut short by `signal` or the test's stop. */
  async test(
    { name, model, input }: Candidate<Model>,
    signal = new AbortController().signal,
    mostMs = Infinity,
  ): Promise<Failure<Model> | undefined> {
    const { setup, limits } = this;
    const isCutShort = (): boolean => signal.aborted || setup.stop.aborted;
    const expected = await setup.answerTo(input);
    if (isCutShort()) return undefined;
    const endedBefore = this.ended;
    this.started++;
    const run = await setup.run(
      input,
      { ms: Math.min(limits.ms, mostMs), idleMs: Math.min(limits.idleMs, mostMs) },
      signal,
    );
    this.ended++;
    if (isCutShort()) return undefined;
    const kind = failureOf(run, expected);
    if (kind) return { kind, name, model, input, expected, run, wasAlone: this.started === endedBefore + 1 };
    this.passes.add({ name, run }, expected);
    return undefined;
  }

  /** A right program may fail beside other copies of itself, as by a fixed file. So this runs it on its own, unless it has been. */
  async confirm(failure: Failure<Model>): Promise<Failure<Model> | undefined> {
    const alone = failure.wasAlone ? failure : await this.test(failure);
    if (!alone && !this.setup.stop.aborted) this.jobs = 1;
    return this.setup.stop.aborted ? failure : alone;
  }
}
