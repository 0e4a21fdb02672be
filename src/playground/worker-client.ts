import { GIVE_UP, type Calls, type News, type Refusal, type Reply } from "./protocol.js";

const GRACE_MS = 250;

export const NO_WORKER = "The solver could not start. This page must come from a server, such as makespan playground.";

/** A call that was cancelled, or that a newer one made pointless. */
export class Dropped extends Error {}

export class Refused extends Error {
  readonly line: number | undefined;
  readonly readsAs: string | undefined;

  constructor({ message, line, readsAs }: Refusal) {
    super(message);
    this.line = line;
    this.readsAs = readsAs;
  }
}

interface Pending {
  message: object;
  resolve(result: never): void;
  reject(error: Error): void;
}

/** Makes one call of a worker at a time. Only the newest matters: an older one is asked to give up, and killed if it does not. */
export class WorkerClient {
  private worker: Worker | undefined;
  private running: Pending | undefined;
  private waiting: Pending | undefined;
  private graceTimer: ReturnType<typeof setTimeout> | undefined;

  constructor(private readonly onNews?: (news: News) => void) {}

  call<Name extends keyof Calls>(call: Name, argument: Parameters<Calls[Name]>[0]): ReturnType<Calls[Name]> {
    return new Promise((resolve, reject) => {
      this.waiting?.reject(new Dropped());
      this.running?.reject(new Dropped());
      this.waiting = { message: { call, argument }, resolve, reject };
      if (!this.running) return this.startNext();
      this.worker?.postMessage(GIVE_UP);
      // Killing the worker would lose the recording that makes a store quick to pan.
      if (call !== "excerptStore") this.graceTimer ??= setTimeout(() => this.kill(), GRACE_MS);
    }) as ReturnType<Calls[Name]>;
  }

  cancel(): void {
    this.waiting?.reject(new Dropped());
    this.waiting = undefined;
    this.kill();
  }

  private kill(): void {
    this.running?.reject(new Dropped());
    this.worker?.terminate();
    this.worker = undefined;
    this.startNext();
  }

  private startNext(): void {
    clearTimeout(this.graceTimer);
    this.graceTimer = undefined;
    [this.running, this.waiting] = [this.waiting, undefined];
    try {
      if (this.running) (this.worker ??= this.spawn()).postMessage(this.running.message);
    } catch {
      this.fail();
    }
  }

  private spawn(): Worker {
    const worker = new Worker("worker.js");
    worker.onerror = () => this.fail();
    worker.onmessage = ({ data }: MessageEvent<Reply>) => {
      // News of a call that has been dropped would pass for that of the one that waits.
      if ("progress" in data || "best" in data) return this.waiting ? undefined : this.onNews?.(data);
      if ("refusal" in data) this.running?.reject(new Refused(data.refusal));
      else this.running?.resolve(data.result as never);
      this.startNext();
    };
    return worker;
  }

  private fail(): void {
    this.running?.reject(new Refused({ message: NO_WORKER }));
    this.cancel();
  }
}
