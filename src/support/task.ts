import { LimitError, UsageError } from "./errors.js";
import { describe } from "./text.js";

export interface Progress {
  /** Reading counts bytes of the source; solving counts payments or carriages. */
  stage: "reading" | "solving";
  done: number;
  total?: number;
}

export interface WatchOptions {
  /** Stops the call, which then throws the signal's reason. */
  signal?: AbortSignal;
  /** Seconds, after which the call throws a LimitError. */
  timeLimit?: number;
  onProgress?: (progress: Progress) => void;
}

/**
 * Work that can be stopped, written once for synchronous and asynchronous callers.
 * It yields a promise to wait for it, and its progress wherever it may be stopped.
 */
export type Task<Result> = Generator<Promise<unknown> | Progress, Result, unknown>;

export function* waitFor<Value>(promise: Promise<Value>): Task<Value> {
  return (yield promise) as Value;
}

const BREATHE_EVERY_MS = 25;
const LONGEST_TIMER_MS = 2 ** 31 - 1;

/** Runs tasks under one signal and one time limit. Whatever stops a task is thrown inside it. */
export class Runner {
  private readonly deadline: number;
  private lastBreath = Date.now();

  constructor(private readonly options: WatchOptions) {
    const { timeLimit = Infinity } = options;
    if (typeof timeLimit !== "number" || !(timeLimit > 0)) {
      throw new UsageError(`the time limit is ${describe(timeLimit)}, but must be a number of seconds above 0`);
    }
    this.deadline = this.lastBreath + 1000 * timeLimit;
    options.signal?.throwIfAborted();
  }

  /** For tasks that never wait. */
  runSync<Result>(task: Task<Result>): Result {
    let step = task.next();
    while (!step.done) {
      try {
        this.checkpoint(step.value as Progress);
      } catch (error) {
        step = task.throw(error);
        continue;
      }
      step = task.next();
    }
    return step.value;
  }

  /** Makes no promise for a task that ends without yielding, as most cases of a batch do. */
  run<Result>(task: Task<Result>): Result | Promise<Result> {
    const step = task.next();
    return step.done ? step.value : this.resume(task, step);
  }

  private async resume<Result>(task: Task<Result>, step: ReturnType<Task<Result>["next"]>): Promise<Result> {
    while (!step.done) {
      let value: unknown;
      try {
        if (step.value instanceof Promise) value = await this.interruptibly(step.value);
        else {
          // A signal can fire only while the event loop turns.
          if (this.options.signal && Date.now() - this.lastBreath >= BREATHE_EVERY_MS) await this.breathe();
          this.checkpoint(step.value);
        }
      } catch (error) {
        step = task.throw(error);
        continue;
      }
      step = task.next(value);
    }
    return step.value;
  }

  private checkpoint(progress: Progress): void {
    this.options.onProgress?.(progress);
    this.options.signal?.throwIfAborted();
    if (this.deadline < Infinity && Date.now() > this.deadline) throw this.outOfTime();
  }

  private outOfTime(): LimitError {
    return new LimitError("TIME_LIMIT", `stopped at the time limit of ${String(this.options.timeLimit)} s`);
  }

  private async breathe(): Promise<void> {
    await new Promise((resolve) => setTimeout(resolve));
    this.lastBreath = Date.now();
  }

  /** A source may never deliver, so a wait has to be stoppable too. */
  private interruptibly(promise: Promise<unknown>): Promise<unknown> {
    const { signal } = this.options;
    if (!signal && this.deadline === Infinity) return promise;
    let timer: ReturnType<typeof setTimeout> | undefined;
    let onAbort: () => void;
    return new Promise((resolve, reject) => {
      promise.then(resolve, reject);
      onAbort = (): void => reject(signal?.reason as Error);
      if (signal?.aborted) onAbort();
      signal?.addEventListener("abort", onAbort);
      const left = this.deadline - Date.now();
      if (left < LONGEST_TIMER_MS) timer = setTimeout(() => reject(this.outOfTime()), Math.max(left, 0));
    }).finally(() => {
      clearTimeout(timer);
      signal?.removeEventListener("abort", onAbort);
    });
  }
}
