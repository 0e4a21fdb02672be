import { packError, unpackError, type PackedError } from "./packed-error.js";

type Message =
  { name: string; args: unknown[]; id?: number } | { id: number; result: unknown } | { id: number; error: PackedError };

/** A worker, its global scope, or a port. */
export interface Endpoint extends Pick<MessagePort, "addEventListener"> {
  postMessage(message: unknown, transfer: Transferable[]): void;
  start?(): void;
}

type ArgumentsOf<Handler> = Handler extends (...args: infer Arguments) => unknown ? Arguments : never;
type ResultOf<Handler> = Handler extends (...args: never) => infer Result ? Awaited<Result> : never;

/** Calls the functions `Remote` at the other end, and serves its calls of ours. All arrive in the order sent. */
export class Link<Remote> {
  private readonly waiting = new Map<number, { resolve(result: unknown): void; reject(error: unknown): void }>();
  private lastId = 0;
  private failure: Error | undefined;

  constructor(
    private readonly endpoint: Endpoint,
    private readonly handlers: object,
  ) {
    // A worker of the user's own may have other messages too.
    endpoint.addEventListener("message", ({ data }: MessageEvent<{ makespan?: Message } | undefined>) => {
      if (data?.makespan && !this.failure) void this.receive(data.makespan);
    });
    endpoint.start?.();
  }

  ask<Name extends keyof Remote & string>(
    name: Name,
    ...args: ArgumentsOf<Remote[Name]>
  ): Promise<ResultOf<Remote[Name]>> {
    return new Promise((resolve, reject) => {
      if (this.failure) throw this.failure;
      const id = ++this.lastId;
      this.post({ id, name, args }, portsIn(args));
      this.waiting.set(id, { resolve, reject });
    });
  }

  /** Asks for no reply. */
  tell<Name extends keyof Remote & string>(name: Name, ...args: ArgumentsOf<Remote[Name]>): void {
    this.post({ name, args });
  }

  /** Rejects all that waits for a reply, now or later. */
  close(failure: Error): void {
    this.failure ??= failure;
    for (const waiter of this.waiting.values()) waiter.reject(failure);
    this.waiting.clear();
  }

  private post(message: Message, transfer: Transferable[] = []): void {
    if (!this.failure) this.endpoint.postMessage({ makespan: message }, transfer);
  }

  private async receive(message: Message): Promise<void> {
    if ("name" in message) {
      const { id, name, args } = message;
      const handle = (): unknown => (this.handlers as Record<string, (...args: unknown[]) => unknown>)[name](...args);
      if (id === undefined) return void handle();
      try {
        const result = await handle();
        this.post({ id, result }, buffersOf(result));
      } catch (error) {
        this.post({ id, error: packError(error) });
      }
    } else {
      const waiter = this.waiting.get(message.id);
      this.waiting.delete(message.id);
      if ("error" in message) waiter?.reject(unpackError(message.error));
      else waiter?.resolve(message.result);
    }
  }
}

function portsIn(args: unknown[]): MessagePort[] {
  return args.flat().filter((value) => value instanceof MessagePort);
}

/** A result's arrays are its own, so they are moved and not copied. */
function buffersOf(result: unknown): ArrayBuffer[] {
  return Object.values(result ?? {}).flatMap((field) =>
    field instanceof Float64Array ? (field.buffer as ArrayBuffer) : [],
  );
}
