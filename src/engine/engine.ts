import { EngineError, LimitError, messageOf } from "../support/errors.js";
import type { EngineChoice, EngineName, WasmSource } from "./choice.js";
import { compile } from "./compile.js";
import { createFallbackKernels } from "./fallback/index.js";
import type { Kernels } from "./kernels.js";
import { createWasmKernels } from "./wasm.js";

/** Lends out kernels. They hold one job's state, so calls that overlap each get their own. */
export class Engine {
  private idle: Kernels | undefined;

  constructor(
    readonly name: EngineName,
    private readonly createKernels: () => Kernels,
    readonly fallbackReason?: string,
  ) {
    this.idle = createKernels();
  }

  borrow(): Kernels {
    const kernels = this.idle ?? this.create();
    this.idle = undefined;
    return kernels;
  }

  giveBack(kernels: Kernels): void {
    this.idle ??= kernels;
  }

  private create(): Kernels {
    try {
      return this.createKernels();
    } catch (error) {
      throw isOutOfMemory(error) ? outOfMemory() : error;
    }
  }
}

/** A kernel traps, and a typed array throws, only when it cannot get its memory. */
export function isOutOfMemory(error: unknown): boolean {
  if (error instanceof RangeError) return /allocat|memory/i.test(error.message);
  return typeof WebAssembly === "object" && error instanceof WebAssembly.RuntimeError;
}

export function outOfMemory(): LimitError {
  return new LimitError("OUT_OF_MEMORY", "the runtime could not give the solver the memory that this input needs");
}

export async function startEngine(choice: EngineChoice, source: WasmSource | undefined): Promise<Engine> {
  if (choice === "ts") return new Engine("ts", createFallbackKernels);
  try {
    const module = await compile(source);
    return new Engine("wasm", () => createWasmKernels(module));
  } catch (error) {
    const reason = messageOf(error);
    if (choice === "wasm") throw new EngineError(`the wasm engine cannot start: ${reason}`);
    return new Engine("ts", createFallbackKernels, reason);
  }
}
