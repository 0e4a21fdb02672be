import { systemClock } from "./clock.js";
import { LimitError, UsageError } from "./errors.js";
import { describe } from "./text.js";

const LONGEST_TIMER_MS = 2 ** 31 - 1;

/** A time limit from now. */
export class Deadline {
  readonly end: number;

  constructor(
    private readonly seconds = Infinity,
    readonly clock = systemClock,
    graceSeconds = 0,
  ) {
    if (typeof seconds !== "number" || !(seconds > 0)) {
      throw new UsageError(`the time limit is ${describe(seconds)}, but must be a number of seconds above 0`);
    }
    this.end = seconds === Infinity ? Infinity : clock() + 1000 * (seconds + graceSeconds);
  }

  get msLeft(): number {
    return this.end === Infinity ? Infinity : this.end - this.clock();
  }

  check(): void {
    if (this.msLeft < 0) throw this.refusal();
  }

  /** The promise's outcome, or a refusal when the time is up. It gets `leastMs` however late it is. */
  race<Value>(promise: Promise<Value>, leastMs = 0): Promise<Value> {
    const left = Math.max(this.msLeft, leastMs);
    if (left >= LONGEST_TIMER_MS) return promise;
    return new Promise((resolve, reject) => {
      const timer = setTimeout(() => reject(this.refusal()), left);
      void promise.then(resolve, reject).then(() => clearTimeout(timer));
    });
  }

  private refusal(): LimitError {
    return new LimitError("TIME_LIMIT", `stopped at the time limit of ${this.seconds} s`);
  }
}
