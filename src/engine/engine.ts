import { EngineError, LimitError, messageOf } from "../support/errors.js";
import { isBuiltIn } from "../support/realms.js";
import type { WasmSource } from "./choice.js";
import type { EngineName, Kernels } from "../kernels.js";
import { loadWasm } from "./load.js";
import { createWasmKernels } from "./wasm.js";

export interface KernelPool {
  borrow(): Kernels;
  /** Kernels that ran out of memory are not reusable, as they may have stopped halfway through anything. */
  giveBack(kernels: Kernels, areReusable: boolean): void;
}

/**
 * Lends out kernels. They hold one job's state, so calls that overlap each get their own. No call waits for another:
 * in workerd, a promise that one request resolves does not wake a second.
 */
export class Engine implements KernelPool {
  readonly fallbackReason: string | undefined;
  private readonly createStandIn: (() => Kernels) | undefined;
  private idle: Kernels | undefined;
  /** A refusal costs the runtime several collections, so it is not asked again until kernels come back. */
  private wasRefused = false;

  constructor(
    readonly name: EngineName,
    private readonly createKernels: () => Kernels,
    { createStandIn, fallbackReason }: { createStandIn?: () => Kernels; fallbackReason?: string } = {},
  ) {
    this.createStandIn = createStandIn;
    this.fallbackReason = fallbackReason;
    this.idle = createKernels();
  }

  borrow(): Kernels {
    const kernels = this.idle ?? this.create();
    this.idle = undefined;
    return kernels;
  }

  giveBack(kernels: Kernels, areReusable: boolean): void {
    if (kernels.engine !== this.name) return;
    this.wasRefused = false;
    if (areReusable) this.idle ??= kernels;
  }

  /** A page gets only about 125 wasm memories. The fallback needs none, so it may stand in when there are no more. */
  private create(): Kernels {
    if (this.wasRefused && this.createStandIn) return this.createStandIn();
    try {
      return this.createKernels();
    } catch (error) {
      if (!isOutOfMemory(error)) throw error;
      if (!this.createStandIn) throw outOfMemory(error);
      this.wasRefused = true;
      return this.createStandIn();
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

export function outOfMemory(cause: unknown): LimitError {
  const message = "the runtime could not give the solver the memory that this input needs";
  return Object.assign(new LimitError("OUT_OF_MEMORY", message), { cause });
}

/** Rejects with the runtime's own reason. */
export async function startWasm(source: WasmSource | undefined, createStandIn?: () => Kernels): Promise<Engine> {
  const instantiate = await loadWasm(source);
  return new Engine("wasm", () => createWasmKernels(instantiate()), { createStandIn });
}

export function wasmUnavailable(reason: unknown): EngineError {
  return new EngineError(`the wasm engine cannot start: ${messageOf(reason)}`);
}
