import { EngineError, LimitError, messageOf } from "../support/errors.js";
import { isBuiltIn } from "../support/realms.js";
import { waitFor, type Task } from "../support/task.js";
import type { EngineChoice, WasmSource } from "./choice.js";
import { createFallbackKernels } from "../fallback/index.js";
import type { EngineName, Kernels } from "../kernels.js";
import { loadWasm } from "./load.js";
import { createWasmKernels } from "./wasm.js";

// A browser gives a page only about 125 wasm memories, so past this many calls the next waits for one to end.
const CALLS_AT_ONCE = 32;
// Calls that have not ended for this long may be waiting for their sources, and those for the calls in line.
const PATIENCE_MS = 50;

export interface Lender {
  borrow(): Kernels;
  borrowInTurn(): Task<Kernels>;
  /** Kernels that ran out of memory are not reusable, as they may have stopped halfway through anything. */
  giveBack(kernels: Kernels, areReusable: boolean): void;
}

/** Lends out kernels. They hold one job's state, so calls that overlap each get their own. */
export class Engine implements Lender {
  private readonly idle: Kernels[];
  private readonly line = new Set<() => void>();
  private lineTimer: ReturnType<typeof setTimeout> | undefined;
  private lent = 0;
  private room = CALLS_AT_ONCE;
  /** A refusal costs the runtime several collections, so it is not asked again until kernels come back. */
  private wasRefused = false;

  constructor(
    readonly name: EngineName,
    private readonly createKernels: () => Kernels,
    readonly fallbackReason?: string,
  ) {
    this.idle = [createKernels()];
  }

  /** Kernels that need not come back. */
  take(): Kernels {
    return this.idle.pop() ?? this.create();
  }

  borrow(): Kernels {
    const kernels = this.take();
    this.lent++;
    return kernels;
  }

  *borrowInTurn(): Task<Kernels> {
    if (this.lent >= this.room) {
      let wake = (): void => undefined;
      try {
        const turn = new Promise<void>((resolve) => this.line.add((wake = resolve)));
        if (this.line.size === 1) this.restartLineTimer();
        yield* waitFor(turn);
      } finally {
        this.line.delete(wake);
      }
    }
    return this.borrow();
  }

  giveBack(kernels: Kernels, areReusable: boolean): void {
    this.lent--;
    const [next] = this.line;
    if (kernels.engine === this.name) {
      this.wasRefused = false;
      if (areReusable) this.idle.push(kernels);
    }
    if (!next) return void this.idle.splice(1);
    this.line.delete(next);
    next();
    this.restartLineTimer();
  }

  private restartLineTimer(): void {
    clearTimeout(this.lineTimer);
    if (this.line.size === 0) return;
    this.lineTimer = setTimeout(() => {
      this.room += this.line.size;
      for (const wake of this.line) wake();
    }, PATIENCE_MS);
  }

  /** The fallback needs no wasm memory, so it stands in when the runtime has no more to give. */
  private create(): Kernels {
    if (this.wasRefused) return createFallbackKernels();
    try {
      return this.createKernels();
    } catch (error) {
      if (!isOutOfMemory(error)) throw error;
      if (this.name === "ts") throw outOfMemory();
      this.wasRefused = true;
      return createFallbackKernels();
    }
  }
}

/** A kernel traps, and a typed array throws, only when it cannot get its memory. */
export function isOutOfMemory(error: unknown): boolean {
  // Known by name, as an error may come from another realm. Firefox throws a bare string.
  const name = (error as Error | undefined)?.name;
  if (name === "RuntimeError") return isBuiltIn(error, "Error");
  return (
    (name === "RangeError" || name === "InternalError" || error === "out of memory") &&
    /allocat|memory/i.test(messageOf(error))
  );
}

export function outOfMemory(): LimitError {
  return new LimitError("OUT_OF_MEMORY", "the runtime could not give the solver the memory that this input needs");
}

export async function startEngine(choice: EngineChoice, source?: WasmSource): Promise<Engine> {
  if (choice === "ts") return new Engine("ts", createFallbackKernels);
  try {
    const instantiate = await loadWasm(source);
    return new Engine("wasm", () => createWasmKernels(instantiate()));
  } catch (error) {
    const reason = messageOf(error);
    if (choice === "wasm") throw new EngineError(`the wasm engine cannot start: ${reason}`);
    return new Engine("ts", createFallbackKernels, reason);
  }
}
