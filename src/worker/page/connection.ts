import { MakespanError, messageOf, UsageError } from "../../support/errors.js";
import { describe } from "../../support/text.js";
import { Link } from "../link.js";
import type { LifeSigns, WorkerCalls } from "../protocol.js";

// Far longer than the script takes to load, or than a solve keeps the worker from its messages.
const MOST_SILENT_SECONDS = 30;

/** The worker could not start or has died, which is `WORKER_FAILED`, or the solver has been closed. */
export class WorkerError extends MakespanError<"WORKER_FAILED" | "WORKER_CLOSED"> {
  override readonly name = "WorkerError";
}

function cannotStart(reason: string): WorkerError {
  const advice =
    typeof Worker === "undefined"
      ? 'this runtime has no Web Workers, so import "makespan" in place of "makespan/worker"'
      : 'docs/browsers.md says how to start "makespan/worker-script" where a bundler cannot find it';
  return new WorkerError("WORKER_FAILED", `the solver's worker cannot start: ${reason}; ${advice}`);
}

// Two solvers on one worker would take each other's replies.
const taken = new WeakSet<Worker>();

function takeWorker(start: () => unknown): Worker {
  let worker: Worker;
  try {
    worker = start() as Worker;
  } catch (error) {
    throw cannotStart(messageOf(error));
  }
  if (typeof worker?.terminate !== "function")
    throw new UsageError(`the option worker gives no Worker: its value is ${describe(worker)}`);
  if (taken.has(worker)) throw new UsageError("this Worker has served another solver; start a new one for each");
  taken.add(worker);
  return worker;
}

/**
 * One worker, and the watch on its life. A browser has no event for a worker's end. But it frees the worker's Web Locks,
 * and where there are none, as on a page that is not secure, a long silence must do.
 */
export class Connection<Calls extends LifeSigns = WorkerCalls> {
  readonly link: Link<Calls> & Link<LifeSigns>;
  /** Resolves once the worker has answered, and its end would be noticed. */
  readonly watched: Promise<void>;
  private readonly worker: Worker;
  private readonly watchdog: ReturnType<typeof setInterval>;
  private hasStarted = false;
  private hasEnded = false;
  private isLocked = false;
  // Counted in ticks, as the clock would also run while the machine sleeps.
  private silentSeconds = 0;

  constructor(
    startWorker: () => unknown,
    handlers: object,
    private readonly onEnd: () => void,
  ) {
    this.worker = takeWorker(startWorker);
    // Not over a port of its own, through which Firefox reads a File at a quarter of the speed.
    this.link = new Link<Calls>(this.worker, handlers);
    // A busy worker may report its progress for minutes, and hear no ping.
    this.worker.addEventListener("message", () => (this.silentSeconds = 0));
    this.worker.addEventListener("messageerror", () => this.fail("a message from it could not be read"));
    this.worker.addEventListener("error", (event) => {
      event.preventDefault();
      this.fail(event.message || "its script could not be loaded");
    });
    this.watchdog = setInterval(() => this.tick(), 1000);
    this.watched = this.watchLock();
  }

  /** Only the first call counts. A killed worker's lock is freed seconds later, when another may have taken its place. */
  close(failure: WorkerError): void {
    if (this.hasEnded) return;
    this.hasEnded = true;
    clearInterval(this.watchdog);
    this.link.close(failure);
    this.worker.terminate();
    this.onEnd();
  }

  private fail(reason: string): void {
    const death = `the solver's worker has died: ${reason}; create a new solver`;
    this.close(this.hasStarted ? new WorkerError("WORKER_FAILED", death) : cannotStart(reason));
  }

  private async watchLock(): Promise<void> {
    const name = await this.link.ask("lock");
    this.hasStarted = true;
    this.isLocked = name !== undefined;
    if (name) navigator.locks.request(name, () => this.fail("it has been ended")).catch(() => (this.isLocked = false));
  }

  private tick(): void {
    if (this.isLocked) return;
    if (++this.silentSeconds > MOST_SILENT_SECONDS) this.fail(`it has not answered for ${MOST_SILENT_SECONDS} s`);
    else this.link.ask("ping").catch(() => undefined);
  }
}
