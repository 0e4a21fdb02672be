import { systemClock } from "./clock.js";
import { Deadline } from "./deadline.js";
import { CallersError, callOut } from "./errors.js";
import { nextTurn } from "./event-loop.js";

/** How far a call has got. It is what `onProgress` is told. */
export interface Progress {
  /** Reading counts bytes of the source; solving counts payments or carriages. */
  stage: "reading" | "solving";
  /** How many of those are done. */
  done: number;
  /** How many there are in all, if that is known. */
  total?: number;
  /** Under best effort: no timetable takes less than this. */
  lowerBound?: number;
  /** Under best effort: the time of the best timetable so far. */
  upperBound?: number;
}

/** The options that watch a call, or stop it. */
export interface WatchOptions {
  /** Stops the call, which then throws the signal's reason. */
  signal?: AbortSignal;
  /** Seconds, after which the call throws a LimitError. With `bestEffort`, it returns the best timetable found instead. */
  timeLimit?: number;
  /** Hosonagai only: where time, work or the signal would stop the solving, returns the best timetable found. */
  bestEffort?: boolean;
  /** Is called again and again while the call reads and solves. */
  onProgress?: (progress: Progress) => void;
}

// Wrapped, as `instanceof` does not know a promise where a library has replaced the global class.
interface Wait {
  promise: Promise<unknown>;
}

/**
 * Work that can be stopped, written once for synchronous and asynchronous callers.
 * It yields a promise to wait for it, and its progress wherever it may be stopped.
 */
export type Task<Result> = Generator<Wait | Progress, Result, unknown>;

export function* waitFor<Value>(promise: Promise<Value>): Task<Value> {
  return (yield { promise }) as Value;
}

/** Passes on what another task has yielded, and takes that task one step further with the outcome. */
export function* resumed<Result>(
  task: Task<Result>,
  yielded: Wait | Progress,
): Task<IteratorResult<Wait | Progress, Result>> {
  let value: unknown;
  try {
    value = yield yielded;
  } catch (error) {
    return task.throw(error);
  }
  return task.next(value);
}

/** The caller's signal has fired. */
export class Aborted extends CallersError {}

const YIELD_EVERY_MS = 25;
// Best effort has an answer for any road that has been read, so reading one may overrun the time limit by this much.
const READING_GRACE_SECONDS = 2;

/** Runs tasks under one signal and one time limit. Whatever stops a task is thrown inside it. */
export class Runner {
  readonly deadline: Deadline;
  private readingDeadline: Deadline;
  private lastYield: number;

  constructor(
    private readonly options: WatchOptions,
    clock = systemClock,
  ) {
    this.deadline = new Deadline(options.timeLimit, clock);
    this.readingDeadline = options.bestEffort
      ? new Deadline(options.timeLimit, clock, READING_GRACE_SECONDS)
      : this.deadline;
    options.signal?.throwIfAborted();
    // In Node, the first look at this clock takes a millisecond.
    this.lastYield = options.signal ? performance.now() : 0;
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

  /**
   * Makes no promise for a task that ends without yielding.
   * If `failure` rejects, that ends any wait.
   */
  run<Result>(task: Task<Result>, failure?: Promise<never>): Result | Promise<Result> {
    const step = task.next();
    return step.done ? step.value : this.resume(task, step, failure);
  }

  /** Carries on with a task that has yielded `step`. */
  async resume<Result>(
    task: Task<Result>,
    step: ReturnType<Task<Result>["next"]>,
    failure?: Promise<never>,
  ): Promise<Result> {
    while (!step.done) {
      let value: unknown;
      try {
        if ("promise" in step.value) {
          const { promise } = step.value;
          value = await this.interruptibly(failure ? Promise.race([promise, failure]) : promise);
        } else {
          // A signal can fire only while the event loop turns.
          if (this.options.signal && performance.now() - this.lastYield >= YIELD_EVERY_MS)
            await this.yieldToEventLoop();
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

  /** Under best effort, between a batch's cases. A signal ends the batch. Past the time limit, each gets a grace anew. */
  beginNextCase(): void {
    this.checkSignal();
    const { timeLimit = Infinity } = this.options;
    const { msLeft, clock } = this.deadline;
    if (msLeft < 0) this.readingDeadline = new Deadline(timeLimit, clock, READING_GRACE_SECONDS - timeLimit);
  }

  private checkSignal(): void {
    const { signal } = this.options;
    if (signal?.aborted) throw new Aborted(signal.reason);
  }

  private checkpoint(progress: Progress): void {
    callOut(this.options.onProgress, progress);
    this.checkSignal();
    (progress.stage === "reading" ? this.readingDeadline : this.deadline).check();
  }

  private async yieldToEventLoop(): Promise<void> {
    await nextTurn();
    this.lastYield = performance.now();
  }

  /** A source may never deliver, so a wait has to be stoppable too. */
  private interruptibly(promise: Promise<unknown>): Promise<unknown> {
    const { signal } = this.options;
    if (!signal) return this.readingDeadline.race(promise);
    let onAbort: () => void;
    const abortable = new Promise((resolve, reject) => {
      promise.then(resolve, reject);
      onAbort = (): void => reject(new Aborted(signal.reason));
      if (signal.aborted) onAbort();
      signal.addEventListener("abort", onAbort);
    });
    return this.readingDeadline.race(abortable).finally(() => signal.removeEventListener("abort", onAbort));
  }
}
