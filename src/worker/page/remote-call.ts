import { chunksOf, isSource, OpenStreams, type Source } from "../../input/bytes/source.js";
import { checkCallOptions, checkCsvOptions, checkTripsCall } from "../../solver/options.js";
import type { CsvOptions, SolveOptions } from "../../solver/types.js";
import { CallersError, UsageError } from "../../support/errors.js";
import type { Link } from "../link.js";
import type { Thrower } from "../packed-error.js";
import { Packer, unpacked, type Parcel } from "../parcels.js";
import { CALLBACKS, isOfRoad, type CallbackName, type CallName, type WorkerCalls } from "../protocol.js";
import { isSendable, portable } from "./portable.js";

/** The page's side of one call. It keeps what cannot go to the worker: the signal, the callbacks, and streams. */
export class RemoteCall {
  private readonly sources = new Map<number, Packer<Uint8Array>>();
  private readonly streams = new OpenStreams();
  private sourceError: unknown;
  /** Once the page has ended the call, without waiting for the worker. */
  private stopped: { error: unknown } | undefined;
  private interruptWait: ((error: unknown) => void) | undefined;

  constructor(
    readonly id: number,
    private readonly link: Link<WorkerCalls>,
    private readonly underWay: Map<number, RemoteCall>,
    private readonly name: CallName,
    private readonly args: readonly unknown[],
    private options: SolveOptions & CsvOptions = {},
  ) {}

  async result(): Promise<unknown> {
    try {
      return await this.unlessStopped(this.begin());
    } catch (error) {
      throw this.forCaller(error);
    } finally {
      this.end();
    }
  }

  async *items(): AsyncGenerator<unknown, void> {
    try {
      await this.unlessStopped(this.begin());
      for await (const item of unpacked(() => this.unlessStopped(this.link.ask("nextParcel", this.id)))) {
        if (this.stopped) throw this.stopped.error;
        // A table's solutions come among its chunks, so that each is told after its last row.
        if (this.name === "csv" && !(item instanceof Uint8Array)) await this.options.onSolved?.(item as never);
        else yield item;
      }
    } catch (error) {
      throw this.forCaller(error);
    } finally {
      this.end();
    }
  }

  callBack(name: CallbackName, value: unknown): void {
    try {
      if (!this.stopped) this.options[name]?.(value as never);
    } catch (error) {
      this.stop(error);
    }
  }

  readSource(argument: number): Promise<Parcel<Uint8Array>> | undefined {
    return this.sources.get(argument)?.pack();
  }

  private begin(): Promise<unknown> {
    const { id, name, sources } = this;
    if (name === "trips") this.options = checkTripsCall(this.args[2], this.options);
    else this.options = name === "csv" ? checkCsvOptions(this.options) : checkCallOptions(this.options);
    const { options } = this;
    const { signal, columns } = options;
    signal?.throwIfAborted();
    signal?.addEventListener("abort", this.onAbort);
    this.underWay.set(id, this);
    // Only a call that begins with a problem's name has sources.
    const args = this.args.map((value, at) => {
      if (typeof this.args[0] !== "string" || !isSource(value) || isSendable(value)) return portable(value);
      sources.set(at, new Packer(this.copiedChunks(value)));
      return undefined;
    });
    const callbacks = CALLBACKS.filter((callback) => options[callback]);
    const sent = { ...options, signal: undefined, columns: portable(columns) };
    for (const callback of callbacks) sent[callback] = undefined;
    return this.link.ask("call", { id, name, args, onPage: [...sources.keys()], options: sent, callbacks });
  }

  private async *copiedChunks(source: Source): AsyncGenerator<Uint8Array, void> {
    try {
      for await (const chunk of chunksOf(source, this.streams)) yield chunk.slice();
    } catch (error) {
      this.sourceError = error;
      throw new CallersError("source" satisfies Thrower);
    }
  }

  /** A best effort still has a timetable to give. Any other call ends now, however busy the worker is. */
  private readonly onAbort = (): void => {
    if (this.options.bestEffort && isOfRoad(this.name, this.args)) this.link.tell("abort", this.id);
    else this.stop(this.options.signal?.reason);
  };

  private stop(error: unknown): void {
    this.stopped ??= { error };
    this.interruptWait?.(error);
    this.end();
  }

  private unlessStopped<Value>(reply: Promise<Value>): Promise<Value> {
    return new Promise((resolve, reject) => {
      reply.then(resolve, reject);
      this.interruptWait = reject;
      if (this.stopped) throw this.stopped.error;
    });
  }

  private forCaller(error: unknown): unknown {
    if (this.stopped) return this.stopped.error;
    if (error instanceof CallersError)
      return error.thrown === "source" ? this.sourceError : this.options.signal?.reason;
    const isUncloneable = (error as Partial<Error> | undefined)?.name === "DataCloneError";
    return isUncloneable
      ? new UsageError(`an argument cannot be sent to the worker: ${(error as Error).message}`)
      : error;
  }

  private end(): void {
    if (!this.underWay.delete(this.id)) return;
    this.options.signal?.removeEventListener("abort", this.onAbort);
    this.streams.cancel();
    for (const source of this.sources.values()) source.close();
    this.link.tell("end", this.id);
  }
}
