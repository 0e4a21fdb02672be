import type { Solved } from "../../problem.js";
import type { SolveOptions } from "../../solver/types.js";
import { CallersError } from "../../support/errors.js";
import type { Link } from "../link.js";
import type { Thrower } from "../packed-error.js";
import { unpacked, type Packer } from "../parcels.js";
import type { CallbackName, CallRequest, PageCalls } from "../protocol.js";

const PROGRESS_EVERY_MS = 50;

/** A message cannot make its lines when they are read. */
export function withLines<Result>(result: Result): Result {
  const { text } = result as Partial<Solved>;
  return text ? { ...result, text: [...text] } : result;
}

/** The worker's side of one call. It has the call's arguments, with stand-ins for what has stayed on the page. */
export class ServedCall {
  readonly args: unknown[];
  readonly options: SolveOptions;
  /** For a call that yields. */
  results: Packer<unknown> | undefined;
  private readonly controller = new AbortController();
  private nextProgress = 0;
  /** For each callback that the page has yet to get through: the latest value since. */
  private readonly held = new Map<CallbackName, object | undefined>();

  constructor(
    private readonly page: Link<PageCalls>,
    readonly request: CallRequest,
  ) {
    const { id, args, onPage, options, callbacks } = request;
    this.args = args.map((value, at) => (onPage.includes(at) ? unpacked(() => page.ask("readSource", id, at)) : value));
    // With a signal, a solve lets the worker take its messages.
    this.options = { ...options, signal: this.controller.signal };
    if (callbacks.includes("onNote")) this.options.onNote = (note) => page.tell("callBack", id, "onNote", note);
    if (callbacks.includes("onBest")) this.options.onBest = (best) => this.offer("onBest", best);
    if (callbacks.includes("onProgress")) this.options.onProgress = (progress) => this.report(progress);
  }

  abort(): void {
    this.controller.abort(new CallersError("signal" satisfies Thrower));
  }

  /** The last of the better solutions must not come after the result. */
  flush(): void {
    const best = this.held.get("onBest");
    if (!best) return;
    this.held.set("onBest", undefined);
    this.page.tell("callBack", this.request.id, "onBest", withLines(best));
  }

  private report(progress: object): void {
    if (performance.now() < this.nextProgress || this.held.has("onProgress")) return;
    this.nextProgress = performance.now() + PROGRESS_EVERY_MS;
    this.offer("onProgress", progress);
  }

  /** A page that is busy gets only the latest value. */
  private offer(name: CallbackName, value: object): void {
    const isBusy = this.held.has(name);
    this.held.set(name, isBusy ? value : undefined);
    if (isBusy) return;
    void this.page.ask("callBack", this.request.id, name, withLines(value)).then(() => {
      const latest = this.held.get(name);
      this.held.delete(name);
      if (latest) this.offer(name, latest);
    });
  }
}
