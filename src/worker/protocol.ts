// What the page and a worker ask of each other.
import type { Solver, SolverOptions } from "../solver/types.js";
import type { Parcel } from "./parcels.js";

export const CALLBACKS = ["onProgress", "onBest", "onNote", "onSolved"] as const;
export type CallbackName = (typeof CALLBACKS)[number];

export type CallName = Exclude<keyof Solver, "engine" | "fallbackReason"> | "trip";

export interface CallRequest {
  id: number;
  name: CallName;
  /** Those before the options. A trip's first is the id of the call that indexed its store. */
  args: unknown[];
  /** Which of them are sources that cannot be sent, and must be read from the page. */
  onPage: number[];
  /** Without the signal and the callbacks. */
  options: object;
  callbacks: CallbackName[];
}

export function isOfRoad(name: CallName, [first]: readonly unknown[]): boolean {
  return name === "solveHosonagai" || (typeof first === "string" && first !== "shopping");
}

export interface LifeSigns {
  /** Takes a Web Lock for the rest of the worker's life, if it can, and resolves to its name. */
  lock: () => Promise<string | undefined>;
  ping: () => void;
}

export interface WorkerCalls extends LifeSigns {
  /** Makes this the worker that takes calls. Each port leads to a helper. */
  start(setup: SolverOptions, helpers: MessagePort[]): Promise<Pick<Solver, "engine" | "fallbackReason">>;
  /** Makes this a helper, which only solves pieces of roads. */
  help(setup: SolverOptions, port: MessagePort): Promise<void>;
  loseHelper(index: number): void;
  /** A call that yields resolves at once, and `nextParcel` has what it yields. */
  call(request: CallRequest): Promise<unknown>;
  nextParcel(id: number): Promise<Parcel<unknown>>;
  abort(id: number): void;
  /** Comes after every call, whether or not that has finished. */
  end(id: number): void;
  releaseStore(id: number): void;
}

export interface PageCalls {
  callBack(id: number, name: CallbackName, value: unknown): void;
  readSource(id: number, argument: number): Promise<Parcel<Uint8Array>>;
}
