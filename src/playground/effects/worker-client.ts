import { Connection, WorkerError } from "../../worker/page/connection.js";
import type { PlaygroundCalls, News } from "../worker/protocol.js";

const GRACE_MS = 250;

type Listener = (news: News) => void;
type Name = Exclude<keyof PlaygroundCalls, "giveUp" | "lock" | "ping">;
type Argument<Call extends Name> = Parameters<PlaygroundCalls[Call]>[0];
type Reply<Call extends Name> = Promise<Awaited<ReturnType<PlaygroundCalls[Call]>>>;

/** Makes one call of a worker at a time. A call that is not wanted is asked to give up, and killed if it does not. */
export class WorkerClient {
  private connection: Connection<PlaygroundCalls> | undefined;
  private lastCall: Promise<unknown> = Promise.resolve();
  private onNews: Listener | undefined;

  constructor(private readonly script = "worker.js") {}

  call<Call extends Name>(name: Call, argument: Argument<Call>, signal: AbortSignal, onNews?: Listener): Reply<Call> {
    const start = (): Promise<unknown> => this.start(name, argument, signal, onNews);
    return (this.lastCall = this.lastCall.then(start, start)) as Reply<Call>;
  }

  close(): void {
    this.connection?.close(new WorkerError("WORKER_CLOSED", "the call was given up"));
  }

  private async start(name: Name, argument: unknown, signal: AbortSignal, onNews?: Listener): Promise<unknown> {
    signal.throwIfAborted();
    this.onNews = onNews;
    const { link, watched } = this.connect();
    // A worker that is busy could not take its lock.
    await watched;
    signal.throwIfAborted();
    let timer: ReturnType<typeof setTimeout> | undefined;
    const giveUp = (): void => {
      link.tell("giveUp");
      // Killing the worker would lose the recording that makes a store quick to pan.
      if (name !== "excerpt") timer = setTimeout(() => this.close(), GRACE_MS);
    };
    signal.addEventListener("abort", giveUp);
    try {
      return await link.ask(name, argument as never);
    } finally {
      signal.removeEventListener("abort", giveUp);
      clearTimeout(timer);
    }
  }

  private connect(): Connection<PlaygroundCalls> {
    const handlers = { tell: (news: News) => this.onNews?.(news) };
    const forget = (): void => (this.connection = undefined);
    return (this.connection ??= new Connection(() => new Worker(this.script), handlers, forget));
  }
}

/** Makes a call in a fresh worker, and ends that. */
export function callOnce<Call extends Name>(name: Call, argument: Argument<Call>, signal: AbortSignal): Reply<Call> {
  const client = new WorkerClient(name === "trial" ? "race-worker.js" : undefined);
  return client.call(name, argument, signal).finally(() => client.close());
}
